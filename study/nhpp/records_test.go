package nhpp_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
)

// pattern draws one failure's place in (0, 1), or outside it if the failure is not seen.
type pattern struct {
	name string
	draw func() float64
}

// drawPattern picks a shape of record without using the code under test.
func drawPattern(rng *rand.Rand) pattern {
	between := func(low, high float64) float64 { return low * math.Pow(high/low, rng.Float64()) }
	shape, scale, centre, other := between(0.4, 5), between(0.05, 2), between(0.1, 1), rng.Float64()
	narrow, wide := between(1e-4, 0.03), between(0.02, 0.3)
	patterns := []pattern{
		{"exponential", func() float64 { return scale * rng.ExpFloat64() }},
		{"weibull", func() float64 { return scale * math.Pow(rng.ExpFloat64(), 1/shape) }},
		{"lognormal", func() float64 { return scale * math.Exp(rng.NormFloat64()*1.5/shape) }},
		{"lomax", func() float64 { return scale / 10 * math.Expm1(rng.ExpFloat64()/shape) }},
		{"power", func() float64 { return math.Pow(rng.Float64(), 1/shape) }},
		{"flat", rng.Float64},
		{"bell", func() float64 { return centre + wide*rng.NormFloat64() }},
		{"peak", func() float64 { return centre + narrow*rng.NormFloat64() }},
		{"bursts", func() float64 {
			if rng.Float64() < 0.4 {
				return other + narrow*rng.NormFloat64()
			}
			return centre + wide*rng.NormFloat64()
		}},
	}
	return patterns[rng.IntN(len(patterns))]
}

// drawRecord makes times, tied times or counts of equal or unequal width, with or without a tail, from
// 3 to 400 failures and in a unit from 1e-6 to 1e12.
func drawRecord(seed uint64) observed {
	rng := rand.New(rand.NewPCG(seed, 7))
	p, n := drawPattern(rng), int(3*math.Pow(134, rng.Float64()*rng.Float64()+0.25*rng.Float64()))
	unit := math.Pow(10, -6+18*rng.Float64())
	var times []float64
	for len(times) < min(n, 400) {
		if t := p.draw(); t > 0 && t < 1 {
			times = append(times, t*unit)
		}
	}
	slices.Sort(times)
	o := observed{Times: times, End: unit}
	form := []string{"tail", "no tail", "ties", "equal counts", "unequal counts"}[rng.IntN(5)]
	switch form {
	case "no tail":
		o.End = times[len(times)-1]
	case "ties":
		for i, t := range times {
			times[i] = math.Ceil(t/unit*32) / 32 * unit
		}
	case "equal counts", "unequal counts":
		ends := make([]float64, 3+rng.IntN(1+rng.IntN(80)))
		for i := range ends {
			if ends[i] = float64(i+1) / float64(len(ends)) * unit; form == "unequal counts" && i < len(ends)-1 {
				ends[i] = rng.Float64() * unit
			}
		}
		slices.Sort(ends)
		o = observed{Times: ends, Counts: make([]int, len(ends)), End: unit}
		for _, t := range times {
			i, _ := slices.BinarySearch(ends, t)
			o.Counts[i]++
		}
	}
	o.Name = fmt.Sprintf("seed %d (%s, %s, %d failures)", seed, p.name, form, len(times))
	return o
}
