package nhpp_test

import (
	"math"
	"strings"
	"testing"

	"github.com/relstudy/relstudy/study/nhpp"
)

func errorOf[T any](_ T, err error) string {
	if err == nil {
		return "no error"
	}
	return err.Error()
}

func TestMistakesAreExplained(t *testing.T) {
	times, counts := must(nhpp.NewTimes([]float64{1, 2}, 3)), must(nhpp.NewCounts([]float64{2, 4}, []int{1, 1}))
	bind := func([]nhpp.Value) func(float64) nhpp.Point { return nil }
	for want, got := range map[string]string{
		"failure 2 is at time 1, before":                   errorOf(nhpp.NewTimes([]float64{2, 1}, 0)),
		"failure 1 is at time NaN":                         errorOf(nhpp.NewTimes([]float64{math.NaN()}, 0)),
		"failure 1 is at time -1":                          errorOf(nhpp.NewTimes([]float64{-1}, 2)),
		"before the last failure at 2":                     errorOf(nhpp.NewTimes([]float64{2}, 1)),
		"observation ends at 0":                            errorOf(nhpp.NewTimes(nil, 0)),
		"1 intervals but 2 counts":                         errorOf(nhpp.NewCounts([]float64{1}, []int{1, 2})),
		"there are no intervals":                           errorOf(nhpp.NewCounts(nil, nil)),
		"interval 2 ends at 1":                             errorOf(nhpp.NewCounts([]float64{1, 1}, []int{1, 2})),
		"a count cannot be negative":                       errorOf(nhpp.NewCounts([]float64{1}, []int{-1})),
		"takes the total above":                            errorOf(nhpp.NewCounts([]float64{1, 2}, []int{math.MaxInt32, 1})),
		"outside the observation":                          errorOf(times.Until(4)),
		"no interval ends by time 1":                       errorOf(counts.Until(1)),
		"the scale is 0":                                   errorOf(times.Scaled(0)),
		`weibull has no parameter "c": it has theta, a, b`: errorOf(model("weibull").Fix("c", 1)),
		"theta must be above 0, not 0":                     errorOf(model("weibull").Fix("theta", 0)),
		"mu must be a finite number":                       errorOf(model("lognormal").Fix("mu", math.Inf(1))),
		"a must be a whole number, not 2.5":                errorOf(model("erlang").Fix("a", 2.5)),
		"erlang needs a value for b":                       errorOf(model("erlang").Curve(map[string]float64{"theta": 1})),
		"too many to simulate":                             errorOf(typicalCurve("weibull", 1e12).Simulate(nil, times)),
		"needs an ID and a Bind function":                  errorOf(nhpp.Define(nhpp.Definition{})),
		`own cannot have a parameter named "theta"`:        errorOf(nhpp.Define(nhpp.Definition{ID: "own", Bind: bind, Variables: []nhpp.Variable{{Name: "theta"}}})),
	} {
		if !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestUntilKeepsWhatWasSeen(t *testing.T) {
	times := must(must(nhpp.NewTimes([]float64{1, 2, 2, 5}, 9)).Until(2))
	counts := must(must(must(nhpp.NewCounts([]float64{1, 3, 6}, []int{4, 2, 1})).Until(5)).Scaled(10))
	if at, n := times.At(2); times.End() != 2 || times.Failures() != 3 || at != 2 || n != 3 {
		t.Errorf("times: got %d failures by %v", times.Failures(), times.End())
	}
	if at, n := counts.At(0); counts.End() != 30 || counts.Failures() != 6 || counts.Len() != 2 || at != 10 || n != 4 {
		t.Errorf("counts: got %d failures by %v", counts.Failures(), counts.End())
	}
}

func TestLookupTakesAliases(t *testing.T) {
	for name, want := range map[string]string{"Delayed S-shaped": "erlang", "DUANE": "power-law", "Fréchet": "gumbel2", "Goel–Okumoto": "goel-okumoto"} {
		if m, ok := nhpp.Lookup(name); !ok || m.ID() != want {
			t.Errorf("%s is not found as %s", name, want)
		}
	}
	if _, ok := nhpp.Lookup(""); ok {
		t.Error("the empty name is found")
	}
}
