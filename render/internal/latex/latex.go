// Package latex writes a document as report.tex, and a table as a file to \input into a manuscript.
package latex

import (
	"fmt"
	"io/fs"
	"strconv"
	"strings"

	"github.com/relstudy/relstudy/render/internal/doc"
	"github.com/relstudy/relstudy/render/internal/tabular"
	"github.com/relstudy/relstudy/templates"
)

// Options are the choices for Write.
type Options struct {
	// Templates has latex/preamble.tex; nil means the embedded one.
	Templates fs.FS
	// Fonts names the fallback font files in the folder fonts/ beside report.tex.
	Fonts []string
}

// Write returns report.tex for a resolved document. It includes each figure from figures/ID.pdf.
func Write(d *doc.Document, options Options) ([]byte, error) {
	if options.Templates == nil {
		options.Templates = templates.Files
	}
	preamble, err := fs.ReadFile(options.Templates, "latex/preamble.tex")
	if err != nil {
		return nil, fmt.Errorf("reading the LaTeX preamble: %w", err)
	}
	body := writeBody(d)
	if body.err != nil {
		return nil, body.err
	}
	var out writer
	if body.needs.unicode {
		out.line("%% !TeX program = lualatex")
		out.line(`\def\fallbackfonts{%s}`, fontList(options.Fonts))
	} else {
		out.line("%% !TeX program = pdflatex")
	}
	out.line("%% Compile it twice, with -jobname=manuscript so that report.pdf stays as it is.")
	paper := "a4paper"
	if d.Page == doc.Letter {
		paper = "letterpaper"
	}
	out.line(`\PassOptionsToPackage{%s}{geometry}`, paper)
	out.line("%s\n%s", preamble, body.String()+`\end{document}`)
	return []byte(out.String()), nil
}

// NeedsUnicode reports whether the document has characters that pdfLaTeX cannot set.
func NeedsUnicode(d *doc.Document) bool { return writeBody(d).needs.unicode }

// fontList is the files as the items of a Lua table. An odd name is spelt in numbers, which neither TeX nor Lua can misread.
func fontList(names []string) string {
	var list strings.Builder
	for _, name := range names {
		if encode(name, "-._ ", "%") == name {
			fmt.Fprintf(&list, `"[fonts/%s]:",`, name)
			continue
		}
		var codes []string
		for _, c := range []byte(name) {
			codes = append(codes, strconv.Itoa(int(c)))
		}
		fmt.Fprintf(&list, `"[fonts/"..string.char(%s).."]:",`, strings.Join(codes, ","))
	}
	return list.String()
}

func writeBody(d *doc.Document) *writer {
	w := &writer{inReport: true}
	w.frontMatter(d)
	inAppendix := false
	for _, section := range d.Sections {
		if section.Appendix && !inAppendix {
			w.line(`\placefloats\appendix`)
			inAppendix = true
		}
		w.section(section, nesting{})
	}
	return w
}

func (w *writer) frontMatter(d *doc.Document) {
	var names, authors []string
	for _, author := range d.Authors {
		names = append(names, author.Name)
		authors = append(authors, w.author(author, len(d.Authors)))
	}
	keywords := strings.Join(d.Keywords, ", ")
	w.line("\\hypersetup{pdftitle={%s},\n  pdfauthor={%s},\n  pdfkeywords={%s}}",
		bookmark(d.Title), bookmark(strings.Join(names, ", ")), bookmark(keywords))
	w.line(`\title{%s}`, w.escape(d.Title))
	w.line(`\author{%s}`, strings.Join(authors, "\n  \\and "))
	date := ""
	if !d.Date.IsZero() {
		date = d.Date.Format("2 January 2006")
	}
	w.line("\\date{%s}\n\n\\begin{document}\n\\maketitle\n", date)
	if len(d.Abstract) > 0 || keywords != "" {
		w.WriteString("\\begin{abstract}\n\\noindent ")
		w.blocks(d.Abstract, nesting{lists: 1})
		if keywords != "" {
			w.line(`\medskip\noindent\textbf{Keywords:} %s`, w.escape(keywords))
		}
		w.line("\\end{abstract}\n")
	}
	w.box(d.Box)
}

func (w *writer) author(author doc.Author, count int) string {
	lines := w.escape(author.Name)
	for _, detail := range []string{author.Affiliation, author.Email} {
		if detail != "" {
			lines += `\endgraf{\small ` + w.escape(detail) + `\endgraf}`
		}
	}
	return fmt.Sprintf(`\parbox[t]{%.2f\textwidth}{\centering %s}`, 0.84/float64(min(count, 3)), lines)
}

// box writes the findings. A frame cannot break across pages, so a long list goes without one.
func (w *writer) box(box doc.Box) {
	const mostFramedLines = 34
	lines := 0.0
	var items strings.Builder
	for _, item := range box.Items {
		lines += 1 + tabular.Width(item)/reportWidth
		fmt.Fprintf(&items, "\\item %s\n", w.text(item))
	}
	switch {
	case lines > mostFramedLines:
		w.line("\\subsection*{%s}\n\\begin{itemize}\n%s\\end{itemize}\n", w.escape(box.Title), &items)
	case lines > 0:
		w.line("\\findings{%s}{\n%s}\n", w.escape(box.Title), &items)
	}
}
