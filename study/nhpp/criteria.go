package nhpp

import "math"

// Criteria measure how well a curve fits a record. One that does not exist is NaN.
type Criteria struct {
	LogLik, AIC, BIC float64
	// SSE sums the squared differences between m(t) and the cumulative count over the record's N points.
	// MSE is SSE/(N − k), for k estimated parameters.
	SSE, MSE, R2 float64
	// Bias is the mean of m(t) minus the count: above 0 where the curve overestimates.
	Bias float64
	// These sum the squared differences relative to m(t), and relative to the count.
	PredictiveRatioRisk, PredictivePower float64
}

// Assess compares a curve with a record. estimated is the number of parameters that came from the
// data, theta included.
func Assess(c Curve, r Record, estimated int) Criteria {
	points, k := float64(r.Len()), float64(estimated)
	var meanCount, variation float64
	for i := range r.Len() {
		_, count := r.At(i)
		meanCount += float64(count)
	}
	meanCount /= points
	a := Criteria{LogLik: c.LogLikelihood(r)}
	for i := range r.Len() {
		t, count := r.At(i)
		y, m := float64(count), c.Mean(t)
		miss := m - y
		a.SSE += miss * miss
		a.Bias += miss
		variation += (y - meanCount) * (y - meanCount)
		if count > 0 {
			a.PredictiveRatioRisk += (miss / m) * (miss / m)
			a.PredictivePower += (miss / y) * (miss / y)
		}
	}
	a.AIC = 2*k - 2*a.LogLik
	a.BIC = k*math.Log(float64(r.Failures())) - 2*a.LogLik
	a.MSE = a.SSE / max(0, points-k)
	a.R2 = 1 - a.SSE/variation
	a.Bias /= points
	for _, value := range []*float64{
		&a.LogLik, &a.AIC, &a.BIC, &a.SSE, &a.MSE, &a.R2, &a.Bias, &a.PredictiveRatioRisk, &a.PredictivePower,
	} {
		if !isFinite(*value) {
			*value = math.NaN()
		}
	}
	return a
}
