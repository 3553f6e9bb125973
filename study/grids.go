package study

import (
	"math"

	"github.com/relstudy/relstudy/study/internal/special"
)

// gridsWithDefaults fills in the grids that the study leaves out.
func (r *Results) gridsWithDefaults() Grids {
	grids, record := r.Study.Grids, r.Study.Dataset.Record
	if grids.Mean == nil || grids.Intensity == nil {
		observed := make([]float64, record.Len())
		for i := range observed {
			observed[i], _ = record.At(i)
		}
		if grids.Mean == nil {
			grids.Mean = observed
		}
		if grids.Intensity == nil {
			grids.Intensity = observed
		}
	}
	if grids.Mission == nil {
		// Over three times between failures, reliability falls to about 5%.
		grids.Mission = roundGrid(max(3*recentGap(r.Study), r.Mission))
	}
	if grids.Release == nil {
		last := record.End()
		for _, decision := range r.Decisions {
			last = max(last, decision.Recommendation.Time)
		}
		grids.Release = roundGrid(1.5 * last)
	}
	return grids
}

// roundGrid reaches last in 12 to 30 round steps.
func roundGrid(last float64) []float64 {
	step := roundDown(last / 12)
	return steps(step, step, int(math.Ceil(special.Round(last/step, 12))))
}

// roundDown is the largest of 1, 2 or 5 times a power of ten that does not exceed x.
func roundDown(x float64) float64 {
	x = special.Round(x, 12)
	power := math.Pow10(int(math.Floor(math.Log10(x) + 1e-13)))
	for _, factor := range []float64{5, 2} {
		if round := special.Round(factor*power, 12); round <= x {
			return round
		}
	}
	return power
}

// recentGap is the mean time between failures in the last quarter of the record.
func recentGap(s *Study) float64 {
	record := s.Dataset.Record
	recent := record.Failures()
	if earlier, err := record.Until(0.75 * record.End()); err == nil {
		recent -= earlier.Failures()
	}
	return record.End() / 4 / float64(max(recent, 1))
}

func shortMission(s *Study) float64 {
	if s.Target != nil {
		return s.Target.Mission
	}
	return roundDown(recentGap(s))
}
