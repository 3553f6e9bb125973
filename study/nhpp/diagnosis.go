package nhpp

import (
	"fmt"
	"math"
	"strings"

	"github.com/relstudy/relstudy/study/internal/climb"
)

// degenerate says, as a clause, how the failures all fall together, if they do. Only then can the
// likelihood be highest where G becomes a step.
func (p *problem) degenerate() string {
	s := p.data.full
	switch {
	case len(s.points) > 0 && s.points[0].t == s.points[len(s.points)-1].t:
		return "every failure is at the same instant"
	case len(s.cells) == 1:
		return "every failure is in one interval"
	case len(s.cells) == 2 && s.cells[0].to.t == s.cells[1].from.t:
		return "every failure is in two neighbouring intervals"
	}
	return ""
}

func (p *problem) burst() string { return "tends to a single burst, since " + p.degenerate() }

// spike is the supremum of a model that can put all its growth where the failures fall together.
func (p *problem) spike() (solution, bool) {
	if !p.model.family.peaks || p.constrained() || len(p.free) < 2 || p.degenerate() == "" {
		return solution{}, false
	}
	return solution{value: p.data.full.saturated(), reason: p.burst()}, true
}

// saturated is the log-likelihood of a curve that follows the record exactly.
func (s *sample) saturated() float64 {
	if s.cells == nil {
		return math.Inf(1)
	}
	total := s.constant - s.n
	for _, c := range s.cells {
		total += c.count * math.Log(c.count)
	}
	return total
}

// explain says why the highest point found is not a maximum, where no known edge accounts for that.
func (p *problem) explain(best summit) solution {
	if p.degenerate() != "" {
		saturated, known := p.data.full.saturated(), !p.model.family.defined
		switch {
		case best.Value > saturated-1e-4 || known && len(p.data.full.cells) == 1 && !p.model.theta.fixed:
			return solution{value: saturated, reason: p.burst()}
		case known && p.data.full.cells == nil:
			return solution{value: math.Inf(1), reason: p.burst()}
		case known:
			return solution{value: best.Value, reason: p.burst()}
		}
	}
	if p.model.family.defined {
		if name, ok := p.redundant(); ok {
			return solution{value: best.Value, reason: fmt.Sprintf("has a parameter too many, since the others can undo any change in %q; one must be fixed or left out", name)}
		}
		if limit, ok := p.recognise(best.Value); ok {
			return limit
		}
	}
	return solution{value: math.NaN(), reason: p.runaway(best)}
}

// redundant finds a parameter whose effect on the curve the others can undo, whatever the data.
func (p *problem) redundant() (name string, found bool) {
	const step = 1e-4
	logMeans := func(k int, offset float64) (means climb.Point) {
		var x climb.Point
		for i := range p.free {
			x[i] = 0.1 + 0.07*float64(i)
		}
		x[k] += offset
		p.place(x)
		logTheta, _ := p.logTheta()
		for j := range means {
			t := math.Exp(p.data.spread.logMean + 0.45*float64(j-4)*p.data.spread.logDeviation)
			means[j] = logTheta + p.model.family.levelAt(&p.shape, t).logG()
		}
		return means
	}
	var effects []climb.Point // orthonormal
	for k, i := range p.free {
		effect := logMeans(k, step).Plus(-1, logMeans(k, -step))
		for _, earlier := range effects {
			effect = effect.Plus(-effect.Dot(earlier), earlier)
		}
		size := math.Sqrt(effect.Dot(effect))
		if size < 1e-7*step {
			return p.model.family.variables[i].name, true
		}
		effects = append(effects, climb.Point{}.Plus(1/size, effect))
	}
	return "", false
}

// recognise names the simple process whose maximum a defined model only reaches on a ridge.
func (p *problem) recognise(value float64) (solution, bool) {
	power := func(b float64) Model {
		limit, _ := Model{family: p.model.family}.limit(edge{limit: powerLaw(), power: b})
		return limit
	}
	for _, limit := range []Model{
		power(1), power(2), newModel(linearRate()),
		newModel(powerLaw()), newModel(goelOkumoto()), newModel(musaOkumoto()), newModel(exponentialRate()),
	} {
		if limit.estimated() >= p.model.estimated() {
			continue
		}
		found := newProblem(limit, p.data).solve(nil)
		if found.reason == "" && math.Abs(found.value-value) < 1e-4+p.margin() {
			return solution{value: found.value, reason: tendsTo(limit)}, true
		}
	}
	return solution{}, false
}

// runaway names the parameters that change along a ridge.
func (p *problem) runaway(best summit) string {
	step, _, _ := best.Step(0.01)
	if !p.allows(best.At.Plus(1, step)) {
		return "fits best just where its formula stops being a rising curve that can be computed"
	}
	p.place(best.At)
	here := p.shape.link
	p.place(best.onward)
	var largest float64
	for _, i := range p.free {
		largest = max(largest, math.Abs(p.shape.link[i]-here[i]))
	}
	var names []string
	for i, v := range p.model.family.variables {
		if math.Abs(p.shape.link[i]-here[i]) > largest/20 {
			names = append(names, v.name)
		}
	}
	if len(names) == 0 {
		return "has a likelihood that keeps rising towards an edge on these data"
	}
	return "fits these data ever better, or no worse, towards the end of the range of " + strings.Join(names, " and ")
}

// OpenTotal is the warning on a fit whose total number of faults has no upper limit. Fit gives it for the
// catalogue's models at 95% confidence; a Region can tell for any model and confidence.
const OpenTotal = "has no upper limit to its total number of faults: the data do not determine the total"

const (
	farAbove = 10       // the ratio of the total to the failures seen beyond which the total is extrapolation
	depth95  = 1.920729 // half the 95% quantile of χ² with one degree of freedom
)

// warnings takes the lead in ln L of the fit over the best process without a total that the model tends to.
func (p *problem) warnings(c Curve, lead float64) []string {
	var warnings []string
	f, s := p.model.family, p.data.full
	switch remaining, ok := c.Remaining(s.end.t); {
	case !ok || p.model.theta.fixed:
	case remaining > (farAbove-1)*s.n:
		warnings = append(warnings, fmt.Sprintf(
			"puts the total number of faults at over %d times the %.0f seen: the data do not determine the total", farAbove, s.n))
	case lead < depth95:
		warnings = append(warnings, OpenTotal)
	}
	report := func(name string, link float64) {
		if value := math.Exp(link); value < 0x1p-1022 || math.IsInf(value, 1) {
			warnings = append(warnings, fmt.Sprintf(
				"has %s near 1e%+.0f, beyond the range of floating-point numbers: its curve is right, but that value cannot be given",
				name, link/math.Ln10))
		}
	}
	report(thetaName, c.logTheta)
	for i, v := range f.variables {
		if v.isPositive() {
			report(v.name, c.shape.link[i])
		}
	}
	if f.spikesAtZero && s.failsAtZero() && len(p.free) == len(f.variables) {
		warnings = append(warnings, "is at a local maximum only: a failure at time 0 lets its likelihood grow without limit")
	}
	return warnings
}
