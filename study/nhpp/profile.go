package nhpp

import (
	"math"

	"github.com/relstudy/relstudy/study/internal/climb"
)

// profile is a quantity that a fit can hold at any link of its variable.
type profile struct {
	variable
	read func(c Curve) (link float64)
	hold func(m Model, data *samples, link float64) *problem
}

func thetaProfile() profile {
	return profile{
		variable: variable{upper: math.Inf(1)},
		read:     func(c Curve) float64 { return c.logTheta },
		hold: func(m Model, data *samples, link float64) *problem {
			m.theta = setting{true, math.Exp(link), link}
			return newProblem(m, data)
		},
	}
}

func variableProfile(f *family, i int) profile {
	return profile{
		variable: f.variables[i],
		read:     func(c Curve) float64 { return c.shape.link[i] },
		hold: func(m Model, data *samples, link float64) *problem {
			m.given[i] = setting{true, f.variables[i].value(link), link}
			return newProblem(m, data)
		},
	}
}

func remainingProfile(end float64) profile {
	return profile{
		variable: variable{upper: math.Inf(1)},
		read:     func(c Curve) float64 { return c.logTheta + c.model.family.logRest(c.shape, end) },
		hold: func(m Model, data *samples, link float64) *problem {
			p := newProblem(m, data)
			p.logRemaining = link
			return p
		},
	}
}

// follow traces a profile both ways from the maximum, and keeps its ends as starts for [Region.Range].
func (g *Region) follow(pr profile) Interval {
	w := g.basin.walker()
	read := func(z climb.Point) float64 { return pr.read(w.curve(z)) }
	centre := read(climb.Point{})
	gradient := w.gradient(read, climb.Point{}, centre, 1e-4)
	deviation := math.Sqrt(gradient.Dot(gradient))
	if !(deviation > 0 && isFinite(deviation)) {
		return Interval{pr.lower, pr.upper}
	}
	var limits [2]float64
	for i, side := range [...]float64{-1, 1} {
		t := trace{profile: pr, basin: g.basin, centre: centre, unit: side * deviation}
		t.begin(w.curve(climb.Point{}), w.curve(climb.Point{}.Plus(side/deviation, gradient)))
		limits[i] = pr.value(t.run(g))
	}
	estimate := pr.value(pr.read(g.estimate))
	return Interval{min(limits[0], estimate), max(limits[1], estimate)}
}

// trace is one side of a profile. It measures distance in about one standard error of the link.
type trace struct {
	profile
	basin        *basin
	centre, unit float64
	stations     []station // all that were solved, as starts for the next
	guess        station   // a first idea of the station at distance 1
}

// station is the best fit at one distance along a trace.
type station struct {
	distance, drop float64
	at             climb.Point
	curve          Curve
}

func (t *trace) problem(distance float64) *problem {
	return t.hold(t.basin.model, t.basin.data, t.centre+distance*t.unit)
}

func (t *trace) begin(top, guess Curve) {
	t.stations = []station{{at: t.problem(0).locate(top.shape.link), curve: top}}
	t.guess = station{distance: 1, at: t.problem(1).locate(guess.shape.link)}
}

// run doubles the distance until it leaves the region, and returns the link there. That is infinite if
// the profile levels off inside, or passes the range of a float64.
func (t *trace) run(g *Region) float64 {
	const mostDoublings = 24
	inside := []station{t.stations[0]}
	distance, level := math.Sqrt(2*t.basin.depth), 0
	for range mostDoublings {
		last := inside[len(inside)-1]
		next := t.solve(distance)
		if next.drop > t.basin.depth {
			var final bool
			if next, final = t.exit(last, next); final {
				if t.outranPrecision(last, next) {
					break
				}
				g.rim = append(g.rim, t.own(next.curve, g))
				return t.centre + next.distance*t.unit
			}
			inside = nil
		}
		inside = append(inside, next)
		distance = 2 * next.distance
		if level++; math.Abs(next.drop-last.drop) > 2e-3*(t.basin.depth-next.drop) {
			level = 0
		}
		overflows := !isFinite(t.value(t.centre+next.distance*t.unit)) || t.isPositive() && t.value(t.centre+next.distance*t.unit) == 0
		if len(inside) > 4 && (level > 1 || overflows) {
			break
		}
	}
	if n := len(inside); n >= 3 {
		g.trails = append(g.trails, [3]Curve{t.own(inside[n-3].curve, g), t.own(inside[n-2].curve, g), t.own(inside[n-1].curve, g)})
	}
	return math.Copysign(math.Inf(1), t.unit)
}

// outranPrecision says that a trace stopped for no reason in the model: it had levelled off well inside
// the region, or gone as far along a ridge as the likelihood can be computed.
func (t *trace) outranPrecision(last, end station) bool {
	room := t.basin.depth - end.drop
	far := math.Abs(end.curve.level(t.basin.data.full.end.t).logG()) > farthestLog/100
	return far || room >= 0.01 && last.distance > 3 && math.Abs(end.drop-last.drop) < room/20
}

// own makes a curve of the constrained model one of the fitted model.
func (t *trace) own(c Curve, g *Region) Curve {
	c.model = g.estimate.model
	return c
}

// exit finds where the trace crosses the boundary. That is final unless a fresh search finds a better
// branch there, which it returns instead.
func (t *trace) exit(in, out station) (found station, final bool) {
	found = in
	crossing(func(distance float64) float64 {
		s := t.solve(distance)
		beyond := t.basin.beyond(s.drop)
		if beyond < 2e-6 {
			found = s
		}
		return beyond
	}, in.distance, t.basin.beyond(in.drop), out.distance, t.basin.beyond(out.drop))
	// Just past the crossing, so that a jump to a worse branch is caught too.
	distance := found.distance + 1e-4*(out.distance-in.distance)
	p := t.problem(distance)
	if len(p.free) == 0 {
		return found, true
	}
	rough := p.search(p.data.full, 1e-5)
	for _, top := range p.foothills(p.starts(false)) {
		if fresh := t.station(p, distance, rough.Resume(top)); fresh.drop < t.basin.depth-1e-3 {
			t.stations, t.guess = []station{fresh}, fresh
			return fresh, false
		}
	}
	return found, true
}

// solve fits at a distance, from the nearest station or from the line through the nearest two.
func (t *trace) solve(distance float64) station {
	nearest, second := t.stations[0], t.guess
	for _, s := range t.stations[1:] {
		switch gap := math.Abs(s.distance - distance); {
		case gap < math.Abs(nearest.distance-distance):
			nearest, second = s, nearest
		case gap < math.Abs(second.distance-distance):
			second = s
		}
	}
	p := t.problem(distance)
	search := p.search(p.data.full, 0.1*p.grain())
	start := nearest.at
	line := start.Plus((distance-nearest.distance)/(second.distance-nearest.distance), second.at.Plus(-1, start))
	if len(p.free) > 0 && search.F(line) > search.F(start) && p.allows(line) {
		start = line
	}
	s := t.station(p, distance, search.From(start))
	if s.drop < t.basin.depth+50 {
		t.stations = append(t.stations, s)
	}
	return s
}

func (t *trace) station(p *problem, distance float64, top climb.Top) station {
	if !isFinite(top.Value) || !p.allows(top.At) {
		return station{distance: distance, drop: math.Inf(1)}
	}
	return station{distance, t.basin.top.Value - top.Value, top.At, p.curve(top.At)}
}
