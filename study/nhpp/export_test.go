package nhpp

// Links gives a curve's parameters by name: the logarithm of each positive one, which cannot overflow.
func Links(c Curve) map[string]float64 {
	links := map[string]float64{thetaName: c.logTheta}
	for i, v := range c.model.family.variables {
		links[v.name] = c.shape.link[i]
	}
	return links
}
