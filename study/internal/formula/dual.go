package formula

import "math"

// dual is a value with its derivative in t. The value is kept as a constant anchor plus the rest, so that
// the anchors cancel exactly in 1 − exp(−x) for a tiny x, and in 1 − G far in the tail.
type dual struct {
	anchor      float64
	rest, slope wide
}

func constant(x float64) dual { return dual{anchor: x} }

func (a dual) value() wide {
	if a.anchor == 0 {
		return a.rest
	}
	return widen(a.anchor).add(a.rest)
}

func (a dual) scaled(x float64) dual { return dual{a.anchor * x, a.rest.times(x), a.slope.times(x)} }

func (a dual) neg() dual { return dual{-a.anchor, a.rest.neg(), a.slope.neg()} }

func (a dual) add(b dual) dual {
	anchor := a.anchor + b.anchor
	if math.Abs(anchor) < roundoff*math.Abs(a.anchor) {
		anchor = 0
	}
	return dual{anchor, a.rest.add(b.rest), a.slope.add(b.slope)}
}

func (a dual) sub(b dual) dual { return a.add(b.neg()) }

func (a dual) mul(b dual) dual {
	if a.anchor == 0 && b.anchor == 0 {
		return dual{rest: a.rest.mul(b.rest), slope: a.slope.mul(b.rest).add(a.rest.mul(b.slope))}
	}
	value := b.value()
	return dual{
		anchor: a.anchor * b.anchor,
		rest:   b.rest.times(a.anchor).add(a.rest.mul(value)),
		slope:  a.slope.mul(value).add(b.slope.times(a.anchor)).add(a.rest.mul(b.slope)),
	}
}

func (a dual) div(b dual) dual {
	below := b.value()
	if b.anchor != 0 && b.rest.m == 0 && b.slope.m == 0 {
		return dual{a.anchor / b.anchor, a.rest.div(below), a.slope.div(below)}
	}
	// Anchors and rests go separately, so that the slope of x/(1 + x) survives a huge x.
	cross := a.slope.mul(b.rest).sub(b.slope.mul(a.rest))
	cross = cross.add(a.slope.times(b.anchor).sub(b.slope.times(a.anchor)))
	q := dual{rest: a.value().div(below), slope: cross.div(below).div(below)}
	if q.rest.scale == 0 && q.rest.m > 0.5 && q.rest.m < 2 {
		q.anchor, q.rest = 1, a.sub(b).value().div(below)
	}
	return q
}

func (a dual) exp() dual {
	var e dual
	if rest := a.rest.float(); math.Abs(rest) < 0.5 && math.Abs(a.anchor) < ordinaryLog {
		e = dual{anchor: 1, rest: a.rest.through(math.Expm1, 1)}
		if a.anchor != 0 {
			e = e.scaled(math.Exp(a.anchor))
		}
	} else {
		e.rest = fromLog(1, a.anchor+rest)
	}
	e.slope = a.slope.mul(e.value())
	return e
}

func (a dual) ln() dual {
	value := a.value()
	l := dual{slope: a.slope.div(value)}
	if a.anchor > 0 && math.Abs(a.rest.float()) < a.anchor/2 {
		l.anchor, l.rest = math.Log(a.anchor), a.rest.times(1/a.anchor).through(math.Log1p, 1)
	} else {
		l.rest = widen(value.log())
	}
	return l
}

func (a dual) pow(b dual) dual {
	base := a.value()
	if base.m > 0 {
		return b.mul(a.ln()).exp()
	}
	exponent := b.value().float()
	switch whole := exponent == math.Trunc(exponent) && b.slope.m == 0; {
	case whole && exponent == 0:
		return constant(1)
	case whole && exponent == 1:
		return a
	case base.m == 0 && exponent > 0:
		return dual{}
	case base.m == 0 && exponent < 0:
		return dual{rest: widen(math.Inf(1))}
	case whole && base.m < 0:
		return a.neg().pow(b).scaled(1 - 2*math.Abs(math.Mod(exponent, 2)))
	}
	return dual{rest: widen(math.NaN()), slope: widen(math.NaN())}
}
