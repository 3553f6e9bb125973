package forecast

import "math"

// Weights turns AIC values into Akaike weights, exp(−ΔAIC/2) scaled to sum to 1.
// A NaN stays NaN and takes no part.
func Weights(aic []float64) []float64 {
	lowest := math.Inf(1)
	for _, a := range aic {
		if a < lowest {
			lowest = a
		}
	}
	weights := make([]float64, len(aic))
	total := 0.0
	for i, a := range aic {
		weights[i] = math.Exp((lowest - a) / 2)
		if a == lowest { // also where both are infinite
			weights[i] = 1
		}
		if !math.IsNaN(a) {
			total += weights[i]
		}
	}
	for i := range weights {
		weights[i] /= total
	}
	return weights
}
