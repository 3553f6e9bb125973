package forecast

import (
	"math"
	"slices"

	"github.com/relstudy/relstudy/study/nhpp"
)

// slowToFit says whether each refit is a search from many starts, which takes tens to thousands of
// times longer than one of a built-in model. That is so for a user's own model.
func slowToFit(fit nhpp.Result) bool {
	builtIn, ok := nhpp.Lookup(fit.Model.ID())
	return fit.Estimated > 0 && (!ok || builtIn.Notation() != fit.Model.Notation())
}

// mostSimulations bounds the work of a test by what one simulated record costs to fit.
func mostSimulations(fit nhpp.Result) int {
	builtIn, _ := nhpp.Lookup(fit.Model.ID())
	switch {
	case fit.Estimated == 0 || slowToFit(fit): // there is no search
		return 999
	case !slices.Equal(fixedOnes(fit.Model), fixedOnes(builtIn)): // a held parameter makes the search wide
		return 199
	case fit.Estimated > 2:
		return 499
	}
	return 999
}

func fixedOnes(m nhpp.Model) []bool {
	var fixed []bool
	for _, p := range m.Parameters() {
		fixed = append(fixed, p.Fixed)
	}
	return fixed
}

// mostStages bounds the refits of the prequential likelihood. To be fair it is the same for all models,
// and so falls for all when many are slow to fit.
func mostStages(fits []nhpp.Result) int {
	const fewest, most = 2, 20
	const budget = 600 // in refits of a slow model with two parameters; each further one costs fourfold
	cost := 1.0
	for _, fit := range fits {
		if fit.Usable() && slowToFit(fit) {
			cost += math.Pow(4, float64(fit.Estimated-2))
		}
	}
	return max(fewest, min(most, int(budget/cost)))
}
