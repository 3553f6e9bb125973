package replication

import (
	"math"
	"slices"

	"github.com/relstudy/relstudy/study/internal/special"
	"github.com/relstudy/relstudy/study/nhpp"
)

// Cause is a general way in which a column can go wrong.
type Cause string

// The causes, in the order in which they are tried.
const (
	Offset          Cause = "offset"     // printed = recomputed + Constant
	Factor          Cause = "factor"     // printed = recomputed × Constant
	OtherParameters Cause = "parameters" // the same model at Parameters
)

// Explanation is a cause under which every cell of a column is reproduced. Its numbers are rounded to
// the fewest digits that still do that.
type Explanation struct {
	Cause      Cause
	Constant   float64
	Parameters []nhpp.Parameter
}

// spareCells is how many more cells than unknowns an explanation needs: with fewer, anything would fit.
const spareCells = 3

// series is the cells of a column that are not blank.
type series struct {
	quantity Quantity
	times    []float64
	cells    []Cell
}

func (e Estimate) explain(s series, rivals []nhpp.Curve) *Explanation {
	if len(s.cells) < 1+spareCells {
		return nil
	}
	reaches := make([]nhpp.Interval, len(s.cells))
	for i, t := range s.times {
		reaches[i] = e.reach(s.quantity.at(t))
	}
	if offset, ok := s.constant(reaches, func(printed, right float64) float64 { return printed - right }); ok {
		return &Explanation{Cause: Offset, Constant: offset}
	}
	if factor, ok := s.constant(reaches, func(printed, right float64) float64 { return printed / right }); ok {
		return &Explanation{Cause: Factor, Constant: factor}
	}
	if len(s.cells) < e.Len()+spareCells {
		return nil
	}
	for _, start := range append([]nhpp.Curve{e.curve}, rivals...) {
		if curve, ok := e.otherParameters(s, e.valuesOf(start)); ok {
			return &Explanation{Cause: OtherParameters, Parameters: curve.Parameters()}
		}
	}
	return nil
}

// constant finds one value of relation(printed, right) that every cell allows.
func (s series) constant(reaches []nhpp.Interval, relation func(printed, right float64) float64) (float64, bool) {
	low, high := math.Inf(-1), math.Inf(1)
	var typical []float64
	for i, cell := range s.cells {
		value, margin := cell.Printed.Value, cell.Printed.margin()
		corners := []float64{
			relation(value-margin, reaches[i].Lower), relation(value-margin, reaches[i].Upper),
			relation(value+margin, reaches[i].Lower), relation(value+margin, reaches[i].Upper),
		}
		low, high = math.Max(low, slices.Min(corners)), math.Min(high, slices.Max(corners))
		typical = append(typical, relation(value, cell.Recomputed))
	}
	if !(low <= high) || math.IsInf(high-low, 0) {
		return 0, false
	}
	slices.Sort(typical)
	constant := math.Max(low, math.Min(high, typical[len(typical)/2]))
	scatter := typical[len(typical)*3/4] - typical[len(typical)/4]
	const enoughDigits = 5
	for digits := 1; digits < maxDigits; digits++ {
		short := special.Round(constant, digits)
		if low <= short && short <= high && (digits >= enoughDigits || math.Abs(short-constant) <= scatter) {
			return short, true
		}
	}
	return constant, !math.IsNaN(constant)
}

const maxDigits = 16

// otherParameters fits the model to the printed cells, and accepts only a fit that gives every one.
func (e Estimate) otherParameters(s series, start []float64) (nhpp.Curve, bool) {
	misses := func(scale func(Number) float64) residuals {
		return func(values, out []float64) bool {
			curve, ok := e.at(values)
			for i := 0; ok && i < len(out); i++ {
				printed := s.cells[i].Printed
				out[i] = (s.quantity(curve, s.times[i]) - printed.Value) / scale(printed)
				ok = !math.IsNaN(out[i]) && !math.IsInf(out[i], 0)
			}
			return ok
		}
	}
	// Relative misses lead to the right valley; misses in last digits then decide.
	values := leastSquares(misses(func(n Number) float64 { return math.Abs(n.Value) + n.unit() }), start, len(s.cells))
	inLastDigits := misses(Number.margin)
	values = leastSquares(inLastDigits, values, len(s.cells))

	rounded, out := make([]float64, len(values)), make([]float64, len(s.cells))
	for digits := 3; digits <= maxDigits; digits++ {
		for i, value := range values {
			rounded[i] = special.Round(value, digits)
		}
		if inLastDigits(rounded, out) && slices.Min(out) >= -1 && slices.Max(out) <= 1 {
			return e.at(rounded)
		}
	}
	return nhpp.Curve{}, false
}
