package figure

import (
	"math"

	"github.com/relstudy/relstudy/render/internal/typeset"
)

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
