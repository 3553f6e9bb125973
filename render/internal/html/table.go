package html

import (
	"bytes"
	"errors"
	"strings"

	"github.com/relstudy/relstudy/render/internal/doc"
	"github.com/relstudy/relstudy/render/internal/tabular"
)

const (
	// textWidth is the room for a table in the ems of its estimate, on a wide screen and on paper alike.
	textWidth = 50
	// A table of up to shortLines stays on one page in print; a part of more than longLines scrolls on screen.
	shortLines, longLines = 26, 45
	largestDownload       = 2 << 20
)

func (w *writer) table(t *doc.Table) {
	parts, dense := tabular.Fit(t, textWidth)
	lines := 0
	for _, part := range parts {
		lines += part.Lines()
	}
	w.printf("<figure class=\"%s\" id=\"%s\">\n", classes("table", when(lines <= shortLines, "short"), when(dense, "dense")), anchor(t.Label()))
	w.caption("Table", t.Number, t.Caption)
	for _, part := range parts {
		w.printf("<div class=\"%s\">\n", classes("part", when(part.Lines() > longLines, "long")))
		for _, rows := range part.Folded() {
			w.printf("<table aria-label=\"Table %s\">\n", t.Number)
			w.head(part)
			w.rows(rows, part.Columns)
			w.printf("</table>\n")
		}
		w.printf("</div>\n")
	}
	w.notes(t.Notes)
	w.download(t)
	w.printf("</figure>\n")
}

func (w *writer) notes(notes []doc.Text) {
	if len(notes) == 0 {
		return
	}
	w.printf("<div class=\"notes\">\n")
	for _, note := range notes {
		w.printf("<p class=\"note\">%s</p>\n", w.text(note))
	}
	w.printf("</div>\n")
}

func when(condition bool, class string) string {
	if condition {
		return class
	}
	return ""
}

func classes(names ...string) string {
	return strings.Join(strings.Fields(strings.Join(names, " ")), " ")
}

// attribute is nothing for an empty value.
func attribute(name, value string) string {
	if value == "" {
		return ""
	}
	return " " + name + `="` + value + `"`
}

func (w *writer) head(part tabular.Part) {
	w.printf("<thead>\n")
	if groups := part.Groups(); groups != nil {
		w.printf("<tr>")
		for _, group := range groups {
			if group.Heading == nil {
				w.printf("<td></td>")
			} else {
				w.printf(`<th scope="colgroup" colspan="%d">%s</th>`, group.End-group.First, w.text(group.Heading))
			}
		}
		w.printf("</tr>\n")
	}
	w.printf("<tr>")
	for _, column := range part.Columns {
		w.printf(`<th scope="col"%s>%s</th>`, attribute("class", when(column.Align == doc.Left, "left")), w.text(column.Heading))
	}
	w.printf("</tr>\n</thead>\n")
}

func (w *writer) rows(rows []tabular.Row, columns []tabular.Column) {
	w.printf("<tbody>\n")
	for _, row := range rows {
		w.WriteString("<tr>")
		for i, column := range columns {
			if row == nil {
				w.WriteString("<td>⋮</td>")
			} else {
				w.cell(row[i], column)
			}
		}
		w.WriteString("</tr>\n")
	}
	w.printf("</tbody>\n")
}

func (w *writer) cell(cell doc.Cell, column tabular.Column) {
	const widestUnwrapped = 11
	content := cell.Content()
	markup := w.text(content)
	if cell.Bold {
		markup = "<b>" + markup + "</b>"
	}
	if cell.Flagged {
		markup += `<sup class="dagger">†</sup>`
	}
	padding := column.Padding(cell)
	if padding.After != "" {
		markup += "<span" + attribute("data-after", padding.After) + "></span>"
	}
	wraps := cell.Number == nil && tabular.Width(content) > min(widestUnwrapped, column.Width)
	class := classes(when(column.Align == doc.Left, "left"), when(wraps, "wraps"), when(cell.Flagged, "flagged"))
	w.WriteString("<td" + attribute("class", class) + attribute("data-before", padding.Before) +
		attribute("data-raised", padding.Raised) + ">" + markup + "</td>")
}

func (w *writer) download(t *doc.Table) {
	hasCSV := false
	for _, column := range t.Columns {
		hasCSV = hasCSV || column.Key != ""
	}
	if !hasCSV {
		return
	}
	var csv boundedBuffer
	name := escape(t.ID) + ".csv"
	err := t.WriteCSV(&csv)
	if errors.Is(err, tooLarge{}) {
		w.printf("<p class=\"download\">The whole table is too large for this page: it is in tables/%s.</p>\n", name)
		return
	}
	w.fail(err)
	w.printf("<p class=\"download\"><a download=\"%s\" href=\"%s\">Download %[1]s</a></p>\n",
		name, dataURL("text/csv;charset=utf-8", csv.data.Bytes()))
}

// boundedBuffer stops a table of millions of rows as soon as it is too large to embed.
type boundedBuffer struct{ data bytes.Buffer }

type tooLarge struct{}

func (tooLarge) Error() string { return "too large to embed" }

func (b *boundedBuffer) Write(p []byte) (int, error) {
	if b.data.Len()+len(p) > largestDownload {
		return 0, tooLarge{}
	}
	return b.data.Write(p)
}
