package nhpp

import "math"

// inverseRayleigh is G(t) = e^(−b/t²).
func inverseRayleigh() *family {
	const b = 0
	return &family{
		id: "inverse-rayleigh", name: "Inverse Rayleigh",
		variables: []variable{
			positive("b", "b", func(_ *shape, d *spread) (float64, float64) { return 2 * math.Log(d.first), 1 }),
		},
		unimodal: true,
		notation: Notation{
			Plain:     "exp(-b/t^2)",
			Mean:      `\theta e^{-b/t^2}`,
			Intensity: `\frac{2 \theta b}{t^3} e^{-b/t^2}`,
			LogLikelihood: `n \ln(2 \theta b) - 3 \sum_{i=1}^{n} \ln x_i - b \sum_{i=1}^{n} x_i^{-2}` +
				` - \theta e^{-b/T^2}`,
		},
		level:    func(p *shape, at instant) level { return fromLogReversedHazard(p.link[b] - 2*at.log) },
		logSlope: func(p *shape, at instant) float64 { return math.Ln2 + frechetLogSlope(p.link[b]-2*at.log, at) },
	}
}
