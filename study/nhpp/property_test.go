package nhpp_test

import (
	"flag"
	"math"
	"os"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/relstudy/relstudy/study/nhpp"
)

// TestMain seeds the property tests; -rapid.seed=0 draws afresh.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// forEveryModel runs a property on each built-in model, with records of every form.
func forEveryModel(t *testing.T, property func(t *rapid.T, m nhpp.Model, r nhpp.Record)) {
	for _, m := range nhpp.Catalogue() {
		t.Run(m.ID(), rapid.MakeCheck(func(t *rapid.T) {
			o := drawRecord(rapid.Uint64().Draw(t, "seed"))
			t.Log(o.Name)
			property(t, m, o.record())
		}))
	}
}

func TestFittedCurvesAreConsistent(t *testing.T) {
	forEveryModel(t, func(t *rapid.T, m nhpp.Model, r nhpp.Record) {
		res := nhpp.Fit(m, r)
		if !res.Usable() {
			if res.Reason == "" {
				t.Fatalf("%s without a reason", res.Status)
			}
			return
		}
		checkRises(t, res.Curve, r.End())
		for _, i := range []int{0, r.Len() / 2, r.Len() - 1} {
			at, _ := r.At(i)
			checkSlope(t, res.Curve, at)
		}
		if got := res.Curve.LogLikelihood(r); math.Abs(got-res.LogLik) > 1e-7 {
			t.Fatalf("the curve has ln L = %v, the result %v", got, res.LogLik)
		}
		checkNothingNearbyIsHigher(t, res, r)
	})
}

func checkRises(t *rapid.T, c nhpp.Curve, end float64) {
	if c.Mean(0) != 0 || math.IsNaN(c.Intensity(0)) {
		t.Fatalf("m(0) = %v, λ(0) = %v", c.Mean(0), c.Intensity(0))
	}
	last := 0.0
	for at := end * 1e-12; at < end*1e12; at *= 1.7 {
		mean, growth := c.Mean(at), c.Between(at/1.7, at)
		if remaining, _ := c.Remaining(at); !(mean >= last*(1-1e-9) && c.Intensity(at) >= 0 && growth >= 0 && remaining >= 0) {
			t.Fatalf("at %v: m = %v after %v, λ = %v, growth %v, remaining %v", at, mean, last, c.Intensity(at), growth, remaining)
		}
		if last > 0 && math.Abs(mean-last-growth) > 1e-6*mean+1e-300 {
			t.Fatalf("at %v: m grew by %v, but Between gives %v", at, mean-last, growth)
		}
		last = mean
	}
}

func checkSlope(t *rapid.T, c nhpp.Curve, at float64) {
	intensity := c.Intensity(at)
	// The step is one over which the intensity changes by about a thousandth.
	h := at * 1e-3 / (1 + 1e7*math.Abs(math.Log(c.Intensity(at*(1+1e-7))/intensity)) + at*intensity)
	if slope := c.Between(at-h, at+h) / (2 * h); intensity > 1e-200 && !near(slope, intensity, 1e-4) {
		t.Fatalf("at %v: m has slope %v, but λ = %v", at, slope, intensity)
	}
}

func checkNothingNearbyIsHigher(t *rapid.T, res nhpp.Result, r nhpp.Record) {
	for range 10 {
		size, values := rapid.SampledFrom([]float64{1e-4, 1e-2, 0.5}).Draw(t, "size"), map[string]float64{}
		for _, p := range res.Curve.Parameters() {
			if !p.Fixed {
				values[p.Name] = p.Value * math.Exp(size*rapid.Float64Range(-1, 1).Draw(t, p.Name))
			}
		}
		// A parameter that has overflowed cannot be moved from outside.
		if c, err := res.Model.Curve(values); err == nil && c.LogLikelihood(r) > res.LogLik+1e-6 {
			t.Fatalf("%v has ln L = %v, above the fit's %v", values, c.LogLikelihood(r), res.LogLik)
		}
	}
}

func TestUnitOfTimeChangesNothing(t *testing.T) {
	forEveryModel(t, func(t *rapid.T, m nhpp.Model, r nhpp.Record) {
		if m.UnitDependent() != (m.ID() == "lindley") {
			t.Fatal("only Lindley depends on the unit")
		}
		factor := math.Pow(10, rapid.Float64Range(-6, 12).Draw(t, "end")) / r.End()
		a, b := nhpp.Fit(m, r), nhpp.Fit(m, must(r.Scaled(factor)))
		if m.UnitDependent() {
			return
		}
		if a.Status != b.Status || a.Reason != b.Reason {
			t.Fatalf("%s %q became %s %q", a.Status, a.Reason, b.Status, b.Reason)
		}
		checkSameCurve(t, a, b, r.End(), factor)
	})
}

func checkSameCurve(t *rapid.T, a, b nhpp.Result, end, factor float64) {
	for share := 0.1; a.Usable() && share < 1.3; share += 0.1 {
		if x, y := a.Curve.Mean(share*end), b.Curve.Mean(share*end*factor); math.Abs(x-y) > 1e-3*(1+x) {
			t.Fatalf("at %.1f T, m = %v became %v", share, x, y)
		}
	}
}

func TestRefitIsFit(t *testing.T) {
	forEveryModel(t, func(t *rapid.T, m nhpp.Model, r nhpp.Record) {
		earlier, err := r.Until(r.End() * rapid.Float64Range(0.3, 1).Draw(t, "share"))
		if err != nil {
			return
		}
		cold, warm := nhpp.Fit(m, earlier), nhpp.Fit(m, r).Refit(earlier)
		if cold.Status != warm.Status || math.Abs(cold.LogLik-warm.LogLik) > 1e-6 {
			t.Fatalf("Fit gives %s %v, Refit %s %v", cold.Status, cold.LogLik, warm.Status, warm.LogLik)
		}
		checkSameCurve(t, cold, warm, earlier.End(), 1)
	})
}

func TestFixingParametersAtTheirEstimatesKeepsTheMaximum(t *testing.T) {
	forEveryModel(t, func(t *rapid.T, m nhpp.Model, r nhpp.Record) {
		free := nhpp.Fit(m, r)
		if !free.Usable() || slices.ContainsFunc(free.Warnings, func(w string) bool { return w != nhpp.OpenTotal }) {
			return
		}
		for _, p := range free.Curve.Parameters() {
			if rapid.Bool().Draw(t, p.Name) {
				m = must(m.Fix(p.Name, p.Value))
			}
		}
		if res := nhpp.Fit(m, r); !res.Usable() || math.Abs(res.LogLik-free.LogLik) > 1e-6 {
			t.Fatalf("%v: got %s %v %s, want %v", m.Parameters(), res.Status, res.LogLik, res.Reason, free.LogLik)
		}
	})
}
