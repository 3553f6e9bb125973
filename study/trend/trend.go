// Package trend asks whether reliability is growing, by the Laplace test.
//
// The null hypothesis is a constant failure rate, under which the factor is close to standard normal.
// It is negative when failures come early, so that the rate falls. The test sees a monotone trend only:
// a rate that rises and then falls can give a factor near 0.
package trend

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/relstudy/relstudy/study/nhpp"
)

// Verdict is the outcome of the test.
type Verdict string

// The verdicts.
const (
	Growth Verdict = "growth"
	Decay  Verdict = "decay"
	None   Verdict = "none"
)

// Result is the Laplace test of a record. A value that does not exist is NaN.
type Result struct {
	Laplace  float64 // the factor of the whole record
	Critical float64 // the factor is significant from this size on
	Verdict  Verdict
	// Factors holds, for each point of the record, the factor had observation stopped there.
	Factors []float64
	// RunningMean holds, for each point, the mean time between the failures so far.
	RunningMean []float64
}

// Test is the two-sided Laplace test at a confidence such as 0.95.
func Test(record nhpp.Record, confidence float64) Result {
	result := Result{Critical: distuv.UnitNormal.Quantile((1 + confidence) / 2), Verdict: None}
	if record.Kind() == nhpp.Counts {
		result.Factors, result.Laplace = countFactors(record)
	} else {
		result.Factors, result.Laplace = timeFactors(record)
	}
	result.RunningMean = make([]float64, record.Len())
	for i := range result.RunningMean {
		t, failures := record.At(i)
		result.RunningMean[i] = ratio(t, float64(failures))
	}
	if result.Laplace <= -result.Critical {
		result.Verdict = Growth
	} else if result.Laplace >= result.Critical {
		result.Verdict = Decay
	}
	return result
}

// timeFactors leaves out the failure at which observation stops, since its time is not random.
func timeFactors(record nhpp.Record) (factors []float64, final float64) {
	factor := func(sum float64, n int, end float64) float64 {
		return ratio(sum-float64(n)*end/2, end*math.Sqrt(float64(n)/12))
	}
	factors, final = make([]float64, record.Len()), math.NaN()
	var sum, last float64
	for i := range factors {
		last, _ = record.At(i)
		final = factor(sum, i, last)
		factors[i], sum = final, sum+last
	}
	if record.End() > last {
		final = factor(sum, record.Len(), record.End())
	}
	return factors, final
}

// countFactors uses that the width-weighted variance of the midpoints is (T³ − Σ width³)/(12 T).
func countFactors(record nhpp.Record) (factors []float64, final float64) {
	factors, final = make([]float64, record.Len()), math.NaN()
	var start, midpoints, cubes float64
	before := 0
	for i := range factors {
		t, n := record.At(i)
		end := t / record.End()
		midpoints += float64(n-before) * (start + end) / 2
		cubes += 3 * start * end * (end - start) // T³ − Σ width³, without the cancellation
		final = ratio(midpoints-float64(n)*end/2, math.Sqrt(float64(n)*cubes/(12*end)))
		factors[i], start, before = final, end, n
	}
	return factors, final
}

func ratio(numerator, denominator float64) float64 {
	if denominator == 0 {
		return math.NaN()
	}
	return numerator / denominator
}
