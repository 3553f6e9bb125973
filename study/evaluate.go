package study

import (
	"math"
	"slices"
)

// Criterion is a way to compare models. Smaller is better in each.
type Criterion string

// The criteria.
const (
	ByAIC         Criterion = "aic"
	ByBias        Criterion = "mean"        // absolute bias of m(t)
	ByMSE         Criterion = "fit"         // mean squared error
	ByCost        Criterion = "cost"        // least expected cost
	ByReleaseTime Criterion = "release"     // optimal release time
	ByReliability Criterion = "reliability" // expected failures in the longest mission
)

// Grade is a model's standing in one attribute. It is empty where the value does not exist.
type Grade string

// The grades.
const (
	Best Grade = "Best" // the smallest value
	Good Grade = "Good" // within GoodMargin of it
	Bad  Grade = "Bad"
)

// GoodMargin is the share by which a Good value may exceed the Best.
const GoodMargin = 0.25

// Attribute grades the usable models, in the study's order, by one criterion.
type Attribute struct {
	Criterion Criterion
	Scores    []Score
}

// Score is one model's value in an Attribute.
type Score struct {
	Model *Fitted
	Value float64
	Grade Grade
}

// Best lists the models with the smallest value: one, several in a tie, or none where no value exists.
func (a Attribute) Best() []Score {
	return slices.DeleteFunc(slices.Clone(a.Scores), func(s Score) bool { return s.Grade != Best })
}

func grade(criterion Criterion, models []*Fitted, value func(i int, model *Fitted) float64) Attribute {
	const tie = 1e-7 // fits that differ by less are the same fit
	attribute, least := Attribute{Criterion: criterion}, math.Inf(1)
	for i, model := range models {
		score := Score{Model: model, Value: value(i, model)}
		if score.Value < least {
			least = score.Value
		}
		attribute.Scores = append(attribute.Scores, score)
	}
	for i, score := range attribute.Scores {
		switch excess := score.Value - least; {
		case excess <= tie*math.Abs(least):
			attribute.Scores[i].Grade = Best
		case excess <= GoodMargin*math.Abs(least):
			attribute.Scores[i].Grade = Good
		case excess > 0:
			attribute.Scores[i].Grade = Bad
		}
	}
	return attribute
}

// Bias is the model's bias, or 0 where that is under a thousandth of a failure. For some models on counts
// it is 0 at the maximum, and what the search leaves must not decide a grade.
func (f *Fitted) Bias() float64 {
	if math.Abs(f.Criteria.Bias) < 1e-3 {
		return 0
	}
	return f.Criteria.Bias
}

func aicOf(_ int, f *Fitted) float64 { return f.Criteria.AIC }
func mseOf(_ int, f *Fitted) float64 { return f.Criteria.MSE }

// BestFits lists the models with the lowest AIC: one, several in a tie, or none.
func (e *Estimates) BestFits() []Score { return grade(ByAIC, usable(e.Models), aicOf).Best() }

// Cheapest lists the models with the lowest cost at their optimum: one, or several in a tie.
func (d Decision) Cheapest() []Score { return d.grade(ByCost).Best() }

func (d Decision) grade(criterion Criterion) Attribute {
	var models []*Fitted
	for _, optimum := range d.Optima {
		models = append(models, optimum.Model)
	}
	return grade(criterion, models, func(i int, _ *Fitted) float64 {
		if criterion == ByCost {
			return d.Optima[i].Cost
		}
		return d.Optima[i].Time.Value
	})
}

func (r *Results) evaluate() []Attribute {
	models := usable(r.Models)
	if len(models) == 0 {
		return nil
	}
	attributes := []Attribute{
		grade(ByBias, models, func(_ int, f *Fitted) float64 { return math.Abs(f.Bias()) }),
		grade(ByMSE, models, mseOf),
	}
	if len(r.Decisions) > 0 {
		attributes = append(attributes, r.Decisions[0].grade(ByCost), r.Decisions[0].grade(ByReleaseTime))
	}
	end, longest := r.Study.Dataset.Record.End(), slices.Max(r.Grids.Mission)
	return append(attributes, grade(ByReliability, models, func(_ int, f *Fitted) float64 { return f.Fit.Curve.Between(end, end+longest) }))
}
