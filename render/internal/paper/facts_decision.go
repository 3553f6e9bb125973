package paper

import (
	"math"
	"slices"

	"github.com/relstudy/relstudy/render/internal/doc"
	"github.com/relstudy/relstudy/render/internal/wording"
	"github.com/relstudy/relstudy/study"
	"github.com/relstudy/relstudy/study/nhpp"
	"github.com/relstudy/relstudy/study/release"
)

type decisionFacts struct {
	Name, Figure, FigureID string // Figure is the label of FigureID
	// The recommendation.
	ReleaseNow                          bool
	Time, FurtherTesting, Cost, CostNow float64
	FurtherRange                        nhpp.Interval
	// The single models' optima.
	BestFit, Cheapest optimumFacts
	CheapestNames     []string
	Change            *changeFacts
}

type optimumFacts struct {
	Name                string
	Time, Cost, CostNow float64
}

// changeFacts is what an assumption changes, and what that does to the optima.
type changeFacts struct {
	Against    string
	Edits      []editFacts
	Time, Cost shift
}

type editFacts struct {
	Symbol   wording.Phrase
	From, To float64
}

// shift sums up a change over the models. Least and Most are sizes, unless the signs are Mixed.
type shift struct {
	None, Mixed, Up, Single, FromZero bool
	Least, Most                       float64
}

// costTerm is one of the five numbers of an assumption.
type costTerm struct {
	key, symbol string
	of          func(release.Costs) float64
}

func costTerms() []costTerm {
	return []costTerm{
		{"E1", "E_1", func(c release.Costs) float64 { return c.E1 }},
		{"C2", "C_2", func(c release.Costs) float64 { return c.C2 }},
		{"C3", "C_3", func(c release.Costs) float64 { return c.C3 }},
		{"C4", "C_4", func(c release.Costs) float64 { return c.C4 }},
		{"operation", "t'", func(c release.Costs) float64 { return c.Operation }},
	}
}

func costFigureID(d study.Decision) string { return "cost-" + d.Assumption.ID }

func (p *paper) decisionFacts(d study.Decision) decisionFacts {
	optimumOf := func(model *study.Fitted) optimumFacts {
		o := d.Optima[slices.Index(p.usable, model)]
		return optimumFacts{model.Name, o.Time.Value, o.Cost, o.CostNow}
	}
	advice, cheapest := d.Recommendation, d.Cheapest()
	f := decisionFacts{
		Name: d.Assumption.Name, FigureID: costFigureID(d), Figure: "figure:" + costFigureID(d),
		ReleaseNow: advice.FurtherTesting == 0, Time: advice.Time, FurtherTesting: advice.FurtherTesting,
		Cost: advice.Cost, CostNow: advice.CostNow, FurtherRange: advice.FurtherRange,
		BestFit: optimumOf(p.results.Usable[0]), CheapestNames: namesOf(cheapest),
	}
	if f.Cheapest = f.BestFit; len(cheapest) > 0 {
		f.Cheapest = optimumOf(cheapest[0].Model)
	}
	if d.Against == nil {
		return f
	}
	f.Change = &changeFacts{
		Against: d.Against.Assumption.Name,
		Time:    shiftOf(d.Optima, func(o study.Optimum) (float64, float64) { return o.TimeChange, o.Time.Value }),
		Cost:    shiftOf(d.Optima, func(o study.Optimum) (float64, float64) { return o.CostChange, o.Cost }),
	}
	for _, term := range costTerms() {
		if from, to := term.of(d.Against.Assumption.Costs), term.of(d.Assumption.Costs); from != to {
			f.Change.Edits = append(f.Change.Edits, editFacts{p.words.Embed(doc.Math(term.symbol)), from, to})
		}
	}
	return f
}

func shiftOf(optima []study.Optimum, changeAndValue func(study.Optimum) (float64, float64)) shift {
	const negligible = 1e-3 // of the value
	changes := each(optima, func(o study.Optimum) float64 {
		change, value := changeAndValue(o)
		if math.Abs(change) <= negligible*math.Abs(value) {
			return 0
		}
		return change
	})
	least, most := slices.Min(changes), slices.Max(changes)
	s := shift{None: least == 0 && most == 0, Mixed: least < 0 && most > 0, Up: most > 0, Least: least, Most: most}
	if !s.Up {
		s.Least, s.Most = -most, -least
	}
	s.Single, s.FromZero = printAlike(s.Least, s.Most), s.Least == 0
	return s
}

type forecastFacts struct {
	Horizon               float64
	Failures, NextFailure study.Uncertain
}

type targetFacts struct{ Reliability, Mission, FurtherTesting, Time float64 }

func (p *paper) forecastFacts() (*forecastFacts, *targetFacts) {
	forecast := p.results.Forecast
	f := &forecastFacts{p.study.Horizon, forecast.AtHorizon(), forecast.NextFailure}
	if target := p.study.Target; target != nil {
		return f, &targetFacts{target.Reliability, target.Mission, forecast.ToTarget, p.data.Record.End() + forecast.ToTarget}
	}
	return f, nil
}
