package nhpp

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"
)

// mostSimulated bounds the memory that a simulated record of times can take.
const mostSimulated = 2e7

// Simulate draws a record from the curve, with the same kind, end and intervals as like.
// It may have no failures.
func (c Curve) Simulate(rng *rand.Rand, like Record) (Record, error) {
	if c.model == nil || like.samples == nil {
		return Record{}, errors.New("a simulation needs a curve and a record")
	}
	expected := c.Mean(like.end)
	if !(expected <= mostSimulated || like.kind == Counts && expected <= mostFailures) {
		return Record{}, fmt.Errorf("the curve expects %.3g failures, which is too many to simulate", expected)
	}
	if like.kind == Counts {
		counts, from := make([]int, like.Len()), 0.0
		for i, to := range like.times {
			if mean := c.Between(from, to); mean > 0 {
				counts[i] = int(distuv.Poisson{Lambda: mean, Src: rng}.Rand())
			}
			from = to
		}
		return NewCounts(like.times, counts)
	}
	var times []float64
	last := 0.0
	for arrival := rng.ExpFloat64(); arrival < expected; arrival += rng.ExpFloat64() {
		last = c.invert(math.Log(arrival)-c.logTheta, last, like.end)
		times = append(times, last)
	}
	return NewTimes(times, like.end)
}

// invert finds the time in [low, high] at which ln G reaches target, by Newton's method in ln t within
// a bracket.
func (c Curve) invert(target, low, high float64) float64 {
	f := c.model.family
	at := instantAt(low)
	if low == 0 {
		low, at = 0x1p-1022, instantAt(high)
	}
	for range 100 {
		logG := f.level(c.shape, at).logG()
		if logG > target {
			high = at.t
		} else {
			low = at.t
		}
		step := (target - logG) * math.Exp(logG-at.log-f.logSlope(c.shape, at))
		next := at.t * math.Exp(step)
		if !(next >= low && next <= high) {
			next = max(low, min(high, math.Sqrt(low)*math.Sqrt(high)))
		} else if math.Abs(target-logG) < 1e-7 && math.Abs(step) < 1e-7 {
			return next
		}
		at = instantAt(next)
	}
	return at.t
}
