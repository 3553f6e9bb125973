package forecast

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

const (
	// leastSize bounds the spread of a count. Below it, more variance only piles probability on 0
	// and would pull the upper limit down.
	leastSize = 0.25
	// paceErrors is how many standard errors a model's two variants lie from it. With 1, the lower limit
	// is too high far ahead on records simulated from a single model.
	paceErrors = 1.5
	// fastestPace bounds a model's variants where a few failures make the standard error meaningless.
	fastestPace = 1.5
	// largestCount is the last whole number up to which a float64 holds them all.
	largestCount = 1 << 53
	// leastTail is the smallest probability that a sum of distribution functions still resolves.
	leastTail = 1e-12
)

// Interval gives whole numbers between which, limits included, the number of failures after the end
// of observation and up to time t lies with at least the given confidence. It leaves at most half
// the remaining probability on each side, and holds Expected(t) rounded. Neither limit falls as t
// rises. A confidence outside (0, 1) gives NaN.
func (f Forecast) Interval(t, confidence float64) (lower, upper float64) {
	if !(confidence > 0 && confidence < 1) {
		return math.NaN(), math.NaN()
	}
	if !(t > f.end) || len(f.members) == 0 {
		return 0, 0
	}
	count, tail := f.count(t), max((1-confidence)/2, leastTail)
	centre := math.Round(f.Expected(t))
	return min(count.quantile(tail), centre), max(count.quantile(1-tail), centre)
}

// count is the predictive distribution of the number of failures in (end, t]. It gives equal
// weight to three futures: the models', the recent rate slowing, and the recent rate holding steady.
func (f Forecast) count(t float64) mixture {
	parts := make(mixture, 0, 2*len(f.members)+2)
	add := func(weight, estimationError float64, between func(end, t float64) float64) {
		mean := between(f.end, t)
		// Bursts last: a span shorter than a block lies within one, and is no more variable than it.
		bursts := (f.dispersion - 1) / max(mean+between(f.end, f.end+f.end/blocks), leastTail)
		variance := f.dispersion*estimationError + bursts + f.drift
		parts = append(parts, negativeBinomial{weight: weight, mean: mean, size: max(1/variance, leastSize)})
	}
	for _, m := range f.members {
		// A rate estimated too high also falls too slowly, so the error grows with the horizon.
		// Each model therefore enters twice, once to either side.
		pace := min(1+paceErrors*math.Sqrt(f.dispersion*m.estimationError), fastestPace)
		add(m.weight/6, m.estimationError, m.atPace(pace))
		add(m.weight/6, m.estimationError, m.atPace(1/pace))
	}
	add(1.0/3, 1/f.recent.failures, f.recent.slowing)
	add(1.0/3, 1/f.recent.failures, f.recent.steady)
	return parts
}

// atPace is a variant of the member's future, whose intensity starts lower by the given factor and
// runs its course faster by the same.
func (m member) atPace(pace float64) func(end, t float64) float64 {
	return func(end, t float64) float64 {
		return expectedBetween(m.curve, end, end+pace*(t-end)) / (pace * pace)
	}
}

// mixture is a distribution over counts, whose parts' weights sum to 1.
type mixture []negativeBinomial

// atMost is the probability of k failures or fewer.
func (m mixture) atMost(k float64) float64 {
	p := 0.0
	for _, part := range m {
		p += part.weight * part.atMost(k)
	}
	return p
}

// some is the probability of at least one failure, accurate also when it is tiny.
func (m mixture) some() float64 {
	p := 0.0
	for _, part := range m {
		p -= part.weight * math.Expm1(-part.size*math.Log1p(part.mean/part.size))
	}
	return p
}

// quantile is the least count k with atMost(k) ≥ p, or largestCount.
func (m mixture) quantile(p float64) float64 {
	below, enough := -1.0, 0.0
	for enough < largestCount && m.atMost(enough) < p {
		below, enough = enough, min(4*enough+3, largestCount)
	}
	for enough-below > 1 {
		if middle := below + math.Floor((enough-below)/2); m.atMost(middle) < p {
			below = middle
		} else {
			enough = middle
		}
	}
	return enough
}

// negativeBinomial is a Poisson count whose mean is itself uncertain, with relative variance 1/size.
type negativeBinomial struct{ weight, mean, size float64 }

func (d negativeBinomial) atMost(k float64) float64 {
	// The beta function loses digits for large counts, where the Poisson part no longer matters.
	const manyFailures = 1e6
	if k > manyFailures && d.mean > 0 {
		return mathext.GammaIncReg(d.size, min((k+0.5)/(1+d.mean/d.size), mostExpected))
	}
	return mathext.RegIncBeta(d.size, k+1, d.size/(d.size+d.mean))
}
