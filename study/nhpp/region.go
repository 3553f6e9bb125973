package nhpp

import (
	"math"

	"github.com/relstudy/relstudy/study/internal/climb"
)

// Interval is a confidence interval. An open end is infinite, or the end of the parameter's range.
type Interval struct{ Lower, Upper float64 }

// Region is the parameter values whose likelihood is close enough to the maximum, by the χ² level for
// one degree of freedom, that its extent in any one quantity is that quantity's confidence interval.
type Region struct {
	estimate   Curve
	parameters map[string]Interval
	remaining  *Interval
	basin      *basin
	rim        []Curve    // where the profiles leave the region
	trails     [][3]Curve // the last steps of the profiles that never leave it
}

// Region finds the likelihood region of a converged fit to r, at a confidence between 0 and 1. For any
// other result or confidence the region is empty: it has no intervals, and its ranges are those of the
// curve alone.
func (res Result) Region(r Record, confidence float64) Region {
	region := Region{estimate: res.Curve}
	if res.Status != Converged || res.Curve.model == nil || r.samples == nil || !(confidence > 0 && confidence < 1) {
		return region
	}
	half := math.Erfinv(confidence) // half the χ² quantile is its square
	if region.basin = newBasin(res.Curve, r.samples(), half*half); region.basin == nil {
		return region
	}
	m := res.Model
	region.parameters = map[string]Interval{}
	if !m.theta.fixed {
		region.parameters[thetaName] = region.follow(thetaProfile())
	}
	for i, v := range m.family.variables {
		if !m.given[i].fixed {
			region.parameters[v.name] = region.follow(variableProfile(m.family, i))
		}
	}
	if remaining, ok := res.Curve.Remaining(r.end); ok {
		var interval Interval
		// Theta can stand in for the remaining faults if it is free and they are not vanishingly few.
		if !m.theta.fixed && remaining > 1e-6 {
			interval = region.follow(remainingProfile(r.end))
		} else {
			interval = region.Range(func(c Curve) float64 { return c.Between(r.end, math.Inf(1)) })
		}
		// A defined G(∞) is G at a vast but finite time, which ends the way along an open ridge.
		if m.family.defined && math.IsInf(region.parameters[thetaName].Upper, 1) && interval.Upper > 1e6*float64(r.Failures()) {
			interval.Upper = math.Inf(1)
		}
		region.remaining = &interval
	}
	return region
}

// Parameter is the profile-likelihood interval of an estimated parameter.
func (g Region) Parameter(name string) (Interval, bool) {
	interval, ok := g.parameters[name]
	return interval, ok
}

// Remaining is the profile-likelihood interval of the expected faults left at the end of the record.
// It does not exist for a model that is not bounded.
func (g Region) Remaining() (Interval, bool) {
	if g.remaining == nil {
		return Interval{}, false
	}
	return *g.remaining, true
}

// basin is the log-likelihood about its maximum, in coordinates in which the region is roughly a ball.
// If theta is free the last coordinate moves ln m(T), which is independent of the others.
type basin struct {
	model Model
	data  *samples
	depth float64 // how far the region reaches below the maximum
	top   climb.Top
	width climb.Point // of the top along each of its axes
	dim   int
}

func newBasin(c Curve, data *samples, depth float64) *basin {
	if !c.model.family.hasSums(data.full) {
		data = &samples{full: data.digest, digest: data.digest, sketch: data.sketch, spread: data.spread}
	}
	p := newProblem(*c.model, data)
	b := &basin{model: *c.model, data: data, depth: depth, dim: c.model.estimated()}
	if b.top = p.search(data.full, 1e-3*p.grain()).From(p.locate(c.shape.link)); !isFinite(b.top.Value) {
		return nil
	}
	for i := range p.free {
		b.width[i] = 1 / math.Sqrt(max(1, b.top.Bend[i]))
	}
	return b
}

// walker evaluates a basin on one goroutine.
type walker struct {
	*basin
	problem    *problem
	likelihood climb.Func
}

func (b *basin) walker() walker {
	p := newProblem(b.model, b.data)
	return walker{b, p, p.on(b.data.full)}
}

// split gives the search coordinates of z, and ln(m(T)/n) if theta is free.
func (w walker) split(z climb.Point) (x climb.Point, excess float64) {
	x = w.top.At
	for i := range w.top.Dim {
		x = x.Plus(z[i]*w.width[i], w.top.Axes[i])
	}
	return x, z[w.top.Dim] / math.Sqrt(w.data.full.n)
}

// drop is how far the log-likelihood at z lies below the maximum.
func (w walker) drop(z climb.Point) float64 {
	x, excess := w.split(z)
	return w.top.Value - w.likelihood(x) + w.data.full.n*(math.Expm1(excess)-excess)
}

func (w walker) curve(z climb.Point) Curve {
	x, excess := w.split(z)
	w.problem.place(x)
	logTheta, _ := w.problem.logTheta()
	return w.problem.curveWith(logTheta + excess)
}

// whiten gives the point with search coordinates x and the best theta.
func (w walker) whiten(x climb.Point) climb.Point {
	var z climb.Point
	for i := range w.top.Dim {
		z[i] = x.Plus(-1, w.top.At).Dot(w.top.Axes[i]) / w.width[i]
	}
	return z
}

func (w walker) locate(c Curve) climb.Point {
	z := w.whiten(w.problem.locate(c.shape.link))
	if n := w.data.full.n; !w.model.theta.fixed {
		z[w.top.Dim] = (c.logTheta + c.level(w.data.full.end.t).logG() - math.Log(n)) * math.Sqrt(n)
	}
	return z
}

// gradient is that of f at z, where its value is given, by forward differences.
func (w walker) gradient(f climb.Func, z climb.Point, value, step float64) climb.Point {
	var gradient climb.Point
	for i := range w.dim {
		moved := z
		moved[i] += step
		gradient[i] = (f(moved) - value) / step
	}
	return gradient
}

// crossing finds where a rising function passes 0 between two places, given its values there. It uses the
// Anderson–Björck secant rule, and bisects next to an infinite value.
func crossing(f func(float64) float64, in, inValue, out, outValue float64) float64 {
	damping := func(now, before float64) float64 {
		if m := 1 - now/before; m > 0.1 {
			return m
		}
		return 0.5
	}
	side := 0
	for range 50 {
		at := in + (out-in)*inValue/(inValue-outValue)
		if !(outValue < 30) || !((at-in)*(out-at) > 0) {
			at = (in + out) / 2
		}
		switch value := f(at); {
		case math.Abs(value) < 2e-6:
			return at
		case value < 0:
			if side < 0 {
				outValue *= damping(value, inValue)
			}
			in, inValue, side = at, value, -1
		default:
			if side > 0 {
				inValue *= damping(value, outValue)
			}
			out, outValue, side = at, value, 1
		}
		if math.Abs(out-in) < 1e-9*math.Abs(in) {
			break
		}
	}
	return in
}

// beyond is negative inside the region, and nearly linear in the distance from the maximum.
func (b *basin) beyond(drop float64) float64 { return math.Sqrt(max(0, drop)) - math.Sqrt(b.depth) }
