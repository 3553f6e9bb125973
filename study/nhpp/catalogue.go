package nhpp

import (
	"slices"
	"strings"
)

// Catalogue lists the built-in models.
func Catalogue() []Model {
	families := []*family{
		goelOkumoto(),
		erlang(),
		lindley(),
		rayleigh(),
		burrHatke(),
		inverseRayleigh(),
		gumbel2(),
		pareto(),
		logLogistic(),
		gamma(),
		weibull(),
		lognormal(),
		inflectionSShaped(),
		truncatedNormal(),
		gompertz(),
		truncatedGumbel(),
		musaOkumoto(),
		powerLaw(),
	}
	models := make([]Model, len(families))
	for i, f := range families {
		models[i] = newModel(f)
	}
	return models
}

// Lookup finds a built-in model by its id or an alias, in any letter case. Spaces, underscores and
// dashes may stand for hyphens.
func Lookup(name string) (Model, bool) {
	key := strings.NewReplacer(" ", "-", "_", "-", "–", "-", "é", "e").Replace(strings.ToLower(name))
	for _, m := range Catalogue() {
		if m.family.id == key || slices.Contains(m.family.aliases, key) {
			return m, true
		}
	}
	return Model{}, false
}
