package pdf

import (
	"image/color"

	"github.com/relstudy/relstudy/render/internal/typeset"
)

// slab is a strip of the page that never breaks: a line, a row of a table, a figure.
type slab struct {
	height float64
	marks  []mark
}

// mark draws something once the slab has its place. x and down lead from the slab's top left corner.
type mark struct {
	x, down float64
	draw    func(sheet *typeset.Sheet, x, y float64)
}

func (s slab) draw(sheet *typeset.Sheet, left, top float64) {
	for _, m := range s.marks {
		m.draw(sheet, left+m.x, top-m.down)
	}
}

// place puts another slab into this one, and grows this one to hold it.
func (s *slab) place(other slab, x, down float64) {
	for _, m := range other.marks {
		s.marks = append(s.marks, mark{m.x + x, m.down + down, m.draw})
	}
	s.height = max(s.height, down+other.height)
}

func (s *slab) write(box typeset.Box, x, baseline float64, colour color.Color) {
	s.marks = append(s.marks, mark{x, baseline, func(sheet *typeset.Sheet, x, y float64) { sheet.Draw(box, x, y, colour) }})
}

func (s *slab) fill(x, down, width, height float64, colour color.Color) {
	s.marks = append(s.marks, mark{x, down + height, func(sheet *typeset.Sheet, x, y float64) {
		sheet.Fill(typeset.Rectangle(x, y, width, height), colour)
	}})
}

// headroom is what a reader sees above the place that a link leads to.
const headroom = 10

// target makes the slab the place that references to the label lead to.
func (s *slab) target(label string) {
	s.marks = append(s.marks, mark{0, -headroom, func(sheet *typeset.Sheet, _, y float64) { sheet.Target(label, y) }})
}

// item is a slab in a column of them.
type item struct {
	slab
	baseline  float64 // of a line of text, down from the top
	space     float64 // above; dropped at the top of a page
	elastic   bool    // the space may grow to fill the page
	keep      bool    // the page must not break above
	framed    bool    // inside the box of findings
	runsOn    bool    // a line of a paragraph, but not its first
	opens     opening
	reminder  []mark // added to a row of a table that comes first after a break
	equations int    // how many in a row end with this line
}

// opening says what a line is the first of.
type opening uint8

const (
	opensSection    opening = iota + 1 // at the top level
	opensBackMatter                    // references or an appendix
)

func heightOf(items []item) float64 {
	height := 0.0
	for _, it := range items {
		height += it.space + it.height
	}
	return height
}

// stack joins items into one slab.
func stack(items []item) slab {
	var s slab
	for _, it := range items {
		s.place(it.slab, 0, s.height+it.space)
	}
	return s
}

// together forbids a page break among the items, and above them.
func together(items []item) []item {
	for i := range items {
		items[i].keep = true
	}
	return items
}
