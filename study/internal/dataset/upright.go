package dataset

import (
	"slices"
	"strings"
)

// uprighted turns a table that runs across the page, with a label at the start of each row, into
// one that runs down. Rows whose label recurs continue the same column.
func uprighted(log *account, g *grid) (*grid, error) {
	const mostRows, mostLabels = 60, 5
	if len(g.rows) > mostRows {
		return g, nil
	}
	type source struct{ row, column int }
	var labels []string
	var runs [][]source
	titles := 0
	for row := range g.rows {
		label, at := g.lead(row)
		if g.filled(row) == 1 && len(labels) == 0 {
			titles++
			continue
		}
		values := g.count(row, isValue)
		isNew := !slices.Contains(labels, label)
		if !isHeading(label) || strings.ContainsAny(label, ":=") && isDigit(label[len(label)-1]) || values*4 < (g.filled(row)-1)*3 || isNew && (values < 4 || len(labels) == mostLabels) {
			return g, nil
		}
		if isNew {
			labels, runs = append(labels, label), append(runs, nil)
		}
		run := &runs[slices.Index(labels, label)]
		for column := at + 1; column <= lastFilled(g, row); column++ {
			*run = append(*run, source{row, column})
		}
	}
	if len(labels) == 0 {
		return g, nil
	}
	upright := &grid{separator: g.separator}
	for _, label := range labels {
		upright.addAt(cell{text: label}, position{})
	}
	err := upright.endRow(log, 0)
	for i := 0; err == nil && slices.ContainsFunc(runs, func(run []source) bool { return i < len(run) }); i++ {
		for _, run := range runs {
			if i < len(run) {
				upright.addAt(g.cell(run[i].row, run[i].column), g.place(run[i].row, run[i].column))
			} else {
				upright.addAt(cell{}, g.place(run[0].row, 0))
			}
		}
		err = upright.endRow(log, 0)
	}
	log.leaveOut(titles, aboveTheTable)
	log.note("the table runs across")
	return upright, err
}
