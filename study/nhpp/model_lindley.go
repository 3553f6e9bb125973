package nhpp

import (
	"math"

	"github.com/relstudy/relstudy/study/internal/special"
)

// lindley is G(t) = 1 − (1 + bt/(b + 1))·e^(−bt): a mixture of Goel–Okumoto and Erlang in the ratio b to 1.
// Since that ratio is also a rate, the fit depends on the unit of time.
func lindley() *family {
	const b = 0
	return &family{
		id: "lindley", name: "Lindley",
		variables:     []variable{positive("b", "b", perMeanTime)},
		unitDependent: true, unimodal: true,
		edges: []edge{{limit: linearRate(), moves: []string{"b"}}},
		notation: Notation{
			Plain:     "1 - (b + 1 + b*t)/(b + 1) * exp(-b*t)",
			Mean:      `\theta \left(1 - \frac{b + 1 + bt}{b + 1} e^{-bt}\right)`,
			Intensity: `\frac{\theta b^2}{b + 1} (1 + t) e^{-bt}`,
			LogLikelihood: `n \ln \frac{\theta b^2}{b + 1} + \sum_{i=1}^{n} \ln(1 + x_i) - b \sum_{i=1}^{n} x_i` +
				` - m(T)`,
		},
		prepare: func(p *shape) { p.constant = 2*p.link[b] - special.Softplus(p.link[b]) },
		level: func(p *shape, at instant) level {
			if p.link[b]+at.log < negligibleLog {
				return level{log: p.constant + at.log + math.Log1p(at.t/2)}
			}
			x := p.times(b, at)
			return level{special.LogBelowTangent(x/(p.value[b]+1)) - x/(1+1/p.value[b]), true}
		},
		logSlope: func(p *shape, at instant) float64 { return p.constant + math.Log1p(at.t) - p.times(b, at) },
	}
}
