package nhpp

import "math"

// gumbel2 is G(t) = exp(−b·t^(−a)), the Fréchet distribution.
func gumbel2() *family {
	const a, b = 0, 1
	return &family{
		id: "gumbel2", name: "Type-2 Gumbel", aliases: []string{"type-2-gumbel", "frechet", "inverse-weibull"},
		variables: []variable{
			positive("a", "a", perLogDeviation),
			positive("b", "b", func(p *shape, d *spread) (float64, float64) {
				return p.value[a]*d.logMean - p.link[a] - math.Log(d.logDeviation), 1
			}).second(),
		},
		peaks: true,
		edges: []edge{{limit: powerLaw(), moves: []string{"a", "b"}}},
		notation: Notation{
			Plain:     "exp(-b*t^(-a))",
			Mean:      `\theta \exp\left(-b t^{-a}\right)`,
			Intensity: `\theta a b t^{-a-1} \exp\left(-b t^{-a}\right)`,
			LogLikelihood: `n \ln(\theta a b) - (a + 1) \sum_{i=1}^{n} \ln x_i - b \sum_{i=1}^{n} x_i^{-a}` +
				` - m(T)`,
		},
		level: func(p *shape, at instant) level { return fromLogReversedHazard(p.link[b] - p.value[a]*at.log) },
		logSlope: func(p *shape, at instant) float64 {
			return p.link[a] + frechetLogSlope(p.link[b]-p.value[a]*at.log, at)
		},
	}
}

// fromLogReversedHazard is the level e^(−z), given ln z.
func fromLogReversedHazard(logZ float64) level {
	mirrored := fromLogHazard(logZ)
	return level{mirrored.log, !mirrored.upper}
}

// frechetLogSlope is ln(z·e^(−z)/t), given ln z.
func frechetLogSlope(logZ float64, at instant) float64 {
	if at.t == 0 {
		return math.Inf(-1)
	}
	return logZ - math.Exp(logZ) - at.log
}
