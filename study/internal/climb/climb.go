// Package climb maximises a smooth function of a few coordinates by Newton's method in a trust region,
// and tells a peak from a ridge that rises for ever. Coordinates should be scaled so that a move of 1
// is a large one.
package climb

import "math"

const (
	mostSteps    = 150
	firstRadius  = 1.5
	usualRadius  = 4.0 // exceeded only while steps gain much, since a ridge looks level from far out
	firstProbe   = 1e-3
	longestProbe = 0.03
	shortestMove = 1e-13
)

// Search says what to maximise, and how closely.
type Search struct {
	F   Func
	Dim int
	// Allowed, if not nil, is asked before each move. Differences may look beyond it.
	Allowed func(Point) bool
	// Grain is a change in F that is small, yet a million times its rounding error.
	Grain float64
	// Tolerance ends the search when the next step would gain less.
	Tolerance float64
	// Hopeless, if not nil, ends the search early, given the value and the gain predicted for the next step.
	Hopeless func(value, gain float64) bool
}

// Top is where a search ended.
type Top struct {
	At    Point
	Value float64
	// Peak says that the slope vanished there and that the function bent down in every direction.
	Peak bool
	Quadratic
}

// From climbs from a point, which must be allowed.
func (s Search) From(start Point) Top {
	return s.Resume(Top{At: start, Quadratic: NewQuadratic(s.Dim, firstProbe)})
}

// Resume climbs from where a search of a similar function ended.
func (s Search) Resume(top Top) Top {
	top.Value, top.Peak = s.F(top.At), false
	if !finite(top.Value) {
		top.Value = math.Inf(-1)
		return top
	}
	top.Peak = s.Dim == 0
	radius, grain, tolerance := firstRadius, s.Grain, s.Tolerance
	for range mostSteps {
		// The rounding error of a huge value outgrows the grain.
		s.Grain = max(grain, 1e-10*math.Abs(top.Value))
		s.Tolerance = max(tolerance, 1e-3*s.Grain)
		if s.Dim == 0 || !top.Survey(s.F, top.At, top.Value, 1e3*s.Grain) {
			break
		}
		s.fitProbes(&top.Quadratic)
		step, longest, gain := top.Step(usualRadius)
		concave := top.Bend[top.Flattest()] > 0
		if concave && s.Hopeless != nil && s.Hopeless(top.Value, gain) {
			break
		}
		before, settled := top.Value, concave && longest < 0.1 && !top.cramped
		if gain < s.Tolerance && (concave || gain < 1e-3*s.Grain) {
			top.Peak = settled
			s.finish(&top, step)
			break
		}
		if radius = s.advance(&top, radius); top.Value-before < 1e-5*s.Grain {
			top.Peak = settled && gain < s.Grain
			break
		}
	}
	return top
}

// finish takes the last step, whose gain may be lost in rounding though it still sharpens the position.
func (s Search) finish(top *Top, step Point) {
	x := top.At.Plus(1, step)
	if value := s.F(x); value > top.Value-1e-6*s.Grain && s.allows(x, value) {
		top.At, top.Value = x, value
	}
}

func (s Search) allows(x Point, value float64) bool {
	return finite(value) && (s.Allowed == nil || s.Allowed(x))
}

// fitProbes sets each probe so that its second difference is about one grain.
func (s Search) fitProbes(q *Quadratic) {
	for i := range q.Dim {
		bend := max(math.Abs(q.Bend[i]), math.Abs(q.Slope[i]))
		q.Probe[i] = max(1e-9, min(longestProbe, math.Sqrt(s.Grain/bend)))
		if math.Abs(q.Slope[i]) > 1e3 && q.Slope[i]*q.Slope[i] > 1e3*math.Abs(q.Bend[i]) {
			q.Probe[i] = max(q.Probe[i], 1e-5)
		}
	}
}

// advance moves uphill if it can, and returns the radius for the next step.
func (s Search) advance(top *Top, radius float64) float64 {
	for radius > shortestMove {
		step, longest, gain := top.Step(radius)
		if gain < 1e-6*s.Grain {
			break
		}
		x := top.At.Plus(1, step)
		value := s.F(x)
		switch {
		case value > top.Value+1.15*gain:
			x, value = s.extend(x, value, step, longest)
		case value < top.Value+gain/4:
			x, value = s.regainCrest(&top.Quadratic, x, value)
		}
		if !(value > top.Value && s.allows(x, value)) {
			radius = longest / 4
			continue
		}
		gained := value - top.Value
		top.At, top.Value = x, value
		switch {
		case gained < gain/4:
			return longest / 2
		case gained > 1e6*s.Grain:
			return max(radius, 2*longest)
		}
		return min(usualRadius, max(radius, 2*longest))
	}
	return radius
}

// extend doubles a step that did better than predicted, as steps do on an exponential slope.
func (s Search) extend(x Point, value float64, step Point, length float64) (Point, float64) {
	for scale := 1.0; 2*scale*length <= usualRadius; scale *= 2 {
		further := x.Plus(scale, step)
		next := s.F(further)
		if !(next > value) {
			break
		}
		x, value = further, next
	}
	return x, value
}

// regainCrest corrects a straight step along a curved ridge, by moving along the stiff axes alone.
func (s Search) regainCrest(q *Quadratic, x Point, value float64) (Point, float64) {
	flattest := q.Flattest()
	for i := range q.Dim {
		if i == flattest || q.Bend[i] < 30*math.Abs(q.Bend[flattest]) || !finite(value) {
			continue
		}
		h := 10 * q.Probe[i]
		front, back := s.F(x.Plus(h, q.Axes[i])), s.F(x.Plus(-h, q.Axes[i]))
		if second := 2*value - front - back; second > 0 {
			moved := x.Plus(max(-1, min(1, h*(front-back)/(2*second))), q.Axes[i])
			if next := s.F(moved); next > value {
				x, value = moved, next
			}
		}
	}
	return x, value
}

// Confirm tests a top by walking a whole unit each way along its flattest axis, keeping to the crest.
// It climbs on while that leads higher, and calls the end a peak only if both ways lead down by margin.
// Otherwise onward is a point further along the ridge.
func (s Search) Confirm(top Top, margin float64) (confirmed Top, onward Point) {
	if s.Dim == 0 || !finite(top.Value) {
		return top, top.At
	}
	for range 12 {
		next, other := s.across(top, 1), s.across(top, -1)
		if other.Value > next.Value {
			next = other
		}
		onward = next.At
		if noise := s.noise(top); next.Value < top.Value+margin/10+noise {
			flattest := top.Flattest()
			measured := top.Bend[flattest]*top.Probe[flattest]*top.Probe[flattest] > 30*noise
			top.Peak = top.Peak && measured && next.Value < top.Value-margin-10*noise
			return top, onward
		}
		from := top.At
		top.At = next.At
		top = s.Resume(top)
		onward = top.At.Plus(1, top.At.Plus(-1, from))
	}
	top.Peak = false
	return top, onward
}

// noise is the rounding error in the function near a top.
func (s Search) noise(top Top) float64 {
	noise := 0.0
	for k := 1.0; k <= 3; k++ {
		var step Point
		for i := range s.Dim {
			step = step.Plus(k*max(1e-4*top.Probe[i], 1e-11), top.Axes[i])
		}
		noise = max(noise, math.Abs(s.F(top.At.Plus(1, step))+s.F(top.At.Plus(-1, step))-2*top.Value))
	}
	return noise
}

// across finds the crest in the plane that cuts the flattest axis at a distance from the top.
func (s Search) across(top Top, distance float64) Top {
	flattest := top.Flattest()
	origin := top.At.Plus(distance, top.Axes[flattest])
	top.Axes[flattest] = top.Axes[s.Dim-1]
	place := func(y Point) Point {
		x := origin
		for i := range s.Dim - 1 {
			x = x.Plus(y[i], top.Axes[i])
		}
		return x
	}
	plane := Search{F: func(y Point) float64 { return s.F(place(y)) }, Dim: s.Dim - 1, Grain: s.Grain, Tolerance: s.Tolerance}
	crest := plane.From(Point{})
	crest.At = place(crest.At)
	if !s.allows(crest.At, crest.Value) {
		crest.Value = math.Inf(-1)
	}
	return crest
}
