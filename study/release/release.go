// Package release asks when to stop testing: the time at which the expected total cost is least.
package release

import (
	"math"
	"slices"

	"github.com/relstudy/relstudy/study/nhpp"
)

// Growth is an expected number of failures over time, such as an nhpp.Curve.
type Growth interface {
	// Mean is the number up to t.
	Mean(t float64) float64
	// Between is the number in (from, to].
	Between(from, to float64) float64
}

// Costs is the cost model E(t) = E1 + C2·t + C3·m(t) + C4·[m(t + t′) − m(t)].
// No cost is negative, and C2 is positive: were testing free, it might never pay to stop.
type Costs struct {
	E1        float64 // fixed cost
	C2        float64 // testing, per unit of time
	C3        float64 // a fix during testing
	C4        float64 // a fix in the field
	Operation float64 // t′, the time in service
}

// At is the expected total cost of releasing at t.
func (c Costs) At(growth Growth, t float64) float64 {
	return c.E1 + c.C2*t + c.C3*growth.Mean(t) + c.C4*growth.Between(t, t+c.Operation)
}

// Optimum is a release time and its expected cost.
type Optimum struct{ Time, Cost float64 }

// Points in the scan for local minima. An interval needs many optima, each of less weight.
const (
	fineScan   = 512
	coarseScan = 32
)

// Optimum is the global minimum of the cost over t ≥ from; of equal costs, the earliest.
// span is the scale on which growth happens, such as the length of the record.
func (c Costs) Optimum(growth Growth, from, span float64) Optimum {
	return c.search(growth, from, span, fineScan)
}

// TimeInterval is the range of the optimal release time over a likelihood region.
func (c Costs) TimeInterval(region nhpp.Region, span float64) nhpp.Interval {
	return region.Range(func(curve nhpp.Curve) float64 { return c.search(curve, 0, span, coarseScan).Time })
}

func (c Costs) search(growth Growth, from, span float64, points int) Optimum {
	// Without the terms that t does not change, a large fixed cost cannot drown the minimum in rounding.
	extra := func(t float64) float64 {
		cost := c.C2*(t-from) + c.C3*growth.Between(from, t) + c.C4*growth.Between(t, t+c.Operation)
		if math.IsNaN(cost) {
			return math.Inf(1)
		}
		return cost
	}
	best := Optimum{from, extra(from)}
	// Further testing cannot pay once it has cost more than all field fixes would now.
	times := scan(from, span, min(best.Cost/c.C2, span*1e12), points)
	costs := make([]float64, len(times))
	for i, t := range times {
		costs[i] = extra(t)
	}
	for i := range times {
		left, right := max(i-1, 0), min(i+1, len(times)-1)
		if costs[i] > costs[left] || costs[i] > costs[right] || left == right {
			continue
		}
		const rounding = 1e-12
		if local := goldenSection(extra, times[left], times[right]); local.Cost < best.Cost*(1-rounding) {
			best = local
		}
	}
	return Optimum{best.Time, c.At(growth, best.Time)}
}

// scan is even where the data are, and geometric over the whole reach to see features of any scale.
func scan(from, span, reach float64, points int) []float64 {
	times := []float64{from}
	if !(reach > 0) {
		return times
	}
	near := min(reach, 3*span)
	nearest := near * 1e-5
	for i := 1; i <= points; i++ {
		share := float64(i) / float64(points)
		times = append(times, from+near*share, from+nearest*math.Pow(reach/nearest, share))
	}
	slices.Sort(times)
	// Two points that differ by rounding alone would bracket nothing.
	return slices.CompactFunc(times, func(a, b float64) bool { return math.Abs(a-b) < nearest*1e-3 })
}

func goldenSection(f func(float64) float64, low, high float64) Optimum {
	const steps = 40 // shrinks the bracket to 4e-9 of its width
	inner, outer := high-(high-low)/math.Phi, low+(high-low)/math.Phi
	atInner, atOuter := f(inner), f(outer)
	for range steps {
		if atInner <= atOuter {
			high, outer, atOuter = outer, inner, atInner
			inner = high - (high-low)/math.Phi
			atInner = f(inner)
		} else {
			low, inner, atInner = inner, outer, atOuter
			outer = low + (high-low)/math.Phi
			atOuter = f(outer)
		}
	}
	return Optimum{inner, atInner}
}
