package nhpp

import "math"

// rayleigh is G(t) = 1 − e^(−bt²).
func rayleigh() *family {
	const b = 0
	return &family{
		id: "rayleigh", name: "Rayleigh",
		variables: []variable{
			positive("b", "b", func(_ *shape, d *spread) (float64, float64) { return -2 * math.Log(math.Hypot(d.mean, d.deviation)), 1 }),
		},
		unimodal: true,
		edges:    []edge{{limit: powerLaw(), moves: []string{"b"}, power: 2}},
		notation: Notation{
			Plain:         "1 - exp(-b*t^2)",
			Mean:          `\theta \left(1 - e^{-bt^2}\right)`,
			Intensity:     `2 \theta b t e^{-bt^2}`,
			LogLikelihood: `n \ln(2 \theta b) + \sum_{i=1}^{n} \ln x_i - b \sum_{i=1}^{n} x_i^2 - \theta \left(1 - e^{-bT^2}\right)`,
		},
		level: func(p *shape, at instant) level { return fromLogHazard(p.link[b] + 2*at.log) },
		logSlope: func(p *shape, at instant) float64 {
			return math.Ln2 + p.link[b] + at.log - math.Exp(p.link[b]+2*at.log)
		},
		sumLogSlope: func(p *shape, s *sample) float64 {
			return s.n * (math.Ln2 + p.link[b] + s.logMean - math.Exp(p.link[b]+2*math.Log(math.Hypot(s.mean, s.deviation))))
		},
	}
}
