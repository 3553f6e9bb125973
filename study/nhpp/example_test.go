package nhpp_test

import (
	"fmt"
	"log"
	"math"

	"github.com/relstudy/relstudy/study/nhpp"
)

func Example() {
	record, err := nhpp.NewTimes([]float64{3, 9, 14, 22, 31, 45, 58, 80, 112, 160, 235}, 400)
	if err != nil {
		log.Fatal(err)
	}
	model, _ := nhpp.Lookup("goel-okumoto")
	result := nhpp.Fit(model, record)
	total, _ := result.Region(record, 0.95).Parameter("theta")
	fmt.Println(result.Status)
	fmt.Printf("faults in all: %.1f (%.1f to %.1f)\n", result.Curve.Mean(math.Inf(1)), total.Lower, total.Upper)
	fmt.Printf("chance of 100 more hours without failure: %.2f\n", result.Curve.Reliability(record.End(), 100))
	// Output:
	// converged
	// faults in all: 11.0 (5.7 to 18.9)
	// chance of 100 more hours without failure: 0.97
}

func ExampleFit_noMaximum() {
	record, err := nhpp.NewCounts([]float64{1, 2, 3, 4}, []int{2, 3, 5, 8})
	if err != nil {
		log.Fatal(err)
	}
	model, _ := nhpp.Lookup("goel-okumoto")
	result := nhpp.Fit(model, record)
	fmt.Println(result.Status+":", model.Name(), result.Reason)
	// Output: no-maximum: Goel–Okumoto tends to a constant failure rate on these data
}

func ExampleModel_Fix() {
	model, _ := nhpp.Lookup("lomax")
	model, err := model.Fix("a", 2)
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range model.Parameters() {
		fmt.Println(p.Name, p.Fixed)
	}
	// Output:
	// theta false
	// a true
	// b false
}

func ExampleRegion_Range() {
	record, err := nhpp.NewCounts([]float64{1, 2, 3, 4, 5, 6}, []int{9, 17, 12, 8, 3, 2})
	if err != nil {
		log.Fatal(err)
	}
	model, _ := nhpp.Lookup("delayed-s-shaped")
	region := nhpp.Fit(model, record).Region(record, 0.95)
	next := region.Range(func(c nhpp.Curve) float64 { return c.Between(6, 8) })
	fmt.Printf("expected in the next two weeks: %.1f to %.1f\n", next.Lower, next.Upper)
	// Output: expected in the next two weeks: 0.6 to 4.3
}

func ExampleDefine() {
	// G(t) = t/(t + half), which reaches half of its total at t = half.
	model, err := nhpp.Define(nhpp.Definition{
		ID:        "hyperbolic",
		Variables: []nhpp.Variable{{Name: "half"}},
		Bind: func(values []nhpp.Value) func(float64) nhpp.Point {
			half := values[0].Float
			return func(t float64) nhpp.Point {
				return nhpp.Point{LogG: -math.Log1p(half / t), LogSlope: math.Log(half) - 2*math.Log(t+half)}
			}
		},
	})
	if err != nil {
		log.Fatal(err)
	}
	// These counts are exactly those of theta = 60 and half = 2.
	record, err := nhpp.NewCounts([]float64{1, 2, 3, 4}, []int{20, 10, 6, 4})
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range nhpp.Fit(model, record).Curve.Parameters() {
		fmt.Printf("%s = %.3f\n", p.Name, p.Value)
	}
	// Output:
	// theta = 60.000
	// half = 2.000
}
