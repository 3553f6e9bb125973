// Package pdf sets a document as a single-column article. Blocks become a galley of lines and a queue of
// floating tables and figures, which are then dealt onto pages.
package pdf

import (
	"image/color"
	"strconv"
	"strings"

	"github.com/relstudy/relstudy/render/internal/doc"
	"github.com/relstudy/relstudy/render/internal/typeset"
)

// Lengths are in points. The measure is the same on both paper sizes, and so are the line breaks.
const (
	measure      = 436.0
	topMargin    = 76.0
	bottomMargin = 68.0

	bodySize    = 11.0
	smallSize   = 10.0 // abstract, quotations, references
	captionSize = 9.5
	headSize    = 9.0
	noteSize    = 8.5
	lineSpacing = 1.28
)

// Write returns the PDF of a resolved document.
func Write(d *doc.Document, fonts *typeset.Fonts, greyscale bool) ([]byte, error) {
	width, height := 595.28, 841.89
	if d.Page == doc.Letter {
		width, height = 612, 792
	}
	g := &galley{press: press{fonts: fonts, greyscale: greyscale, pageHeight: height - topMargin - bottomMargin}}
	g.frontMatter(d)
	for _, section := range d.Sections {
		g.section(section, frame{width: measure, size: bodySize})
	}

	sheet := typeset.NewSheet(fonts, width, height, metadata(d))
	left := (width - measure) / 2
	head := g.shortened(g.atoms(doc.Text{{Text: d.Title, Style: doc.Italic}}, headSize), measure-50, headSize)
	for i, page := range paginate(g.text, g.floats, g.pageHeight) {
		sheet.AddPage()
		number := fonts.Line(doc.Plain(strconv.Itoa(i+1)), captionSize)
		if i > 0 {
			baseline := height - topMargin + 27
			sheet.Draw(head, left, baseline, color.Black)
			sheet.Draw(number, left+measure-number.Width, baseline, color.Black)
			sheet.Fill(typeset.Rectangle(left, baseline-6, measure, 0.35), color.Black)
		}
		g.drawPage(sheet, page, left, height-topMargin)
		if i == 0 {
			sheet.Draw(number, (width-number.Width)/2, bottomMargin-28, color.Black)
		}
	}
	return sheet.Bytes()
}

func metadata(d *doc.Document) typeset.Metadata {
	var names []string
	for _, author := range d.Authors {
		names = append(names, author.Name)
	}
	return typeset.Metadata{
		Title: d.Title, Author: strings.Join(names, "; "), Keywords: strings.Join(d.Keywords, ", "),
		Creator: d.Creator, Date: d.Date,
	}
}

// press holds what every part of the layout needs.
type press struct {
	fonts      *typeset.Fonts
	greyscale  bool
	pageHeight float64 // between the margins
}

// colour is c or, in greyscale, the grey that is as light.
func (p press) colour(c color.Color) color.Color {
	if p.greyscale {
		return color.GrayModel.Convert(c)
	}
	return c
}

func (p press) drawPage(sheet *typeset.Sheet, page []item, left, top float64) {
	for i, it := range page {
		top -= it.space
		if it.framed && (i == 0 || !page[i-1].framed) {
			end := i
			for end < len(page) && page[end].framed {
				end++
			}
			height := heightOf(page[i:end]) - it.space
			outline := typeset.Rectangle(left, top-height, measure, height)
			sheet.Fill(outline, p.colour(color.NRGBA{0xf3, 0xf6, 0xfa, 0xff}))
			sheet.Stroke(outline, typeset.Pen{Colour: p.colour(color.NRGBA{0x5b, 0x77, 0x99, 0xff}), Width: 0.5})
		}
		it.draw(sheet, left, top)
		top -= it.height
	}
}
