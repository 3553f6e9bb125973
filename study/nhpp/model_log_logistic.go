package nhpp

import (
	"math"

	"github.com/relstudy/relstudy/study/internal/special"
)

// logLogistic is G(t) = (τt)^k/(1 + (τt)^k).
func logLogistic() *family {
	const tau, k = 0, 1
	return &family{
		id: "log-logistic", name: "Log-logistic", aliases: []string{"loglogistic"},
		variables: []variable{
			positive("tau", `\tau`, func(p *shape, d *spread) (float64, float64) { return -d.logMean, 1 / p.value[k] }).second(),
			positive("k", "k", perLogDeviation),
		},
		peaks: true,
		edges: []edge{{limit: powerLaw(), moves: []string{"tau"}, keeps: "k"}},
		notation: Notation{
			Plain:     "(tau*t)^k/(1 + (tau*t)^k)",
			Mean:      `\theta \frac{(\tau t)^k}{1 + (\tau t)^k}`,
			Intensity: `\frac{\theta k \tau^k t^{k-1}}{\left(1 + (\tau t)^k\right)^2}`,
			LogLikelihood: `n \ln\left(\theta k \tau^k\right) + (k-1) \sum_{i=1}^{n} \ln x_i` +
				` - 2 \sum_{i=1}^{n} \ln\left(1 + (\tau x_i)^k\right) - m(T)`,
		},
		level: func(p *shape, at instant) level {
			z := p.value[k] * (p.link[tau] + at.log)
			return level{-special.Softplus(math.Abs(z)), z > 0}
		},
		logSlope: func(p *shape, at instant) float64 {
			if at.t == 0 {
				return p.link[tau] + at.logPower(p.value[k]-1)
			}
			return p.link[k] - at.log + logLogisticDensity(p.value[k]*(p.link[tau]+at.log))
		},
	}
}

// logLogisticDensity is the logarithm of the standard logistic density.
func logLogisticDensity(z float64) float64 {
	z = -math.Abs(z)
	return z - 2*math.Log(1+math.Exp(z))
}
