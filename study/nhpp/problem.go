package nhpp

import (
	"math"
	"slices"

	"github.com/relstudy/relstudy/study/internal/climb"
)

// problem is one model's likelihood on one record, as a function of search coordinates: one for each
// free parameter of G. Theta is set from the others. A problem is for one goroutine.
type problem struct {
	model Model
	data  *samples
	free  []int // the variables that the coordinates stand for, in order of rank
	// logRemaining, unless NaN, sets theta so that e^logRemaining faults remain at the end.
	logRemaining float64
	shape        shape // at the point last placed
	guards       int   // the number of times at which a defined family must be seen to rise
}

func newProblem(m Model, data *samples) *problem {
	p := &problem{model: m, data: data, logRemaining: math.NaN(), shape: m.fixedShape(), guards: fewGuards}
	variables := m.family.variables
	for i := range variables {
		if !m.given[i].fixed {
			p.free = append(p.free, i)
		}
	}
	slices.SortStableFunc(p.free, func(i, j int) int { return variables[i].rank - variables[j].rank })
	return p
}

// place sets the shape from coordinates.
func (p *problem) place(x climb.Point) {
	for k, i := range p.free {
		v := &p.model.family.variables[i]
		origin, unit := v.axis(&p.shape, &p.data.spread)
		if v.stretched {
			x[k] = math.Sinh(x[k])
		}
		p.setLink(i, origin+unit*x[k])
	}
	p.model.family.ready(&p.shape)
}

func (p *problem) setLink(i int, link float64) {
	p.shape.link[i], p.shape.value[i] = link, p.model.family.variables[i].value(link)
}

// locate gives the coordinates at which the free parameters have these links. A NaN stands for the
// origin of its axis.
func (p *problem) locate(links [MaxParameters]float64) climb.Point {
	var x climb.Point
	for k, i := range p.free {
		v := &p.model.family.variables[i]
		origin, unit := v.axis(&p.shape, &p.data.spread)
		if !math.IsNaN(links[i]) {
			x[k] = (links[i] - origin) / unit
		}
		p.setLink(i, origin+unit*x[k])
		if v.stretched {
			x[k] = math.Asinh(x[k])
		}
	}
	return x
}

// logTheta gives ln θ and ln G(T) for the shape last placed.
func (p *problem) logTheta() (logTheta, logG float64) {
	f, s := p.model.family, p.data.full
	logG = f.level(&p.shape, s.end).logG()
	switch {
	case p.model.theta.fixed:
		return p.model.theta.link, logG
	case !math.IsNaN(p.logRemaining):
		return p.logRemaining - f.logRest(&p.shape, s.end.t), logG
	}
	return math.Log(s.n) - logG, logG
}

// farthestLog bounds ln G(T). Beyond it, rounding would swamp the likelihood and could pass for a maximum.
const farthestLog = 1e8

// on is the log-likelihood of one of the record's samples.
func (p *problem) on(s *sample) climb.Func {
	return func(x climb.Point) float64 {
		p.place(x)
		logTheta, logG := p.logTheta()
		if !(math.Abs(logG) < farthestLog) && len(p.free) > 0 {
			return math.Inf(-1)
		}
		value := p.model.family.logShape(&p.shape, s) + logCount(s.n, logTheta, logG)
		if !isFinite(value) {
			return math.Inf(-1)
		}
		return value
	}
}

// allows says whether G is a valid curve at x.
func (p *problem) allows(x climb.Point) bool {
	if !p.model.family.defined {
		return true
	}
	p.place(x)
	return p.model.family.rises(&p.shape, &p.data.spread, p.guards)
}

func (p *problem) curve(x climb.Point) Curve {
	p.place(x)
	logTheta, _ := p.logTheta()
	return p.curveWith(logTheta)
}

// curveWith is the curve of the shape last placed.
func (p *problem) curveWith(logTheta float64) Curve {
	shape, theta := p.shape, math.Exp(logTheta)
	if p.model.theta.fixed {
		theta = p.model.theta.value
	}
	return Curve{&p.model, &shape, logTheta, theta}
}

// grain is a change in the log-likelihood that is small, yet far above its rounding error.
func (p *problem) grain() float64 { return 1e-6 * max(1, p.data.full.n/50) }

// margin is how far an interior maximum must stand above the edges to be told from them.
// A ridge in several dimensions often has a swell far out, too slight to mean anything.
func (p *problem) margin() float64 {
	if len(p.free) > 1 {
		return 1e-4 + 1e-12*p.data.full.n
	}
	return 1e-6 + 1e-12*p.data.full.n
}

// rounding bounds the error of the log-likelihood at x. It grows on the ridges where ln G(T) does.
func (p *problem) rounding(x climb.Point) float64 {
	p.place(x)
	_, logG := p.logTheta()
	return 1e-14 * p.data.full.n * math.Abs(logG)
}

// nearPrecisionLimit says that a search which ended at x was stopped by farthestLog.
func (p *problem) nearPrecisionLimit(x climb.Point) bool {
	p.place(x)
	_, logG := p.logTheta()
	return len(p.free) > 0 && math.Abs(logG) > farthestLog/10
}

func (p *problem) search(s *sample, tolerance float64) climb.Search {
	return climb.Search{F: p.on(s), Dim: len(p.free), Allowed: p.allows, Grain: p.grain(), Tolerance: tolerance}
}
