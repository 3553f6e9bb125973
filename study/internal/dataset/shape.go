package dataset

import "math"

// shape sums up a run of values. NaN, which stands for an unreadable cell, is passed over.
type shape struct {
	n                  int
	rises, falls, ties int
	first, last        float64
	least, most        float64
	step               float64 // between the first two values
	otherSteps         int
	fractions          int
}

func shapeOf(values []float64) shape {
	var s shape
	for _, x := range values {
		if math.IsNaN(x) {
			continue
		}
		if x != math.Trunc(x) {
			s.fractions++
		}
		if s.n++; s.n == 1 {
			s.first, s.last, s.least, s.most = x, x, x, x
			continue
		}
		switch {
		case x > s.last:
			s.rises++
		case x < s.last:
			s.falls++
		default:
			s.ties++
		}
		if s.n == 2 {
			s.step = x - s.last
		} else if math.Abs(x-s.last-s.step) > 1e-6*math.Abs(s.step) {
			s.otherSteps++
		}
		s.last, s.least, s.most = x, min(s.least, x), max(s.most, x)
	}
	return s
}

func (s shape) alwaysRises() bool { return s.falls == 0 && s.ties == 0 }
func (s shape) alwaysFalls() bool { return s.rises == 0 && s.ties == 0 && s.n > 1 }
func (s shape) isEven() bool      { return s.step != 0 && s.otherSteps == 0 }
func (s shape) isTally() bool     { return s.fractions == 0 && s.least >= 0 }
func (s shape) isBinary() bool    { return s.isTally() && s.most <= 1 }

// isCounter holds for row numbers from 0 or 1, in either direction, of which a few may be missing.
func (s shape) isCounter() bool {
	return s.isTally() && s.least <= 1 && (s.alwaysRises() || s.alwaysFalls()) && s.most <= float64(s.n+(s.n+4)/8)
}

func (s shape) couldBeRunningTotal() bool { return s.falls == 0 && s.rises >= 4 }

// countsAgain holds for row numbers that start afresh now and then.
func (s shape) countsAgain() bool {
	return s.first == 1 && s.step == 1 && s.falls > 0 && s.otherSteps == s.falls && s.falls*4 < s.n
}

// isNearlySorted holds where values rise but for a slip or two, which chance would hardly give.
func (s shape) isNearlySorted() bool {
	return s.falls <= 1 || s.falls <= max(2, s.n/10) && s.falls*4 <= s.n
}

// resolution is the last decimal place that any of the values uses, or 0 if they use more than nine.
func resolution(values []float64) float64 {
	scale := 1.0
	for _, x := range values {
		for math.Round(x*scale)/scale != x && !math.IsNaN(x) {
			if scale *= 10; scale > 1e9 {
				return 0
			}
		}
	}
	return 1 / scale
}

// runningSums adds up in whole units of the last decimal place, so that 0.1 and 0.2 make 0.3 and a
// list of intervals gives the same record as the times that it came from.
func runningSums(values []float64) []float64 {
	sums := make([]float64, len(values))
	sum, scale := 0.0, math.Round(1/resolution(values))
	for i, x := range values {
		if math.IsInf(scale, 0) {
			sum += x
			sums[i] = sum
		} else {
			sum += math.Round(x * scale)
			sums[i] = sum / scale
		}
	}
	return sums
}

// spread picks at most a thousand items, evenly from first to last.
func spread[T any](items []T) []T {
	const enough = 1000
	if len(items) <= enough {
		return items
	}
	picked := make([]T, enough)
	for i := range picked {
		picked[i] = items[int64(i)*int64(len(items)-1)/(enough-1)]
	}
	return picked
}
