package nhpp

// goelOkumoto is G(t) = 1 − e^(−bt). For failure times it has a maximum exactly when their mean is below T/2.
func goelOkumoto() *family {
	const b = 0
	return &family{
		id: "goel-okumoto", name: "Goel–Okumoto", aliases: []string{"exponential", "exponential-basic"},
		variables: []variable{positive("b", "b", perMeanTime)},
		unimodal:  true,
		edges:     []edge{constantRate("b")},
		notation: Notation{
			Plain:         "1 - exp(-b*t)",
			Mean:          `\theta \left(1 - e^{-bt}\right)`,
			Intensity:     `\theta b e^{-bt}`,
			LogLikelihood: `n \ln(\theta b) - b \sum_{i=1}^{n} x_i - \theta \left(1 - e^{-bT}\right)`,
		},
		level: func(p *shape, at instant) level {
			if logH := p.link[b] + at.log; logH < negligibleLog {
				return level{log: logH}
			}
			return level{-p.times(b, at), true}
		},
		logSlope:    func(p *shape, at instant) float64 { return p.link[b] - p.times(b, at) },
		sumLogSlope: func(p *shape, s *sample) float64 { return s.n * (p.link[b] - p.value[b]*s.mean) },
	}
}
