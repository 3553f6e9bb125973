package nhpp

// erlang is the gamma family with a whole shape a, which is given and never estimated.
func erlang() *family {
	f := gamma()
	f.id, f.name, f.aliases = "erlang", "Erlang", []string{"delayed-s-shaped", "yamada-s-shaped"}
	f.variables[0].whole, f.variables[0].start = true, 2
	f.notation = Notation{
		Plain:     "1 - exp(-b*t) * sum((b*t)^i/i!, i < a)",
		Mean:      `\theta \left(1 - e^{-bt} \sum_{i=0}^{a-1} \frac{(bt)^i}{i!}\right)`,
		Intensity: `\frac{\theta b^a t^{a-1} e^{-bt}}{(a-1)!}`,
		LogLikelihood: `n \ln \frac{\theta b^a}{(a-1)!} + (a-1) \sum_{i=1}^{n} \ln x_i - b \sum_{i=1}^{n} x_i` +
			` - m(T)`,
	}
	return f
}
