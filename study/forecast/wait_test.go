package forecast

import (
	"math"
	"testing"

	"github.com/relstudy/relstudy/study/nhpp"
)

func TestNextFailureAtAConstantRate(t *testing.T) {
	// On a long, even record at 1000 failures a day the wait is nearly exponential.
	f := combined(t, daily(1000, 1000, 1000, 1000, 1000, 1000), models("power-law")...)
	rate := 1000 * (2 + 1/(3*math.Log(1.5))) / 3 // the slowing future starts a little lower
	for _, probability := range []float64{1e-6, 0.1, 0.5} {
		if got, want := f.NextFailure(probability), -math.Log1p(-probability)/rate; !near(got, want, 0.02) {
			t.Errorf("at %v got %v, want about %v", probability, got, want)
		}
	}
}

func TestNextFailureAgreesWithInterval(t *testing.T) {
	f := combined(t, growing(100), nhpp.Catalogue()...)
	wait := f.NextFailure(0.9)
	before, _ := f.Interval(1+0.999*wait, 0.8)
	if after, _ := f.Interval(1+1.001*wait, 0.8); before != 0 || after != 1 {
		t.Errorf("around the wait %v the lower limit goes from %v to %v, want 0 to 1", wait, before, after)
	}
}

func TestNextFailureMayNeverCome(t *testing.T) {
	f := combined(t, daily(20, 8, 2, 1, 0, 0, 0, 0, 0, 0), models("goel-okumoto")...)
	for probability, want := range map[float64]float64{0: 0, 0.9: math.Inf(1), 1: math.Inf(1)} {
		if got := f.NextFailure(probability); got != want {
			t.Errorf("at %v got %v, want %v", probability, got, want)
		}
	}
}

func TestTestingToReach(t *testing.T) {
	record, allowed := daily(9, 7, 5, 4), -math.Log(0.9)
	decaying := given("goel-okumoto", values{"theta": 40, "b": 0.25})
	for _, c := range []struct {
		name                       string
		model                      nhpp.Model
		reliability, mission, want float64
	}{
		{"a falling rate", decaying, 0.9, 2, 4*math.Log(40*-math.Expm1(-0.5)/allowed) - 4},
		{"met already", decaying, 0.9, 0.01, 0},
		{"certainty", decaying, 1, 2, math.Inf(1)},
		{"a constant rate", given("power-law", values{"theta": 6, "b": 1}), 0.9, 2, math.Inf(1)},
		{"met now, but the rate rises for ever", given("power-law", values{"theta": 1e-40, "b": 60}), 0.9, 2, math.Inf(1)},
		// The root beyond the peak of 100·(exp(−t²/10⁶) − exp(−(t + 2)²/10⁶)) = −ln 0.9, by SciPy's brentq.
		{"met now, but not at the peak to come", given("rayleigh", values{"theta": 100, "b": 1e-6}), 0.9, 2, 1245.8866963 - 4},
	} {
		got, reached := combined(t, record, c.model).TestingToReach(c.reliability, c.mission)
		if !near(got, c.want, 1e-8) || reached == math.IsInf(c.want, 1) {
			t.Errorf("%s: got %v, %v, want %v", c.name, got, reached, c.want)
		}
	}
}
