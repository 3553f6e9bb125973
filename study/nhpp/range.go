package nhpp

import (
	"cmp"
	"math"
	"slices"

	"github.com/relstudy/relstudy/study/internal/climb"
)

// mostCalls bounds the calls that [Region.Range] makes of its quantity.
const mostCalls = 150

// Range is the profile-likelihood interval of any quantity: its least and greatest values over the
// region. A limit is infinite where the region is open and the quantity grows without slowing along it.
// Range calls quantity at most 150 times, and ignores curves for which it is NaN.
func (g Region) Range(quantity func(Curve) float64) Interval {
	e := &explorer{quantity: quantity, seen: Interval{math.Inf(1), math.Inf(-1)}, budget: mostCalls}
	if g.estimate.model != nil {
		e.visit(g.estimate)
	}
	if g.basin != nil {
		e.walker = g.basin.walker()
		e.explore(g)
	}
	if e.seen.Lower > e.seen.Upper {
		return Interval{math.NaN(), math.NaN()}
	}
	return e.seen
}

// explorer seeks the extremes of a quantity. Every value that it records comes from inside the region.
type explorer struct {
	walker
	quantity    func(Curve) float64
	budget      int
	seen        Interval
	logarithmic bool // a quantity that spans orders of magnitude is smoother in logarithms
}

// spot is a curve in the region with its value of the quantity.
type spot struct {
	curve Curve
	value float64
}

func (e *explorer) call(c Curve) float64 {
	if e.budget <= 0 {
		return math.NaN()
	}
	e.budget--
	return e.quantity(c)
}

func (e *explorer) visit(c Curve) spot {
	value := e.call(c)
	if !math.IsNaN(value) {
		e.seen = Interval{min(e.seen.Lower, value), max(e.seen.Upper, value)}
	}
	return spot{c, value}
}

func (e *explorer) explore(g Region) {
	var rim, far []spot
	for _, c := range g.rim {
		rim = append(rim, e.visit(c))
	}
	for _, trail := range g.trails {
		far = append(far, e.visit(trail[2]))
	}
	e.extrapolate(g.trails, far)
	if e.dim == 1 {
		return
	}
	e.logarithmic = e.seen.Lower > 0 && e.seen.Upper > 5*e.seen.Lower
	rim = append(rim, e.shoot(climb.Point{}, -1, 1)...)
	for i, side := range [...]float64{-1, 1} {
		if math.IsInf(e.extreme(side), 0) {
			continue
		}
		reserve := e.budget * (1 - i) / 2
		e.pursue(best(rim, side), far, side, reserve)
	}
}

// pursue refines the best spot on the rim, and then tries the arms of an open region, each of which can
// have an extreme of its own.
func (e *explorer) pursue(start spot, far []spot, side float64, reserve int) {
	if len(far) == 0 {
		e.refine(start, side, reserve)
		return
	}
	slices.SortStableFunc(far, func(a, b spot) int { return cmp.Compare(side*b.value, side*a.value) })
	var tried []climb.Point
	for _, arm := range append([]spot{start}, far...) {
		if arm.curve.model == nil || e.budget <= reserve+e.dim+1 {
			continue
		}
		z, moved := e.retreat(e.locate(arm.curve))
		if slices.ContainsFunc(tried, func(other climb.Point) bool { return other.Distance(z) < 0.5 }) {
			continue
		}
		if moved || len(tried) > 0 {
			arm = best(e.shoot(z, side), side)
		}
		e.refine(arm, side, reserve)
		tried = append(tried, z)
	}
}

// retreat brings a point back from far along an arm, where the ground is too level to show the way.
func (e *explorer) retreat(z climb.Point) (nearer climb.Point, moved bool) {
	x, _ := e.split(z)
	for reach := 3.0; reach < 30; reach *= 2 {
		clamped := x
		for i, centre := range e.top.At {
			clamped[i] = max(centre-reach, min(centre+reach, x[i]))
		}
		if clamped == x {
			break
		}
		if nearer = e.whiten(clamped); e.drop(nearer) < e.depth {
			return nearer, true
		}
	}
	return z, false
}

func (e *explorer) extreme(side float64) float64 {
	if side < 0 {
		return e.seen.Lower
	}
	return e.seen.Upper
}

// extrapolate opens a limit towards which the quantity speeds up as a trail doubles in length.
func (e *explorer) extrapolate(trails [][3]Curve, ends []spot) {
	seen := e.seen
	for i, trail := range trails {
		end := ends[i].value
		if end != seen.Lower && end != seen.Upper {
			continue
		}
		middle := e.visit(trail[1]).value
		if last := end - middle; math.Abs(last) > (seen.Upper-seen.Lower)/5 && last/(middle-e.visit(trail[0]).value) > 1.5 {
			limit := math.Copysign(math.Inf(1), last)
			e.seen = Interval{min(e.seen.Lower, limit), max(e.seen.Upper, limit)}
		}
	}
}

func best(spots []spot, side float64) spot {
	found := spot{value: math.Inf(-int(side))}
	for _, s := range spots {
		if side*s.value > side*found.value {
			found = s
		}
	}
	return found
}

func (e *explorer) smooth(value float64) float64 {
	if e.logarithmic {
		return math.Log(value)
	}
	return value
}

func (e *explorer) height(z climb.Point) float64 { return e.smooth(e.call(e.curve(z))) }

// shoot follows the quantity's gradient from an inner point to the boundary, downhill for side −1.
func (e *explorer) shoot(from climb.Point, sides ...float64) []spot {
	gradient := e.gradient(e.height, from, e.height(from), 0.01)
	length := math.Sqrt(gradient.Dot(gradient))
	if !(length > 0 && isFinite(length)) {
		return nil
	}
	var spots []spot
	for _, side := range sides {
		if z, ok := e.project(from, climb.Point{}.Plus(side/length, gradient), 1); ok {
			spots = append(spots, e.visit(e.curve(z)))
		}
	}
	return spots
}
