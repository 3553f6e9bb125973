package paper

import "github.com/relstudy/relstudy/render/internal/doc"

// tables lists the tables that these results offer, by id. The templates place them.
func (p *paper) tables() map[string]func() *doc.Table {
	offered := map[string]func() *doc.Table{
		"data": p.dataTable, "trend": p.trendTable, "parameters": p.parametersTable, "inputs": p.inputsTable,
	}
	if len(p.usable) > 0 {
		offered["fit"], offered["checks"], offered["outlook"] = p.fitTable, p.checksTable, p.outlookTable
		offered["forecast"], offered["evaluation"] = p.forecastTable, p.evaluationTable
		offered["mean"], offered["intensity"], offered["reliability"] = p.meanTable, p.intensityTable, p.reliabilityTable
	}
	if len(p.results.Decisions) > 0 {
		offered["assumptions"], offered["release"] = p.assumptionsTable, p.releaseTable
		offered["recommendation"], offered["cost"] = p.recommendationTable, p.costTable
	}
	if r := p.results.Replication; r != nil {
		offered["replication"], offered["replication-fit"] = p.replicationTable, p.printedFitTable
		offered["replication-parameters"], offered["replication-ranking"] = p.printedParametersTable, p.rankingTable
		for _, table := range r.Tables {
			offered[printedTableID(table)] = func() *doc.Table { return p.printedTable(table) }
		}
	}
	return offered
}
