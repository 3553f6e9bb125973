package html

import (
	"cmp"
	"fmt"
	"html/template"
	"strings"
	"unicode"

	"github.com/relstudy/relstudy/render/internal/doc"
	"github.com/relstudy/relstudy/render/internal/tabular"
	"github.com/relstudy/relstudy/render/internal/typeset"
)

// writer collects the markup of blocks, their headings, and the first mistake.
type writer struct {
	strings.Builder
	fonts     *typeset.Fonts
	greyscale bool
	contents  []heading
	err       error
}

func (w *writer) printf(format string, args ...any) { fmt.Fprintf(w, format, args...) }

func (w *writer) fail(err error) { w.err = cmp.Or(w.err, err) }

// printable replaces bad UTF-8 and the control characters that a page may not hold.
func printable(text string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsControl(c) && !strings.ContainsRune("\t\n\r", c) {
			return unicode.ReplacementChar
		}
		return c
	}, text)
}

func escape(text string) string { return template.HTMLEscapeString(printable(text)) }

// anchor is the id for a label. Different labels get different ids, which need no escaping anywhere.
func anchor(label string) string {
	var id strings.Builder
	for _, c := range label {
		switch {
		case 'a' <= c && c <= 'z' || '0' <= c && c <= '9' || c == '-':
			id.WriteRune(c)
		case c == ':':
			id.WriteByte('_')
		default:
			fmt.Fprintf(&id, "~%x~", c)
		}
	}
	return id.String()
}

func (w *writer) text(text doc.Text) string {
	var out strings.Builder
	for _, span := range text {
		out.WriteString(w.span(span))
	}
	return out.String()
}

func (w *writer) span(span doc.Span) string {
	markup := escape(span.Text)
	if span.Math != "" {
		markup = w.formula(span)
	}
	for _, style := range [...]struct {
		doc.Style
		tag string
	}{{doc.Mono, "code"}, {doc.Italic, "i"}, {doc.Bold, "b"}, {doc.Superscript, "sup"}} {
		if span.Style&style.Style != 0 {
			markup = "<" + style.tag + ">" + markup + "</" + style.tag + ">"
		}
	}
	scheme, _, _ := strings.Cut(strings.ToLower(span.URL), ":")
	switch {
	case span.Ref != "":
		return `<a href="#` + anchor(span.Ref) + `">` + markup + "</a>"
	case scheme == "http" || scheme == "https" || scheme == "mailto":
		return `<a href="` + escape(span.URL) + `">` + markup + "</a>"
	}
	return markup
}

// formula returns inline mathematics. Browsers do not break it, so what may not fit a phone can be scrolled.
func (w *writer) formula(span doc.Span) string {
	const phoneWidth = 24 // in ems of the estimate, which counts fractions and scripts at full width
	markup, err := typeset.MathML(span.Math, false)
	w.fail(err)
	if tabular.Width(doc.Text{span}) > phoneWidth {
		return `<span class="long-formula">` + markup + "</span>"
	}
	return markup
}

// blocks writes blocks, among which a section has the given level.
func (w *writer) blocks(blocks []doc.Block, level int) {
	for _, block := range blocks {
		switch block := block.(type) {
		case doc.Paragraph:
			w.printf("<p>%s</p>\n", w.text(block.Text))
		case doc.List:
			w.list(block, level)
		case doc.Code:
			w.printf("<pre>\n%s</pre>\n", escape(block.Text))
		case doc.Quote:
			w.printf("<blockquote>\n")
			w.blocks(block.Blocks, level)
			w.printf("</blockquote>\n")
		case doc.Bibliography:
			w.bibliography(block)
		case *doc.Section:
			w.section(block, level)
		case *doc.Equation:
			w.equation(block)
		case *doc.Table:
			w.table(block)
		case *doc.Figure:
			w.figure(block)
		}
	}
}

func (w *writer) section(section *doc.Section, level int) {
	const deepestListed = 2
	id, title := anchor(section.Label), w.text(section.Title)
	if level <= deepestListed {
		unlinked := append(doc.Text(nil), section.Title...) // a link cannot hold another
		for i := range unlinked {
			unlinked[i].Ref, unlinked[i].URL = "", ""
		}
		w.contents = append(w.contents, heading{level, id, section.Number, template.HTML(w.text(unlinked))})
	}
	if section.Number != "" {
		title = `<span class="number">` + escape(section.Number) + "</span> " + title
	}
	w.printf("<section id=\"%s\">\n<h%d>%s</h%[2]d>\n", id, min(level+1, 6), title)
	w.blocks(section.Blocks, level+1)
	w.printf("</section>\n")
}

func (w *writer) list(list doc.List, level int) {
	opening, closing := "<ul>", "</ul>"
	if list.Ordered {
		opening, closing = fmt.Sprintf(`<ol start="%d">`, list.Start), "</ol>"
	}
	w.printf("%s\n", opening)
	for _, item := range list.Items {
		w.printf("<li>")
		w.blocks(item, level)
		w.printf("</li>\n")
	}
	w.printf("%s\n", closing)
}

func (w *writer) bibliography(list doc.Bibliography) {
	w.printf("<ol class=\"references\">\n")
	for _, entry := range list.Entries {
		id := anchor(cmp.Or(entry.Label, "reference:"+entry.Number))
		w.printf("<li id=\"%s\"><span class=\"label\">[%s]</span> %s</li>\n", id, entry.Number, w.text(entry.Text))
	}
	w.printf("</ol>\n")
}

func (w *writer) equation(equation *doc.Equation) {
	parts, err := typeset.MathMLParts(equation.TeX)
	w.fail(err)
	w.printf("<div class=\"equation\" id=\"%s\"><div class=\"formulas\">%s</div><span>(%s)</span></div>\n",
		anchor(cmp.Or(equation.Label, "equation:"+equation.Number)), strings.Join(parts, ""), equation.Number)
}

func (w *writer) caption(kind, number string, text doc.Text) {
	w.printf("<figcaption><b>%s&nbsp;%s.</b> %s</figcaption>\n", kind, number, w.text(text))
}
