package figure

import (
	"math"

	"github.com/relstudy/relstudy/render/internal/doc"
	"github.com/relstudy/relstudy/render/internal/typeset"
)

// DrawOn draws a plot on a sheet's page, within the style's size; x and top are from the page's top left.
// Where Draw would make the figure taller, DrawOn makes its text smaller. To avoid that, reserve the
// Size of a Drawing and Place it.
func DrawOn(sheet *typeset.Sheet, fonts *typeset.Fonts, plot doc.Plot, style Style, x, top float64) {
	drawing := Draw(plot, fonts, style)
	for drawing.style.Height > style.Height && style.TextSize > 1 {
		style.TextSize *= 0.94
		drawing = Draw(plot, fonts, style)
	}
	drawing.Place(sheet, x, top)
}

// Place puts the drawing on a sheet's page; x and top are from the page's top left.
func (d *Drawing) Place(sheet *typeset.Sheet, x, top float64) {
	_, pageHeight := sheet.Size()
	sheet.Push()
	defer sheet.Pop()
	sheet.Translate(x, pageHeight-top-d.style.Height)
	shapes, captions := d.marks()
	for _, s := range shapes {
		if s.width == 0 {
			sheet.Fill(s.path, s.colour)
			continue
		}
		pen := typeset.Pen{Colour: s.colour, Width: s.width}
		for _, dash := range s.dashes {
			pen.Dashes = append(pen.Dashes, dash.Points())
		}
		sheet.Stroke(s.path, pen)
	}
	for _, text := range captions {
		if !text.upwards {
			sheet.Draw(text.box, text.at.X.Points(), text.at.Y.Points(), grey(0))
			continue
		}
		sheet.Push()
		sheet.Translate(text.at.X.Points(), text.at.Y.Points())
		sheet.Rotate(math.Pi / 2)
		sheet.Draw(text.box, 0, 0, grey(0))
		sheet.Pop()
	}
}

func (d *Drawing) pdf() ([]byte, error) {
	sheet := typeset.NewSheet(d.fonts, d.style.Width, d.style.Height, typeset.Metadata{Title: d.description})
	sheet.AddPage()
	d.Place(sheet, 0, 0)
	return sheet.Bytes()
}
