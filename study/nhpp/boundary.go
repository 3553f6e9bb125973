package nhpp

import (
	"math"

	"github.com/relstudy/relstudy/study/internal/climb"
)

// project moves z along an outward direction, forwards or backwards, to the boundary. slope is a guess at
// the drop's rate of change that way.
func (e *explorer) project(z, outward climb.Point, slope float64) (climb.Point, bool) {
	beyond := func(distance float64) float64 { return e.beyond(e.drop(z.Plus(distance, outward))) }
	from, fromValue := 0.0, beyond(0)
	to := max(-1, min(1, -2.5*fromValue*math.Sqrt(e.depth)/slope))
	for range 8 {
		if math.Abs(fromValue) < 2e-6 {
			return e.admit(z.Plus(from, outward))
		}
		toValue := beyond(to)
		if (toValue < 0) != (fromValue < 0) {
			if toValue < 0 {
				from, fromValue, to, toValue = to, toValue, from, fromValue
			}
			at := crossing(beyond, from, fromValue, to, toValue)
			return e.admit(z.Plus(at, outward))
		}
		if fromValue > 0 && toValue >= fromValue {
			return z, false
		}
		from, fromValue, to = to, toValue, 2*to
	}
	if fromValue > 0 {
		return z, false
	}
	return e.admit(z.Plus(from, outward))
}

func (e *explorer) admit(z climb.Point) (climb.Point, bool) {
	x, _ := e.split(z)
	return z, e.problem.allows(x)
}

// refine climbs along the boundary, by Newton's method on the Lagrangian in the tangent plane, until it
// converges or only reserve calls are left.
func (e *explorer) refine(start spot, side float64, reserve int) {
	if start.curve.model == nil {
		return
	}
	z, height, radius := e.locate(start.curve), side*e.smooth(start.value), 1.0
	for perStep := e.dim*(e.dim+1)/2 + e.dim; e.budget-perStep >= reserve; {
		plane, ok := e.tangent(z, height, side)
		for ok && e.budget > reserve {
			step, longest, gain := plane.Step(radius)
			if gain <= 2e-6*plane.scale {
				return
			}
			if next, reached := e.stride(&plane, step, side, height+1.1*gain); reached > height {
				// Convergence is quadratic, so a short step with a small gain leaves next to nothing.
				ok = reached-height > 1e-3*plane.scale || longest > 0.1
				z, height, radius = next, reached, max(radius, 2.5*longest)
				break
			}
			radius = longest / 3
		}
		if !ok {
			return
		}
	}
}

// stride takes a step in the plane and returns to the boundary. A step that ends above the height expected
// is doubled while that helps, which is quick along a ridge.
func (e *explorer) stride(pl *plane, step climb.Point, side, expected float64) (z climb.Point, height float64) {
	height = math.Inf(-1)
	for range 4 {
		next, inside := e.project(pl.point(step), pl.normal, pl.slope)
		if !inside {
			break
		}
		reached := side * e.smooth(e.visit(e.curve(next)).value)
		if !(reached > height) {
			break
		}
		if z, height = next, reached; height < expected {
			break
		}
		step = step.Plus(1, step)
	}
	return z, height
}

// plane touches the boundary at origin, and holds the Lagrangian's quadratic within it.
type plane struct {
	climb.Quadratic
	origin, normal climb.Point
	basis          [climb.MaxDim]climb.Point
	slope          float64 // of the drop along the normal
	scale          float64 // the size of the quantity's gradient
}

func (pl *plane) point(s climb.Point) climb.Point {
	z := pl.origin
	for i := range pl.Dim {
		z = z.Plus(s[i], pl.basis[i])
	}
	return z
}

func (e *explorer) tangent(z climb.Point, height, side float64) (plane, bool) {
	const probe = 0.01
	drop := e.drop(z)
	gradient := e.gradient(e.drop, z, drop, 1e-4)
	pl := plane{Quadratic: climb.NewQuadratic(e.dim-1, probe), origin: z, slope: math.Sqrt(gradient.Dot(gradient))}
	if !(pl.slope > 0 && isFinite(pl.slope) && isFinite(height)) {
		return pl, false
	}
	pl.normal = climb.Point{}.Plus(1/pl.slope, gradient)
	// The reflection that takes the last axis to the normal takes the others into the plane.
	mirror := pl.normal
	mirror[pl.Dim] += math.Copysign(1, mirror[pl.Dim])
	for i := range pl.Dim {
		pl.basis[i] = pl.Axes[i].Plus(-2*mirror[i]/mirror.Dot(mirror), mirror)
	}
	rise := (height - side*e.height(z.Plus(-probe, pl.normal))) / probe
	multiplier := max(0, rise/pl.slope)
	lagrangian := func(s climb.Point) float64 {
		at := pl.point(s)
		return side*e.height(at) - multiplier*(e.drop(at)-drop)
	}
	ok := isFinite(rise) && pl.Survey(lagrangian, climb.Point{}, height, math.Inf(1))
	pl.scale = math.Sqrt(rise*rise + pl.Slope.Dot(pl.Slope))
	return pl, ok
}
