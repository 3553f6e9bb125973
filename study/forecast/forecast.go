package forecast

import (
	"cmp"
	"math"
	"slices"

	"github.com/relstudy/relstudy/study/nhpp"
)

// tuning holds the constants that were chosen on real records; docs/forecast.md says how.
type tuning struct {
	flattening float64 // with the dispersion, it divides the differences in AIC
	window     float64 // the last share of the observed time, which gives the recent rate
	drift      float64 // the relative variance of the future rate that no record reveals
}

func chosenTuning() tuning { return tuning{flattening: 30, window: 1.0 / 3, drift: 0.01} }

// mostExpected stands in for a curve that overflows, and leaves room for sums.
const mostExpected = 1e300

// Forecast is the failures to come after the end of a record, by several models together.
// It is made by Combine, never changes, and is safe for concurrent use.
type Forecast struct {
	end        float64
	members    []member
	recent     recentRate
	dispersion float64
	drift      float64
}

// member is one model's part in a forecast.
type member struct {
	curve  nhpp.Curve
	weight float64
	// estimationError is the relative variance of the fitted rate, were there no bursts.
	estimationError float64
}

// Combine makes one forecast from the usable fits to a record. It reports false when there is none.
func Combine(record nhpp.Record, fits []nhpp.Result) (Forecast, bool) {
	return combine(record, fits, chosenTuning())
}

func combine(record nhpp.Record, fits []nhpp.Result, constants tuning) (Forecast, bool) {
	f := Forecast{
		end:        record.End(),
		dispersion: dispersion(record, fits),
		drift:      constants.drift,
	}
	var flattened []float64
	for _, fit := range fits {
		if !fit.Usable() {
			continue
		}
		// A log-rate fitted to n events by a polynomial with k terms has variance k²/n at its end.
		k, n := float64(uncertainParameters(fit)), float64(max(record.Failures(), 1))
		f.members = append(f.members, member{curve: fit.Curve, estimationError: k * k / n})
		aic := 2*k - 2*fit.LogLik
		if math.IsNaN(aic) {
			aic = math.Inf(1)
		}
		flattened = append(flattened, aic/(constants.flattening*f.dispersion))
	}
	if len(f.members) == 0 {
		return Forecast{}, false
	}
	for i, weight := range Weights(flattened) {
		f.members[i].weight = weight
	}
	f.recent = newRecentRate(record, constants.window)
	return f, true
}

// uncertainParameters counts the estimated parameters. A curve given whole was estimated by someone
// else, and is no surer for that.
func uncertainParameters(fit nhpp.Result) int {
	if fit.Estimated == 0 {
		return len(fit.Curve.Parameters())
	}
	return fit.Estimated
}

// Expected is the number of failures expected after the end of observation and up to time t.
// It is 0 up to that end, then continuous, finite and never falling. It lies within the range of
// the members' own forecasts, so with one member it is that model's.
func (f Forecast) Expected(t float64) float64 {
	if !(t > f.end) || len(f.members) == 0 {
		return 0
	}
	var room [256]vote // keeps the votes off the heap
	votes := room[:0]
	for _, m := range f.members {
		votes = append(votes, vote{failures: expectedBetween(m.curve, f.end, t), weight: m.weight})
	}
	slices.SortFunc(votes, func(a, b vote) int { return cmp.Compare(a.failures, b.failures) })
	blend := (meanBetween(votes, 0.25, 0.75) + f.recent.slowing(f.end, t)) / 2
	return min(max(blend, meanBetween(votes, 0, 0.5)), meanBetween(votes, 0.5, 1))
}

// expectedBetween is the failures that a curve expects in (from, to], kept finite.
func expectedBetween(curve nhpp.Curve, from, to float64) float64 {
	failures := curve.Between(from, to)
	if !(failures < mostExpected) {
		return mostExpected
	}
	return max(failures, 0)
}

// vote is one member's forecast for some time.
type vote struct{ failures, weight float64 }

// meanBetween is the weighted mean of sorted votes, whose weights sum to 1, between two quantiles.
// It is continuous in the votes and their weights, and cannot fall when a vote rises.
func meanBetween(votes []vote, from, to float64) float64 {
	sum, below := 0.0, 0.0
	for _, v := range votes {
		sum += v.failures * max(0, min(below+v.weight, to)-max(below, from))
		below += v.weight
	}
	return sum / (to - from)
}
