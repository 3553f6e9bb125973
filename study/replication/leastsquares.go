package replication

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// residuals fills out for the given parameter values, and reports whether they are admissible.
type residuals func(values, out []float64) bool

// leastSquares is Levenberg–Marquardt in relative steps. gonum has no least-squares minimiser, and its
// general ones stop short of the ten digits that printed tables can have.
func leastSquares(f residuals, start []float64, count int) []float64 {
	const (
		maxSteps   = 60
		maxDamping = 1e6
		settled    = 1e-9
	)
	values, current, trial := slices.Clone(start), make([]float64, count), make([]float64, count)
	if len(values) == 0 || !f(values, current) {
		return values
	}
	damping := 1e-3
	for range maxSteps {
		jacobian, ok := relativeJacobian(f, values, current)
		if !ok {
			break
		}
		before := floats.Norm(current, 2)
		for ; damping < maxDamping; damping *= 10 {
			if next, ok := dampedStep(jacobian, values, current, damping); ok && f(next, trial) && floats.Norm(trial, 2) < before {
				values, current, trial = next, trial, current
				damping /= 10
				break
			}
		}
		if floats.Norm(current, 2) >= before*(1-settled) {
			break
		}
	}
	return values
}

// size is the scale of a relative step from value.
func size(value float64) float64 {
	if value == 0 {
		return 1
	}
	return math.Abs(value)
}

func relativeJacobian(f residuals, values, current []float64) (*mat.Dense, bool) {
	const step = 1e-7
	jacobian, moved := mat.NewDense(len(current), len(values), nil), make([]float64, len(current))
	for j := range values {
		nudged := slices.Clone(values)
		nudged[j] += step * size(values[j])
		if !f(nudged, moved) {
			return nil, false
		}
		floats.Sub(moved, current)
		floats.Scale(1/step, moved)
		jacobian.SetCol(j, moved)
	}
	return jacobian, true
}

func dampedStep(jacobian *mat.Dense, values, current []float64, damping float64) ([]float64, bool) {
	var normal mat.Dense
	normal.Mul(jacobian.T(), jacobian)
	for j := range values {
		normal.Set(j, j, normal.At(j, j)*(1+damping))
	}
	var gradient, step mat.VecDense
	gradient.MulVec(jacobian.T(), mat.NewVecDense(len(current), current))
	if step.SolveVec(&normal, &gradient) != nil {
		return nil, false
	}
	next := slices.Clone(values)
	for j := range next {
		next[j] -= step.AtVec(j) * size(values[j])
	}
	return next, true
}
