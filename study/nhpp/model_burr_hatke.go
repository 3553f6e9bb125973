package nhpp

import "math"

// burrHatke is G(t) = 1 − e^(−bt)/(1 + bt).
func burrHatke() *family {
	const b = 0
	return &family{
		id: "burr-hatke", name: "Burr–Hatke", aliases: []string{"burr-hatke-exponential"},
		variables: []variable{positive("b", "b", perMeanTime)},
		edges:     []edge{constantRate("b")},
		notation: Notation{
			Plain:     "1 - exp(-b*t)/(1 + b*t)",
			Mean:      `\theta \left(1 - \frac{e^{-bt}}{1 + bt}\right)`,
			Intensity: `\theta b \frac{2 + bt}{(1 + bt)^2} e^{-bt}`,
			LogLikelihood: `n \ln(\theta b) + \sum_{i=1}^{n} \ln \frac{2 + b x_i}{(1 + b x_i)^2} - b \sum_{i=1}^{n} x_i` +
				` - m(T)`,
		},
		level: func(p *shape, at instant) level {
			if logX := p.link[b] + at.log; logX < negligibleLog {
				return level{log: math.Ln2 + logX}
			}
			x := p.times(b, at)
			return level{-x - math.Log1p(x), true}
		},
		logSlope: func(p *shape, at instant) float64 {
			x := p.times(b, at)
			r := 1 / (1 + x)
			return p.link[b] - x + math.Log(r*(1+r))
		},
	}
}
