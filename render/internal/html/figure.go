package html

import (
	"encoding/json"
	"math"
	"slices"
	"strconv"

	"github.com/relstudy/relstudy/render/internal/doc"
	"github.com/relstudy/relstudy/render/internal/figure"
	"github.com/relstudy/relstudy/render/internal/typeset"
)

// figure writes a plot twice, for wide and for narrow screens, since scaling one down would shrink its text.
func (w *writer) figure(f *doc.Figure) {
	wide := figure.Style{Width: 420, Height: 265, TextSize: 10.5, Greyscale: w.greyscale}
	narrow := figure.Style{Width: 250, Height: 205, TextSize: 9, Greyscale: w.greyscale}
	values, err := json.Marshal(newReadout(f.Plot, wide)) // escapes <, so no text can end the element
	w.fail(err)
	w.printf("<figure class=\"figure\" id=\"%s\">\n<div class=\"plot\">\n", anchor(f.Label()))
	w.Write(figure.Draw(f.Plot, w.fonts, wide).Inline("w"+f.Number, "wide"))
	w.Write(figure.Draw(f.Plot, w.fonts, narrow).Inline("n"+f.Number, "narrow"))
	w.printf("<script type=\"application/json\">%s</script>\n</div>\n", values)
	w.caption("Figure", f.Number, f.Caption)
	w.printf("</figure>\n")
}

// readout is what the script shows under the pointer.
type readout struct {
	X      string          `json:"x"`
	Series []readoutSeries `json:"series"`
}

type readoutSeries struct {
	Key    string  `json:"key"`
	Label  string  `json:"label"`
	Colour string  `json:"colour"`
	Shape  string  `json:"shape"`
	X      numbers `json:"x"`
	Y      numbers `json:"y,omitempty"`
	Lower  numbers `json:"lower,omitempty"`
	Upper  numbers `json:"upper,omitempty"`
}

func newReadout(p doc.Plot, style figure.Style) readout {
	r := readout{X: typeset.Unicode(p.X.Label), Series: []readoutSeries{}}
	for _, series := range p.Series {
		shape := "line"
		switch series.Shape {
		case doc.Points:
			shape = "points"
		case doc.Steps:
			shape = "steps"
		}
		kept := sampled(series.X)
		r.Series = append(r.Series, readoutSeries{
			Key: printable(series.Key), Label: typeset.Unicode(labelOf(series, p)), Colour: figure.Hex(style.Colour(series.Pen)),
			Shape: shape, X: pick(series.X, kept), Y: pick(series.Y, kept), Lower: pick(series.Lower, kept), Upper: pick(series.Upper, kept),
		})
	}
	return r
}

// labelOf names a series by its own label, else by that of its legend entry, else by the axis.
func labelOf(series doc.Series, p doc.Plot) doc.Text {
	for _, other := range slices.Concat([]doc.Series{series}, p.Series) {
		if other.Key == series.Key && other.Label != nil {
			return other.Label
		}
	}
	return p.Y.Label
}

// sampled returns the indices of finite values: all, or more than a screen has pixels for, evenly spread.
func sampled(values []float64) []int {
	const most = 1000
	var indices []int
	stride := 1 + len(values)/most
	for i, value := range values {
		if (i%stride == 0 || i == len(values)-1) && !math.IsNaN(value) && !math.IsInf(value, 0) {
			indices = append(indices, i)
		}
	}
	return indices
}

func pick(values []float64, indices []int) numbers {
	var picked numbers
	for _, i := range indices {
		if i < len(values) {
			picked = append(picked, values[i])
		}
	}
	return picked
}

// numbers are written with the digits that the readout shows, and as null where they are not finite.
type numbers []float64

func (n numbers) MarshalJSON() ([]byte, error) {
	out := []byte{'['}
	for i, value := range n {
		if i > 0 {
			out = append(out, ',')
		}
		switch size := math.Abs(value); {
		case size < 1e5:
			out = strconv.AppendFloat(out, value, 'g', 7, 64)
		case size <= math.MaxFloat64:
			out = strconv.AppendFloat(out, value, 'g', 10, 64)
		default:
			out = append(out, "null"...)
		}
	}
	return append(out, ']'), nil
}
