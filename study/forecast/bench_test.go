package forecast

import (
	"slices"
	"testing"

	"github.com/relstudy/relstudy/study/nhpp"
)

// BenchmarkStudy times all that a report asks of this package: the validation, the forecast with a
// band of 100 intervals, the wait for the next failure and the testing for a target.
func BenchmarkStudy(b *testing.B) {
	for _, study := range []struct {
		name     string
		failures float64
		models   []nhpp.Model
	}{
		{"30 failures, 4 models", 30, models("goel-okumoto", "erlang", "lindley", "rayleigh")},
		{"30 failures, 4 models with a fixed shape", 30, []nhpp.Model{
			given("pareto", values{"a": 2}), given("gumbel2", values{"a": 2}), given("log-logistic", values{"k": 2}), given("erlang", values{"a": 3}),
		}},
		{"30 failures, 200 formulas", 30, slices.Repeat([]nhpp.Model{written("1 - exp(-b*t)"), written("1 - exp(-b*t^a)")}, 100)},
		{"30 failures, 18 models", 30, nhpp.Catalogue()},
		{"90 failures, 18 models", 90, nhpp.Catalogue()},
		{"831 failures, 18 models", 831, nhpp.Catalogue()},
		{"a million failures, 18 models", 1e6, nhpp.Catalogue()},
	} {
		b.Run(study.name, func(b *testing.B) {
			record := growing(study.failures)
			fits := fitAll(record, study.models...)
			for b.Loop() {
				must(Validate(b.Context(), record, fits, Options{Seed: 1}))
				f, _ := Combine(record, fits)
				for i := range 100 {
					f.Interval(1+float64(i+1)/400, 0.95)
				}
				f.NextFailure(0.5)
				f.TestingToReach(0.9, 0.05)
			}
		})
	}
}

func BenchmarkExpected(b *testing.B) {
	f := combined(b, growing(100), nhpp.Catalogue()...)
	b.ReportAllocs()
	for b.Loop() {
		f.Expected(1.25)
	}
}
