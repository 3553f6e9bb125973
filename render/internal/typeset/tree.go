package typeset

// node is a part of a parsed formula: one of the types below.
type node interface{ class() class }

// class is TeX's kind of atom, which decides the space round it.
type class uint8

const (
	ordinary class = iota
	operator
	binaryOperator
	relation
	opening
	closing
	punctuation
	inner
	spacing // not an atom
)

// group is a list of nodes.
type group []node

// symbol is one character.
type symbol struct {
	char rune
	tex  string
	kind class
}

// function is an upright name such as ln or max.
type function struct {
	name, tex string
	limits    bool
}

// words is the argument of \text or one of its kin.
type words struct{ command, text string }

// space is measured in eighteenths of an em.
type space struct {
	tex   string
	width float64
}

// scripts is a base with a subscript, a superscript or primes. An absent script is nil.
type scripts struct {
	base     node
	sub, sup group
	primes   int
	placing  string // "limits", "nolimits" or empty
}

// fraction is \frac, \dfrac, \tfrac or \binom.
type fraction struct {
	command      string
	above, below group
}

type radical struct{ index, body group }

// fenced is \left … \right. A delimiter whose char is 0 is invisible.
type fenced struct {
	left, right symbol
	body        group
}

// sized is a delimiter after \big or one of its kin.
type sized struct {
	command   string
	delimiter symbol
	height    float64 // in ems
	kind      class
}

type accented struct {
	command string
	accent  accent
	body    group
}

// styled is \mathrm or another change of alphabet.
type styled struct {
	alphabet alphabet
	body     group
}

func (group) class() class     { return ordinary }
func (s symbol) class() class  { return s.kind }
func (function) class() class  { return operator }
func (words) class() class     { return ordinary }
func (space) class() class     { return spacing }
func (s scripts) class() class { return s.base.class() }
func (fraction) class() class  { return ordinary }
func (radical) class() class   { return ordinary }
func (fenced) class() class    { return inner }
func (s sized) class() class   { return s.kind }
func (accented) class() class  { return ordinary }
func (styled) class() class    { return ordinary }

// stacked says whether the scripts go above and below the base.
func (s scripts) stacked(display bool) bool {
	if s.placing != "" {
		return s.placing == "limits"
	}
	switch base := s.base.(type) {
	case function:
		return display && base.limits
	case symbol:
		return display && base.kind == operator && !base.isIntegral()
	}
	return false
}

func (s symbol) isIntegral() bool { return '∫' <= s.char && s.char <= '∮' }

func (s space) isQuad() bool { return s.width >= 18 }

// classes returns each node's class, with a binary operator that lacks an operand made ordinary.
func (g group) classes() []class {
	classes := make([]class, len(g))
	previous := -1
	for i, n := range g {
		switch classes[i] = n.class(); classes[i] {
		case spacing:
			continue
		case binaryOperator:
			if previous < 0 || classes[previous] != ordinary && classes[previous] != closing && classes[previous] != inner {
				classes[i] = ordinary
			}
		case relation, closing, punctuation:
			if previous >= 0 && classes[previous] == binaryOperator {
				classes[previous] = ordinary
			}
		}
		previous = i
	}
	if previous >= 0 && classes[previous] == binaryOperator {
		classes[previous] = ordinary
	}
	return classes
}

// gaps returns the space before each node in eighteenths of an em, by the rules of TeX.
func gaps(classes []class, inScript bool) []float64 {
	// A row for the left atom and a column for the right. A negative gap is left out in scripts.
	table := [spacing][spacing]float64{
		ordinary:       {0, 3, -4, -5, 0, 0, 0, -3},
		operator:       {3, 3, 0, -5, 0, 0, 0, -3},
		binaryOperator: {-4, -4, 0, 0, -4, 0, 0, -4},
		relation:       {-5, -5, 0, 0, -5, 0, 0, -5},
		closing:        {0, 3, -4, -5, 0, 0, 0, -3},
		punctuation:    {-3, -3, 0, -3, -3, -3, -3, -3},
		inner:          {-3, 3, -4, -5, -3, 0, -3, -3},
	}
	gaps := make([]float64, len(classes))
	left := opening
	for i, right := range classes {
		if right == spacing {
			continue
		}
		if gap := table[left][right]; gap > 0 || !inScript {
			gaps[i] = max(gap, -gap)
		}
		left = right
	}
	return gaps
}
