package nhpp

import "math"

// truncatedGumbel is G(t) = (exp(−c·e^(−bt)) − e^(−c))/(1 − e^(−c)), the distribution of the largest
// extreme cut off at 0.
func truncatedGumbel() *family {
	const b, c = 0, 1
	return &family{
		id: "truncated-gumbel", name: "Truncated Gumbel", aliases: []string{"truncated-gumbel-max"},
		variables: []variable{
			positive("b", "b", perDeviation),
			positive("c", "c", func(p *shape, d *spread) (float64, float64) {
				return p.value[b]*d.mean - p.link[b] - math.Log(d.deviation) - 0.5, 1
			}).second(),
		},
		peaks: true,
		edges: []edge{
			{limit: goelOkumoto(), moves: []string{"c"}, keeps: "b"},
			{limit: exponentialRate(), moves: []string{"b", "c"}},
			constantRate("b"),
		},
		notation: Notation{
			Plain:     "(exp(-c*exp(-b*t)) - exp(-c))/(1 - exp(-c))",
			Mean:      `\theta \frac{\exp\left(-c e^{-bt}\right) - e^{-c}}{1 - e^{-c}}`,
			Intensity: `\frac{\theta b c}{1 - e^{-c}} e^{-bt} \exp\left(-c e^{-bt}\right)`,
			LogLikelihood: `n \ln \frac{\theta b c}{1 - e^{-c}} - b \sum_{i=1}^{n} x_i - c \sum_{i=1}^{n} e^{-b x_i}` +
				` - m(T)`,
		},
		prepare: func(p *shape) { p.constant = logRise(p.value[c], p.link[c]) },
		level: func(p *shape, at instant) level {
			x := p.times(b, at)
			logZ := p.link[c] - x
			z := math.Exp(logZ)
			switch {
			case x > 0.5 && z < 1:
				return level{logRise(z, logZ) - p.constant, true}
			case x > 1e-100 && math.Abs(p.link[c]) < safeLog/2:
				return level{log: math.Log(-math.Expm1(p.value[c]*math.Expm1(-x))) - z - p.constant}
			}
			logGap := p.link[c] + logRise(x, p.link[b]+at.log)
			return level{log: logRise(math.Exp(logGap), logGap) - z - p.constant}
		},
		logSlope: func(p *shape, at instant) float64 {
			logZ := p.link[c] - p.times(b, at)
			return p.link[b] + logZ - math.Exp(logZ) - p.constant
		},
	}
}
