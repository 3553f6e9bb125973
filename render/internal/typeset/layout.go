package typeset

import (
	"strings"

	"github.com/relstudy/relstudy/render/internal/doc"
)

// level is TeX's style: the higher, the smaller and tighter.
type level uint8

const (
	displayLevel level = iota
	textLevel
	scriptLevel
	scriptScriptLevel
)

// Proportions, in ems, that suit Liberation Serif.
const (
	scriptScale       = 0.72
	scriptScriptScale = 0.56
	superscriptRise   = 0.37
	axisHeight        = 0.26
	xHeight           = 0.46
	ruleThickness     = 0.048
	dejaVuScale       = 0.84 // DejaVu is drawn larger
)

// setter turns nodes into boxes. It is passed by value, so a change holds for one branch of the tree.
type setter struct {
	fonts    *Fonts
	base     float64
	level    level
	cramped  bool // under a bar or in a subscript, where superscripts rise less
	bold     bool
	alphabet alphabet
}

func (s setter) size() float64 {
	return s.base * [...]float64{1, 1, scriptScale, scriptScriptScale}[s.level]
}

func (s setter) script() setter {
	s.level = min(max(s.level+1, scriptLevel), scriptScriptLevel)
	return s
}

func (s setter) cramp() setter {
	s.cramped = true
	return s
}

// pieces sets a list, cut after relations and binary operators outside brackets, and at quads.
func (s setter) pieces(list group) []Piece {
	classes := list.classes()
	before, mu := gaps(classes, s.level >= scriptLevel), s.size()/18
	var pieces []Piece
	var piece Piece
	complete, brackets := false, 0
	for i, n := range list {
		piece.Gap += before[i] * mu
		if gap, ok := n.(space); ok {
			if piece.Gap += gap.width * mu; gap.isQuad() && i > 0 {
				complete, piece.Break = true, AtQuad
			}
			continue
		}
		if complete && (classes[i] != relation || piece.Break == AtQuad) {
			pieces, piece = append(pieces, piece), Piece{}
		}
		piece.Width, piece.Gap = piece.Width+piece.Gap, 0
		piece.Append(s.set(n))
		complete = brackets <= 0 && (classes[i] == relation || classes[i] == binaryOperator)
		switch classes[i] {
		case relation:
			piece.Break = AfterRelation
		case binaryOperator:
			piece.Break = AfterOperator
		case opening:
			brackets++
		case closing:
			brackets = max(0, brackets-1)
		}
	}
	piece.Width, piece.Gap = piece.Width+piece.Gap, 0
	return append(pieces, piece)
}

func (s setter) set(n node) Box {
	switch n := n.(type) {
	case group:
		return Join(s.pieces(n))
	case symbol:
		box, _ := s.symbol(n)
		return box
	case function:
		return s.fonts.text(strings.ReplaceAll(n.name, " ", "\u2009"), s.weight(), s.size())
	case words:
		style := map[string]doc.Style{"textit": doc.Italic, "textbf": doc.Bold, "texttt": doc.Mono}[n.command]
		return s.fonts.text(n.text, style|s.weight(), s.size())
	case scripts:
		if n.stacked(s.level == displayLevel) {
			return s.limits(n)
		}
		return s.scripts(n)
	case fraction:
		return s.fraction(n)
	case radical:
		return s.radical(n)
	case fenced:
		return s.fence(n.left.char, s.set(n.body), n.right.char)
	case sized:
		return s.delimiter(n.delimiter.char, n.height*s.size())
	case accented:
		return s.accented(n)
	case styled:
		s.alphabet = n.alphabet
		return s.set(n.body)
	}
	return Box{}
}

func (s setter) weight() doc.Style {
	if s.bold || s.alphabet == boldRoman || s.alphabet == boldItalic {
		return doc.Bold
	}
	return 0
}

// symbol returns the box and the italic correction that its width includes.
func (s setter) symbol(n symbol) (Box, float64) {
	if n.kind == operator {
		return s.largeOperator(n)
	}
	style, size := s.weight(), s.size()
	slanted := s.alphabet.slants(n.char)
	if slanted {
		style |= doc.Italic
	}
	char := s.alphabet.letter(n.char)
	switch char {
	case '∣':
		char = '|'
	case '⋅':
		char = '·'
	}
	preferred := s.fonts.styled(style)
	if preferred.glyph(char) == nil || strings.ContainsRune("→←↔⇔↑↓∩", char) { // Liberation's are too small
		preferred, size = s.fonts.symbols, size*dejaVuScale
	}
	font, char := s.fonts.choose(preferred, char)
	g := font.glyph(char)
	var x, y, correction float64
	if slanted && s.alphabet != textItalic {
		// The italic is a text face: its f, j and p would run into their neighbours.
		x, correction = max(0, 0.01-g.left)*size, max(0.01, g.right+0.025-g.advance)*size
	}
	if strings.ContainsRune("+−=<>×÷≈≠≡∼≃∗·∘→←↔⇒⇐⇔↦∈∉∝⋯", char) {
		y = axisHeight*s.size() - (g.top+g.bottom)/2*size
	}
	var box Box
	box.Place(font.set(string(char), size), x, y)
	box.Width += correction
	return box, correction
}

func (s setter) largeOperator(n symbol) (Box, float64) {
	heights, preferred := [2]float64{1.35, 0.95}, s.fonts.regular
	if n.isIntegral() {
		heights, preferred = [2]float64{2, 1.15}, s.fonts.symbols
	}
	font, char := s.fonts.choose(preferred, n.char)
	g := font.glyph(char)
	size := heights[min(s.level, textLevel)] * s.size() / (g.top - g.bottom)
	var box Box
	box.Place(font.set(string(char), size), 0.04*s.size()-g.left*size, axisHeight*s.size()-(g.top+g.bottom)/2*size)
	box.Width = (g.right-g.left)*size + 0.08*s.size()
	if n.isIntegral() {
		return box, 0.4 * box.Width
	}
	return box, 0
}

// nucleus sets the base of scripts, and says whether they sit as they do on a single letter.
func (s setter) nucleus(n node) (box Box, correction float64, isLetter bool) {
	switch n := n.(type) {
	case symbol:
		box, correction = s.symbol(n)
		return box, correction, n.kind != operator
	case group:
		if len(n) == 1 {
			return s.nucleus(n[0])
		}
	case accented:
		if letter, ok := onlySymbol(n.body); ok {
			_, correction, isLetter = s.nucleus(letter)
		}
	case function, words, styled:
		isLetter = true
	}
	return s.set(n), correction, isLetter
}

func onlySymbol(body group) (symbol, bool) {
	if len(body) != 1 {
		return symbol{}, false
	}
	only, ok := body[0].(symbol)
	return only, ok
}

func (s setter) scripts(n scripts) Box {
	box, correction, isLetter := s.nucleus(n.base)
	em := s.size()
	rise, drop := superscriptRise*em, 0.16*em
	if s.cramped {
		rise = 0.3 * em
	} else if s.level == displayLevel {
		rise = 0.41 * em
	}
	if !isLetter {
		rise, drop = max(rise, box.Height-0.28*em), max(drop, box.Depth+0.04*em)
	}
	subX := box.Width - correction
	box.Append(s.primes(n.primes))
	sup, sub := s.script().set(n.sup), s.script().cramp().set(n.sub)
	rise, drop = max(rise, sup.Depth+xHeight/4*em), max(drop, sub.Height-0.8*xHeight*em)
	if n.sup != nil && n.sub != nil {
		drop = max(drop, 0.24*em)
		lack := max(0, 3.5*ruleThickness*em-(rise-sup.Depth+drop-sub.Height))
		rise, drop = rise+lack/2, drop+lack/2
	}
	if n.sup != nil {
		box.Place(sup, box.Width+0.015*em, rise)
	}
	if n.sub != nil {
		box.Place(sub, subX, -drop)
	}
	box.Width += 0.035 * em
	return box
}

// primes need no raising, since the font draws them raised.
func (s setter) primes(count int) Box {
	return s.fonts.regular.set(strings.Repeat("′", count), s.size())
}

func (s setter) limits(n scripts) Box {
	base, em := s.set(n.base), s.size()
	base.Append(s.primes(n.primes))
	sup, sub := s.script().set(n.sup), s.script().cramp().set(n.sub)
	width := max(base.Width, sup.Width, sub.Width)
	var box Box
	box.Place(base, (width-base.Width)/2, 0)
	if n.sub != nil {
		box.Place(sub, (width-sub.Width)/2, -base.Depth-max(0.6*em, sub.Height+0.14*em))
	}
	if n.sup != nil {
		box.Place(sup, (width-sup.Width)/2, base.Height+max(0.2*em, sup.Depth+0.11*em))
	}
	return box
}

func (s setter) fraction(n fraction) Box {
	switch n.command {
	case "dfrac":
		s.level = displayLevel
	case "tfrac":
		s.level = textLevel
	}
	parts, em := s, s.size()
	parts.level = min(s.level+1, scriptScriptLevel)
	above, below := parts.set(n.above), parts.cramp().set(n.below)
	rise, drop, clearance := 0.42*em, 0.35*em, 1.6*ruleThickness*em
	if s.level == displayLevel {
		rise, drop, clearance = 0.66*em, 0.68*em, 3.3*ruleThickness*em
	}
	width, margin := max(above.Width, below.Width)+0.1*em, 0.1*em
	var box Box
	box.Place(above, margin+(width-above.Width)/2, max(rise, axisHeight*em+clearance+above.Depth))
	box.Place(below, margin+(width-below.Width)/2, -max(drop, below.Height+clearance-axisHeight*em))
	box.Width = width + 2*margin
	if n.command == "binom" {
		return s.fence('(', box, ')')
	}
	box.Place(rule(width, ruleThickness*em), margin, (axisHeight-ruleThickness/2)*em)
	return box
}
