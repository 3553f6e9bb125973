package nhpp

import (
	"fmt"
	"math"

	"github.com/relstudy/relstudy/study/internal/climb"
)

// Status says what came of a fit.
type Status string

// The statuses. Only the first two have a curve.
const (
	Converged  Status = "converged"  // an interior maximum, checked by its gradient and curvature
	Fixed      Status = "fixed"      // every parameter was given
	NoMaximum  Status = "no-maximum" // the likelihood only approaches its supremum at an edge
	Unsuitable Status = "unsuitable" // too few failures, or data that the model cannot produce
)

// Result is a model fitted to a record.
type Result struct {
	Model  Model
	Status Status
	// Reason explains a status without a curve. Like each warning, it is a clause that follows the
	// model's name: "tends to Goel-Okumoto on these data".
	Reason string
	Curve  Curve
	// LogLik is ln L at the curve. Without a maximum it is the supremum if that is known and finite,
	// and otherwise NaN.
	LogLik float64
	// Estimated is the number of parameters that are not fixed, theta included.
	Estimated int
	Warnings  []string
}

// Usable says whether the result has a curve.
func (res Result) Usable() bool { return res.Status == Converged || res.Status == Fixed }

// Fit estimates the parameters that are not fixed by maximum likelihood. It needs no start values and
// runs on the caller's goroutine.
func Fit(m Model, r Record) Result { return fit(m, r, nil) }

// Refit fits the same model to another record, with the same result as [Fit]. It starts from this
// result's curve where the likelihood is known to have only one maximum.
func (res Result) Refit(r Record) Result { return fit(res.Model, r, res.Curve.shape) }

func fit(m Model, r Record, warm *shape) Result {
	res := Result{Model: m, Status: Unsuitable, LogLik: math.NaN()}
	if m.family == nil || r.samples == nil {
		res.Reason = "was given no model or no record"
		return res
	}
	res.Estimated = m.estimated()
	if res.Reason = tooLittle(r, res.Estimated); res.Reason != "" {
		return res
	}
	p := newProblem(m, r.samples())
	if p.data.full.failsAtZero() && !p.admitsZero() {
		res.Reason = "cannot describe a failure at time 0"
		return res
	}
	best := p.solve(warm)
	if math.IsInf(best.value, -1) {
		if res.Reason = "cannot produce these data"; p.constrained() {
			res.Reason += " with its fixed values"
		}
		return res
	}
	if isFinite(best.value) {
		res.LogLik = best.value
	}
	if best.reason != "" {
		res.Status, res.Reason = NoMaximum, best.reason
		return res
	}
	res.Status, res.Curve = Converged, p.curve(best.at)
	if res.Estimated == 0 {
		res.Status = Fixed
	}
	res.Warnings = p.warnings(res.Curve, best.value-best.endless)
	return res
}

func tooLittle(r Record, estimated int) string {
	switch {
	case r.Failures() == 0 && estimated > 0:
		return "cannot be fitted to a record without failures"
	case r.Failures() < estimated:
		return fmt.Sprintf("needs at least %d failures, and the record has %d", estimated, r.Failures())
	case r.Len() < estimated:
		return fmt.Sprintf("needs at least %d intervals, and the record has %d", estimated, r.Len())
	}
	return ""
}

// admitsZero says whether the intensity at time 0 is finite and above 0, for more than one special value
// of the free parameters.
func (p *problem) admitsZero() bool {
	for _, offset := range [...]float64{0.0123, -1.1, 1.1} {
		var x climb.Point
		for k := range p.free {
			x[k] = offset
		}
		p.place(x)
		if isFinite(p.model.family.logSlope(&p.shape, instantAt(0))) {
			return true
		}
	}
	return false
}

// solution is the supremum of a likelihood, which is +Inf if there is none and NaN if it is not known.
// It is a maximum, at the point given, if there is no reason against that.
type solution struct {
	value  float64
	at     climb.Point
	reason string
	// endless is the highest value at an edge where the total grows without limit.
	endless float64
}

func (p *problem) solve(warm *shape) solution {
	if spike, ok := p.spike(); ok {
		return spike
	}
	edge := p.bestEdge()
	best := p.interior(warm, edge.value)
	switch {
	case math.IsInf(best.Value, -1) || best.Value <= edge.value+p.margin()+p.rounding(best.At):
		return edge
	case best.Peak && !p.nearPrecisionLimit(best.At):
		return solution{value: best.Value, at: best.At, endless: edge.endless}
	case best.Value < edge.value+10*p.margin():
		return edge
	}
	return p.explain(best)
}

// interior finds the highest point inside the parameter space.
func (p *problem) interior(warm *shape, edge float64) summit {
	f := p.model.family
	if warm != nil && p.unimodal() && p.degenerate() == "" {
		exact := p.search(p.data.full, 1e-3*p.grain())
		if top := exact.From(p.locate(warm.link)); top.Peak && top.Value > edge+p.margin() {
			return summit{Top: top}
		}
	}
	thorough := f.defined || p.constrained()
	best := p.maximise(p.starts(thorough), edge)
	// A search that ends well below an edge has missed the way there, and perhaps a maximum on it.
	if !thorough && (best.Value < edge-0.02 || best.Value > edge+p.margin() && !best.Peak) {
		if again := p.maximise(p.starts(true), edge); p.outranks(again, best) {
			best = again
		}
	}
	if p.guards = manyGuards; f.defined && !p.allows(best.At) {
		best = p.maximise(p.starts(true), edge)
	}
	return best
}

// bestEdge is the highest supremum among the simpler processes that the model tends to.
func (p *problem) bestEdge() solution {
	best, endless := solution{value: math.Inf(-1)}, math.Inf(-1)
	for _, e := range p.model.family.edges {
		limit, ok := p.model.limit(e)
		if !ok {
			continue
		}
		found := newProblem(limit, p.data).solve(nil)
		if found.reason == "" {
			found.reason = tendsTo(limit)
		}
		if found.value > best.value+p.grain()/2 {
			best = found
		}
		if !limit.Bounded() && found.value > endless {
			endless = found.value
		}
	}
	best.endless = endless
	return best
}
