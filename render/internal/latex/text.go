package latex

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/relstudy/relstudy/render/internal/doc"
	"github.com/relstudy/relstudy/render/internal/typeset"
)

// writer collects LaTeX, what it needs to compile, and the first mistake.
type writer struct {
	strings.Builder
	// inReport allows the commands of the report's preamble, which a table for a manuscript must do without.
	inReport bool
	needs    struct{ unicode, t1, maths, longtable bool }
	floats   int
	err      error
}

func (w *writer) line(format string, args ...any) { fmt.Fprintf(w, format+"\n", args...) }

func (w *writer) text(text doc.Text) string {
	var out strings.Builder
	for _, span := range text {
		next := w.span(span)
		if tail := out.String(); strings.HasSuffix(tail, "-") && strings.HasPrefix(next, "-") {
			out.WriteString(noLigature)
		}
		out.WriteString(next)
	}
	return out.String()
}

func (w *writer) span(span doc.Span) string {
	var tex string
	switch {
	case span.Math != "":
		tex = "$" + w.maths(span.Math) + "$"
	case span.Ref != "" && w.inReport:
		tex = `\reportref{` + label(span.Ref) + "}{" + w.escape(span.Text) + "}"
	default:
		tex = w.escape(span.Text)
	}
	for _, style := range [...]struct {
		doc.Style
		command string
	}{{doc.Mono, `\texttt`}, {doc.Italic, `\textit`}, {doc.Bold, `\textbf`}, {doc.Superscript, `\textsuperscript`}} {
		if span.Style&style.Style != 0 {
			tex = style.command + "{" + tex + "}"
		}
	}
	if span.URL != "" && w.inReport {
		tex = `\href{` + address(span.URL) + "}{" + tex + "}"
	}
	return tex
}

// maths returns a formula as the parser understood it, so that no other command gets through.
func (w *writer) maths(source string) string {
	tex, err := typeset.LaTeX(source)
	w.err = cmp.Or(w.err, err)
	w.needs.maths = true
	for _, c := range tex {
		w.character(c)
	}
	if strings.TrimSpace(tex) == "" {
		return "{}"
	}
	return tex
}

// bookmark is text for the PDF's outline and metadata, where there is no mathematics.
func bookmark(text string) string {
	var out strings.Builder
	for _, c := range printable(text) {
		out.WriteString(cmp.Or(special(c), string(c)))
	}
	return out.String()
}

// equationParts cuts a formula at each \quad and \qquad that is outside all braces, fences and environments.
func equationParts(tex string) []string {
	var parts []string
	start, depth := 0, 0
	for i := 0; i < len(tex); {
		token := tex[i : i+1]
		if token == `\` {
			name := len(tex[i+1:]) - len(strings.TrimLeft(tex[i+1:], "abcdefghijklmnopqrstuvwxyz"))
			token = tex[i:min(i+1+max(name, 1), len(tex))]
		}
		switch token {
		case "{", `\left`, `\begin`:
			depth++
		case "}", `\right`, `\end`:
			depth--
		case `\quad`, `\qquad`:
			if depth == 0 {
				parts, start = append(parts, tex[start:i]), i+len(token)
			}
		}
		i += len(token)
	}
	return append(parts, tex[start:])
}
