package pdf

import (
	"slices"

	"github.com/relstudy/relstudy/render/internal/doc"
	"github.com/relstudy/relstudy/render/internal/figure"
	"github.com/relstudy/relstudy/render/internal/typeset"
)

const (
	figureGutter = 16.0
	// A figure gives up this share of its height at most, to stay on the page of its text.
	mostSqueeze = 0.2
)

// figures floats the figure that starts the blocks, beside the next one if both are simple enough to be
// small. It returns how many it took.
func (g *galley) figures(blocks []doc.Block) int {
	var row []*doc.Figure
	for _, block := range blocks[:min(2, len(blocks))] {
		if f, ok := block.(*doc.Figure); ok {
			row = append(row, f)
		}
	}
	style := figure.Style{Width: (measure - figureGutter) / 2, Height: 180, TextSize: 8, Greyscale: g.greyscale}
	if len(row) == 1 || slices.ContainsFunc(row, isCrowded) {
		row = row[:1]
		style.Width, style.Height, style.TextSize = 360, 215, 9
	}
	g.float(&float{kind: figureFloat, items: g.figureRow(row, style), squeezed: func(by float64) []item {
		if by > mostSqueeze*style.Height {
			return nil
		}
		lower := style
		lower.Height -= by
		return g.figureRow(row, lower)
	}})
	return len(row)
}

func isCrowded(f *doc.Figure) bool {
	const mostLabels = 7
	labels := 0
	for _, series := range f.Plot.Series {
		if series.Label != nil {
			labels++
		}
	}
	return labels > mostLabels
}

// figureRow sets the figures side by side, with their captions below.
func (p press) figureRow(row []*doc.Figure, style figure.Style) []item {
	const captionGap = 6
	var pictures, captions item
	var lines []item
	for i, f := range row {
		s := shape{width: measure, size: captionSize}
		if len(row) > 1 {
			s = shape{left: float64(i) * (style.Width + figureGutter), width: style.Width, size: captionSize, align: flushLeft}
		}
		drawing := figure.Draw(f.Plot, p.fonts, style)
		width, height := drawing.Size()
		pictures.place(slab{height, []mark{{draw: func(sheet *typeset.Sheet, x, y float64) {
			_, pageHeight := sheet.Size()
			drawing.Place(sheet, x, pageHeight-y)
		}}}}, s.left+(s.width-width)/2, 0)
		pictures.target(f.Label())
		lines = p.caption("Figure "+f.Number, f.Caption, s)
		captions.place(stack(lines), 0, 0)
	}
	if len(row) > 1 {
		lines = []item{captions}
	}
	lines[0].space = captionGap
	return append([]item{pictures}, together(lines)...)
}

// caption is centred if it has one line.
func (p press) caption(name string, text doc.Text, s shape) []item {
	if len(text) > 0 {
		name += ". "
	}
	atoms := p.atoms(append(doc.Text{{Text: name, Style: doc.Bold}}, text...), s.size)
	if widthOf(atoms) <= s.width {
		s.align = centred
	}
	return p.lines(atoms, s)
}
