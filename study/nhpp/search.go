package nhpp

import (
	"cmp"
	"math"
	"slices"

	"github.com/relstudy/relstudy/study/internal/climb"
)

// mostFoothills bounds the climbs on the whole record; more of them mostly lie on the same ridge.
const mostFoothills = 4

// seed is a place to climb from.
type seed struct {
	at    climb.Point
	value float64
}

// summit is the highest point found. Unless it is a peak, onward lies further along its ridge.
type summit struct {
	climb.Top
	onward climb.Point
}

// maximise climbs from several starts on a sketch of the record, then from each distinct result on the
// record itself. edge is the highest value at a known edge.
func (p *problem) maximise(starts []climb.Point, edge float64) summit {
	best := summit{Top: climb.Top{Value: math.Inf(-1)}}
	for _, top := range p.foothills(starts) {
		if found := p.ascend(top, edge, best.Value); p.outranks(found, best) {
			best = found
		}
	}
	return best
}

// outranks prefers a peak to a point that is only higher by rounding.
func (p *problem) outranks(a, b summit) bool {
	if a.Peak != b.Peak && math.Abs(a.Value-b.Value) < p.margin()/100 {
		return a.Peak
	}
	return a.Value > b.Value
}

func (p *problem) foothills(starts []climb.Point) []climb.Top {
	n := p.data.full.n
	rough := p.search(p.data.sketch, max(0.003, 1e-4*n))
	var tops []climb.Top
	for _, start := range starts {
		tops = append(tops, rough.From(start))
	}
	slices.SortStableFunc(tops, func(a, b climb.Top) int { return cmp.Compare(b.Value, a.Value) })
	var distinct []climb.Top
	for _, top := range tops {
		near := func(other climb.Top) bool { return other.At.Distance(top.At) < 0.3 }
		if top.Value >= tops[0].Value-1-0.02*n && !slices.ContainsFunc(distinct, near) && len(distinct) < mostFoothills {
			distinct = append(distinct, top)
		}
	}
	return distinct
}

// ascend climbs on the record itself, and confirms a doubtful top unless it adds nothing to a rival's value.
func (p *problem) ascend(top climb.Top, edge, rival float64) summit {
	f, data := p.model.family, p.data
	exact := p.search(data.full, 1e-3*p.grain())
	// On a ridge that rises to an edge, Newton's step predicts at most half of what is left to gain.
	exact.Hopeless = func(value, gain float64) bool { return edge-value < 0.01 && gain < 0.5002*(edge-value) }
	doubtful := f.defined || p.degenerate() != ""
	if data.digest != data.full && !f.hasSums(data.full) {
		top = p.search(data.digest, 1e-3).Resume(top)
		found, final := p.ascendDigest(top, doubtful)
		if final {
			return found
		}
		if doubtful {
			top, doubtful = found.Top, false
		}
	}
	top = exact.Resume(top)
	onward := top.At
	if top.Value <= rival+p.margin()/100 && f.defined {
		return summit{Top: climb.Top{Value: math.Inf(-1)}}
	}
	if doubtful || !top.Peak && top.Value > edge+p.margin() {
		top, onward = exact.Confirm(top, p.margin())
	}
	return summit{top, onward}
}

// ascendDigest climbs on the digest of a long record. The summit, with its exact value, is final if it is on
// a doubtful ridge or if the digest is accurate there: an error e costs about e²/n of the maximum.
func (p *problem) ascendDigest(top climb.Top, doubtful bool) (found summit, final bool) {
	near := p.search(p.data.digest, 1e-3*p.grain())
	found.Top = near.Resume(top)
	if found.onward = found.At; doubtful {
		found.Top, found.onward = near.Confirm(found.Top, p.margin())
	}
	exact := p.on(p.data.full)(found.At)
	e := exact - found.Value
	found.Value = exact
	return found, e*e < 1e-8*p.data.full.n || doubtful && !found.Peak
}

// starts are the origin, which the moments of the data suggest, and the best points of a scan that lie apart.
func (p *problem) starts(thorough bool) []climb.Point {
	likelihood := p.on(p.data.sketch)
	var starts []climb.Point
	for _, x := range append(p.suggested(), climb.Point{}) {
		if isFinite(likelihood(x)) && p.allows(x) {
			starts = append(starts, x)
		}
	}
	if len(p.free) == 0 || !thorough && p.unimodal() && len(starts) > 0 {
		return starts
	}
	more, apart := len(p.free), 2.0
	if thorough {
		more, apart = 3+2*len(p.free), 1.5
	}
	// Fixed values can put the likelihood's support far from where the data suggest.
	for reach := 1.0; reach < 1e4; reach *= 4 {
		wanted := len(starts) + more
		for _, s := range p.scan(likelihood, reach, thorough) {
			near := func(x climb.Point) bool { return x.Distance(s.at) < apart }
			if len(starts) < wanted && !slices.ContainsFunc(starts, near) && p.allows(s.at) {
				starts = append(starts, s.at)
			}
		}
		if more = 2; len(starts) > 0 && (reach > 1 || !thorough || !p.constrained()) {
			break
		}
	}
	return starts
}

// unimodal says whether the likelihood is known to have at most one maximum.
func (p *problem) unimodal() bool {
	return len(p.free) == 0 || p.model.family.unimodal && !p.constrained() && p.data.full.cells == nil
}

// constrained says whether a parameter is held that the axes expect to be free.
func (p *problem) constrained() bool {
	return p.model.estimated() != newModel(p.model.family).estimated() || !math.IsNaN(p.logRemaining)
}

// suggested are the starts that follow from the user's start values and fixed values.
func (p *problem) suggested() []climb.Point {
	var starts []climb.Point
	var links [MaxParameters]float64
	given := false
	for i, v := range p.model.family.variables {
		if links[i] = math.NaN(); v.hasStart {
			links[i], given = v.start, true
		}
		if p.model.given[i].fixed && len(p.free) > 0 && v.rank > p.model.family.variables[p.free[0]].rank {
			starts = append(starts, p.suiting(i)...)
		}
	}
	if given {
		starts = append(starts, p.locate(links))
	}
	return starts
}

// suiting finds where the first coordinate makes the value of a fixed variable its natural one. A peak
// there can be too narrow for a scan: a fixed b in b·t^a leaves little room for a when t is large.
func (p *problem) suiting(fixed int) []climb.Point {
	const reach, stride = 16, 2.0
	offset := func(x float64) float64 {
		p.place(climb.Point{x})
		origin, _ := p.model.family.variables[fixed].axis(&p.shape, &p.data.spread)
		return origin - p.shape.link[fixed]
	}
	var found []climb.Point
	before := offset(-reach)
	for x := -reach + stride; x <= reach; x += stride {
		now := offset(x)
		if before*now < 0 {
			sign := math.Copysign(1, now)
			at := crossing(func(x float64) float64 { return sign * offset(x) }, x-stride, sign*before, x, sign*now)
			found = append(found, climb.Point{at})
		}
		before = now
	}
	return found
}

// scan evaluates a low-discrepancy set of points that is densest about the origin, best first.
func (p *problem) scan(likelihood climb.Func, reach float64, thorough bool) []seed {
	dim := len(p.free)
	size := 12 * dim
	if thorough {
		size = 40 * max(2, dim*dim)
	}
	// Roberts' sequence steps by the powers of the root of x^(d+1) = x + 1.
	root := 2.0
	for range 30 {
		root = math.Pow(1+root, 1/float64(dim+1))
	}
	seeds := make([]seed, 0, size+1)
	for i := range size + 1 {
		var x climb.Point
		stride := 1.0
		for k := range dim {
			stride /= root
			_, u := math.Modf(0.5 + stride*float64(i))
			u = 2*u - 1
			x[k] = reach * u * (3 + 5*u*u)
		}
		if value := likelihood(x); isFinite(value) {
			seeds = append(seeds, seed{x, value})
		}
	}
	slices.SortStableFunc(seeds, func(a, b seed) int { return cmp.Compare(b.value, a.value) })
	return seeds
}
