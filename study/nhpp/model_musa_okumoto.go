package nhpp

import (
	"math"

	"github.com/relstudy/relstudy/study/internal/special"
)

// musaOkumoto is G(t) = ln(1 + bt).
func musaOkumoto() *family {
	const b = 0
	return &family{
		id: "musa-okumoto", name: "Musa–Okumoto", aliases: []string{"logarithmic-poisson"},
		variables: []variable{positive("b", "b", func(_ *shape, d *spread) (float64, float64) { return -d.logMean, 1.5 })},
		unbounded: true, spikesAtZero: true,
		edges: []edge{constantRate("b")},
		notation: Notation{
			Plain:         "ln(1 + b*t)",
			Mean:          `\theta \ln(1 + bt)`,
			Intensity:     `\frac{\theta b}{1 + bt}`,
			LogLikelihood: `n \ln(\theta b) - \sum_{i=1}^{n} \ln(1 + b x_i) - \theta \ln(1 + bT)`,
		},
		level: func(p *shape, at instant) level { return level{log: logLog1p(p.link[b] + at.log)} },
		logSlope: func(p *shape, at instant) float64 {
			if p.link[b]+at.log > safeLog {
				return -at.log
			}
			return p.link[b] - math.Log(1+p.times(b, at))
		},
	}
}

// logLog1p is ln ln(1 + x), given ln x.
func logLog1p(logX float64) float64 {
	if logX < negligibleLog {
		return logX
	}
	return math.Log(special.Softplus(logX))
}
