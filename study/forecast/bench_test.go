package forecast

import (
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
