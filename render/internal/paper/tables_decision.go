package paper

import (
	"math"
	"slices"

	"github.com/relstudy/relstudy/render/internal/doc"
	"github.com/relstudy/relstudy/study"
	"github.com/relstudy/relstudy/study/nhpp"
)

func (p *paper) decisionSheet(id string) *sheet[study.Decision] {
	s := newSheet(p, id, p.results.Decisions)
	s.text("assumption", "", func(d study.Decision) string { return d.Assumption.ID })
	s.text("", "assumption-heading", func(d study.Decision) string { return d.Assumption.Name })
	return s
}

func (p *paper) assumptionsTable() *doc.Table {
	s := p.decisionSheet("assumptions")
	for _, term := range costTerms() {
		heading := doc.Math(term.symbol)
		if term.key == "operation" {
			heading = p.label("operation")
		}
		s.numbersUnder(term.key, heading, asGiven, func(d study.Decision) float64 { return term.of(d.Assumption.Costs) })
		s.boldWhere(func(d study.Decision) bool {
			return d.Against != nil && term.of(d.Against.Assumption.Costs) != term.of(d.Assumption.Costs)
		})
	}
	against := func(d study.Decision) (assumption study.Assumption) {
		if d.Against != nil {
			assumption = d.Against.Assumption
		}
		return assumption
	}
	s.text("compared_with", "", func(d study.Decision) string { return against(d).ID })
	s.text("", when(len(p.results.Decisions) > 1, "against"), func(d study.Decision) string { return against(d).Name })
	return s.done()
}

type optimumRow struct {
	assumption study.Assumption
	study.Optimum
	cheapest bool
}

func optimumRows(d study.Decision) []optimumRow {
	cheapest := d.Cheapest()
	return each(d.Optima, func(o study.Optimum) optimumRow {
		return optimumRow{d.Assumption, o, len(d.Optima) > 1 && slices.ContainsFunc(cheapest, func(s study.Score) bool { return s.Model == o.Model })}
	})
}

func (p *paper) releaseTable() *doc.Table {
	s := newSheet(p, "release", slices.Concat(each(p.results.Decisions, optimumRows)...))
	several := len(p.results.Decisions) > 1
	s.table.Stub += when(several, 1)
	s.text("assumption", "", func(r optimumRow) string { return r.assumption.ID })
	s.text("", when(several, "assumption-heading"), func(r optimumRow) string { return when(r.Model == p.usable[0], r.assumption.Name) })
	s.model(func(r optimumRow) study.Model { return r.Model.Model }, always)
	change := func(key string, f format, value func(optimumRow) float64) {
		s.numbers(key, when(several, "change-heading"), f, value)
		s.blankWhere(func(r optimumRow) bool { return math.IsNaN(value(r)) })
	}
	optimal := func(r optimumRow) float64 { return r.Time.Value }
	likeTimes := perCell(fixedLike(level(4), s.shown(optimal)))
	s.under(p.label("optimum"), func() {
		s.numbers("time", "t-star", likeTimes, optimal)
		if p.estimated() {
			s.limits("time_", perCell(fixedLike(level(3), s.shown(optimal))), func(r optimumRow) nhpp.Interval { return r.Time.Interval })
		}
		change("time_change", likeTimes, func(r optimumRow) float64 { return r.TimeChange })
	})
	s.numbers("file_time", when(p.data.Scale != 1, "t-star-in-file"), level(3), func(r optimumRow) float64 { return p.data.FileTime(r.Time.Value) })
	if p.dated() {
		s.text("date", "", func(r optimumRow) string { return p.isoDate(r.Time.Value) })
	}
	s.under(p.label("cost"), func() {
		s.numbers("cost", "cost-at-optimum", asMoney, func(r optimumRow) float64 { return r.Cost })
		s.boldWhere(func(r optimumRow) bool { return r.cheapest })
		change("cost_change", asMoney, func(r optimumRow) float64 { return r.CostChange })
		s.numbers("cost_now", "now", asMoney, func(r optimumRow) float64 { return r.CostNow })
	})
	return s.done()
}

func (p *paper) recommendationTable() *doc.Table {
	s := p.decisionSheet("recommendation")
	ranged := func(key string, f format, advised func(study.Recommendation) float64, over func(study.Recommendation) nhpp.Interval, unit func(float64) float64) {
		several := len(p.usable) > 1
		s.numbers(key, "advised", f, func(d study.Decision) float64 { return unit(advised(d.Recommendation)) })
		s.numbers(key+"_least", when(several, "least"), f, func(d study.Decision) float64 { return unit(over(d.Recommendation).Lower) })
		s.numbers(key+"_most", when(several, "most"), f, func(d study.Decision) float64 { return unit(over(d.Recommendation).Upper) })
	}
	s.numbers("time", "", level(4), func(d study.Decision) float64 { return d.Recommendation.Time })
	s.numbers("further_testing", "", level(4), func(d study.Decision) float64 { return d.Recommendation.FurtherTesting })
	s.under(p.label("further"), func() {
		ranged("file_further_testing", level(3), func(r study.Recommendation) float64 { return r.FurtherTesting },
			func(r study.Recommendation) nhpp.Interval { return r.FurtherRange }, p.data.FileTime)
	})
	if p.dated() {
		s.add("date", p.label("date"), doc.Centre, func(d study.Decision) doc.Cell { return doc.Cell{Text: doc.Plain(p.isoDate(d.Recommendation.Time))} })
	}
	s.under(p.label("cost"), func() {
		ranged("cost", asMoney, func(r study.Recommendation) float64 { return r.Cost },
			func(r study.Recommendation) nhpp.Interval { return r.CostRange }, func(cost float64) float64 { return cost })
		s.numbers("cost_now", "now", asMoney, func(d study.Decision) float64 { return d.Recommendation.CostNow })
	})
	return s.done()
}

func (p *paper) forecastTable() *doc.Table {
	s := newSheet(p, "forecast", p.results.Forecast.Steps)
	at := func(step study.ForecastStep) float64 { return p.data.Record.End() + step.Ahead }
	s.numbers("t", "", level(4), at)
	s.numbers("file_ahead", "ahead", level(4), func(step study.ForecastStep) float64 { return p.data.FileTime(step.Ahead) })
	s.numbers("", "t", level(4), at)
	if p.dated() {
		s.add("date", p.label("date"), doc.Centre, func(step study.ForecastStep) doc.Cell { return doc.Cell{Text: doc.Plain(p.isoDate(at(step)))} })
	}
	s.numbers("failures", "expected", level(3), func(step study.ForecastStep) float64 { return step.Failures.Value })
	s.under(p.label("interval"), func() {
		s.limits("", decimals(0), func(step study.ForecastStep) nhpp.Interval { return step.Failures.Interval })
	})
	return s.done()
}
