package nhpp

import "math"

// weibull is G(t) = 1 − exp(−b·t^a).
func weibull() *family {
	const a, b = 0, 1
	return &family{
		id: "weibull", name: "Weibull", aliases: []string{"generalised-goel", "generalized-goel"},
		variables: []variable{
			positive("a", "a", perLogDeviation),
			positive("b", "b", func(p *shape, d *spread) (float64, float64) { return -p.value[a]*d.logMean - 0.5, 1 }).second(),
		},
		peaks: true,
		edges: []edge{{limit: powerLaw(), moves: []string{"b"}, keeps: "a"}},
		notation: Notation{
			Plain:     "1 - exp(-b*t^a)",
			Mean:      `\theta \left(1 - e^{-b t^a}\right)`,
			Intensity: `\theta a b t^{a-1} e^{-b t^a}`,
			LogLikelihood: `n \ln(\theta a b) + (a-1) \sum_{i=1}^{n} \ln x_i - b \sum_{i=1}^{n} x_i^a` +
				` - m(T)`,
		},
		level: func(p *shape, at instant) level { return fromLogHazard(p.link[b] + p.value[a]*at.log) },
		logSlope: func(p *shape, at instant) float64 {
			if at.t == 0 {
				return p.link[b] + at.logPower(p.value[a]-1)
			}
			logH := p.link[b] + p.value[a]*at.log
			return p.link[a] + logH - math.Exp(logH) - at.log
		},
	}
}
