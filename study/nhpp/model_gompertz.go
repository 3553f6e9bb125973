package nhpp

import "math"

// gompertz is G(t) = 1 − exp(−c(e^(bt) − 1)), the distribution of the smallest extreme cut off at 0.
func gompertz() *family {
	const b, c = 0, 1
	// hazard is c(e^(bt) − 1), or 0 where it must be taken in logarithms.
	hazard := func(p *shape, x float64) float64 {
		if x > safeLog/2 || x < 1e-100 || math.Abs(p.link[c]) > safeLog/2 {
			return 0
		}
		return p.value[c] * math.Expm1(x)
	}
	logHazard := func(p *shape, x float64, at instant) float64 { return p.link[c] + x + logRise(x, p.link[b]+at.log) }
	return &family{
		id: "gompertz", name: "Gompertz", aliases: []string{"truncated-gumbel-min"},
		variables: []variable{
			positive("b", "b", perDeviation),
			positive("c", "c", func(p *shape, d *spread) (float64, float64) {
				return -p.value[b]*d.mean - p.link[b] - math.Log(d.deviation) - 0.5, 1
			}).second(),
		},
		peaks: true,
		edges: []edge{
			{limit: goelOkumoto(), moves: []string{"b", "c"}},
			{limit: exponentialRate(), moves: []string{"c"}, keeps: "b"},
			constantRate("b"),
		},
		notation: Notation{
			Plain:     "1 - exp(-c*(exp(b*t) - 1))",
			Mean:      `\theta \left[1 - \exp\left(-c \left(e^{bt} - 1\right)\right)\right]`,
			Intensity: `\theta b c e^{bt} \exp\left(-c \left(e^{bt} - 1\right)\right)`,
			LogLikelihood: `n \ln(\theta b c) + b \sum_{i=1}^{n} x_i - c \sum_{i=1}^{n} \left(e^{b x_i} - 1\right)` +
				` - m(T)`,
		},
		level: func(p *shape, at instant) level {
			x := p.times(b, at)
			if h := hazard(p, x); h > 0 {
				return level{-h, true}
			}
			return fromLogHazard(logHazard(p, x, at))
		},
		logSlope: func(p *shape, at instant) float64 {
			x := p.times(b, at)
			h := hazard(p, x)
			if h == 0 {
				h = math.Exp(logHazard(p, x, at))
			}
			return p.link[b] + p.link[c] + x - h
		},
	}
}
