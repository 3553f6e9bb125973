package nhpp

import (
	"math"

	"github.com/relstudy/relstudy/study/internal/special"
)

// gamma is G(t) = P(a, bt), the regularised incomplete gamma function.
func gamma() *family {
	const a, b = 0, 1
	return &family{
		id: "gamma", name: "Gamma",
		variables: []variable{
			positive("a", "a", func(_ *shape, d *spread) (float64, float64) { return 2 * math.Log(d.mean/d.deviation), 0.7 }),
			positive("b", "b", func(p *shape, d *spread) (float64, float64) {
				return p.link[a] - math.Log(d.mean), 1 / math.Sqrt(p.value[a]/(1+1/(1+p.value[a]))+0.25)
			}).second(),
		},
		peaks: true, unimodal: true,
		edges: []edge{{limit: powerLaw(), moves: []string{"b"}, keeps: "a"}},
		notation: Notation{
			Plain:     "gammacdf(b*t, a)",
			Mean:      `\frac{\theta}{\Gamma(a)} \int_0^{bt} u^{a-1} e^{-u} \, du`,
			Intensity: `\frac{\theta b^a t^{a-1} e^{-bt}}{\Gamma(a)}`,
			LogLikelihood: `n \ln \frac{\theta b^a}{\Gamma(a)} + (a-1) \sum_{i=1}^{n} \ln x_i - b \sum_{i=1}^{n} x_i` +
				` - m(T)`,
		},
		prepare: func(p *shape) { p.gamma = special.NewGamma(p.value[a]) },
		level: func(p *shape, at instant) level {
			log, upper := p.gamma.LogTail(p.times(b, at), p.link[b]+at.log)
			return level{log, upper}
		},
		logSlope: func(p *shape, at instant) float64 {
			if at.t == 0 {
				return p.link[b] + at.logPower(p.value[a]-1)
			}
			return p.gamma.LogKernel(p.times(b, at), p.link[b]+at.log) - at.log
		},
		// Taken about the mean time, so that the terms of a huge shape do not cancel.
		sumLogSlope: func(p *shape, s *sample) float64 {
			mean := instantAt(s.mean)
			return s.n * (p.gamma.LogKernel(p.times(b, mean), p.link[b]+mean.log) + p.value[a]*s.logGap - s.logMean)
		},
	}
}
