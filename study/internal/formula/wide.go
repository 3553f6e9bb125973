package formula

import "math"

// wide is a number with an almost unlimited range: m·e^scale. Within the ordinary range the scale is 0,
// and outside it m is ±1.
type wide struct{ m, scale float64 }

const (
	ordinaryLog = 345 // a product of two ordinary numbers is still a float64
	ordinaryMax = 1e150
	// roundoff is the share of its terms below which a sum is only rounding error, and so is taken as 0.
	roundoff = 1e-15
)

func widen(x float64) wide {
	if size := math.Abs(x); size > ordinaryMax || size < 1/ordinaryMax && x != 0 {
		return wide{math.Copysign(1, x), math.Log(size)}
	}
	return wide{m: x}
}

// fromLog is e^log with the sign given.
func fromLog(sign, log float64) wide {
	switch {
	case math.IsNaN(sign) || math.IsNaN(log):
		return wide{m: math.NaN()}
	case math.Abs(log) < ordinaryLog:
		return wide{m: math.Copysign(math.Exp(log), sign)}
	case math.IsInf(log, -1):
		return wide{}
	}
	return wide{math.Copysign(1, sign), log}
}

func (a wide) float() float64 {
	if a.scale == 0 {
		return a.m
	}
	return a.m * math.Exp(a.scale)
}

func (a wide) logAbs() float64 {
	if a.scale != 0 {
		return a.scale
	}
	return math.Log(math.Abs(a.m))
}

// log is NaN for a negative number.
func (a wide) log() float64 {
	if a.m < 0 {
		return math.NaN()
	}
	return a.logAbs()
}

func (a wide) neg() wide { return wide{-a.m, a.scale} }

func (a wide) mul(b wide) wide {
	switch {
	case a.scale == 0 && b.scale == 0:
		return widen(a.m * b.m)
	case a.m == 0 || b.m == 0:
		return wide{m: a.m * b.m}
	}
	return fromLog(a.m*b.m, a.logAbs()+b.logAbs())
}

func (a wide) times(x float64) wide {
	switch x {
	case 0:
		return wide{m: 0 * a.m}
	case 1:
		return a
	}
	return a.mul(widen(x))
}

func (a wide) div(b wide) wide {
	if a.scale == 0 && b.scale == 0 {
		return widen(a.m / b.m)
	}
	return fromLog(a.m*b.m, a.logAbs()-b.logAbs())
}

func (a wide) add(b wide) wide {
	switch {
	case a.m == 0:
		return b
	case b.m == 0:
		return a
	case a.scale == 0 && b.scale == 0:
		if sum := a.m + b.m; !(math.Abs(sum) < roundoff*math.Abs(a.m)) {
			return widen(sum)
		}
		return wide{}
	}
	return a.addInLogs(b)
}

func (a wide) addInLogs(b wide) wide {
	larger, smaller := a.logAbs(), b.logAbs()
	if smaller > larger {
		a, b, larger, smaller = b, a, smaller, larger
	}
	switch gap := larger - smaller; {
	case gap > 40:
		return a
	case (a.m < 0) == (b.m < 0):
		return fromLog(a.m, larger+math.Log1p(math.Exp(-gap)))
	case gap < roundoff*math.Abs(larger):
		return wide{}
	default:
		return fromLog(a.m, larger+math.Log(-math.Expm1(-gap)))
	}
}

func (a wide) sub(b wide) wide { return a.add(b.neg()) }

// through applies a function that has f(x) ≈ slope·x near 0, also to numbers too small for a float64.
func (a wide) through(f func(float64) float64, slope float64) wide {
	if a.scale < 0 {
		return a.times(slope)
	}
	return widen(f(a.float()))
}
