package html

import (
	"bytes"
	"io/fs"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf8"

	"github.com/relstudy/relstudy/render/internal/doc"
	"github.com/relstudy/relstudy/render/internal/sample"
	"github.com/relstudy/relstudy/templates"
)

func write(t testing.TB, d *doc.Document, options Options) []byte {
	t.Helper()
	page, err := Write(d, sample.Fonts(t), options)
	if err != nil {
		t.Fatal(err)
	}
	return page
}

func only(t *testing.T, block doc.Block) *doc.Document {
	d := &doc.Document{Sections: []*doc.Section{{Blocks: []doc.Block{block}}}}
	if err := d.Resolve(); err != nil {
		t.Fatal(err)
	}
	return d
}

// overlaid is the embedded templates with one file replaced.
func overlaid(t *testing.T, name, content string) fs.FS {
	files := fstest.MapFS{}
	names, _ := fs.Glob(templates.Files, "html/*")
	for _, name := range names {
		data, err := fs.ReadFile(templates.Files, name)
		if err != nil {
			t.Fatal(err)
		}
		files[name] = &fstest.MapFile{Data: data}
	}
	files[name] = &fstest.MapFile{Data: []byte(content)}
	return files
}

func TestBrokenTemplateIsNamedWithItsLine(t *testing.T) {
	for _, c := range []struct{ name, content, want string }{
		{pageFile, "<p>\n{{if}}", "html/report.html:2"},
		{pageFile, "\n\n{{.Nothing}}", "html/report.html:3"},
		{pageFile, "\n{{index .Authors 7}}", "html/report.html:2"},
		{pageFile, "<a href=\"{{.Title}}", "html/report.html"},
		{styleFile, "/* url(fine.png) */\nbody { background: url(paper.png) }", `html/report.css:2: cannot embed "paper.png"`},
	} {
		_, err := Write(&doc.Document{}, sample.Fonts(t), Options{Templates: overlaid(t, c.name, c.content)})
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %v, want an error with %s", c.content, err, c.want)
		}
	}
}

func TestOwnStyleSheetIsUsed(t *testing.T) {
	page := write(t, &doc.Document{}, Options{Templates: overlaid(t, styleFile, "h1 { color: teal }")})
	if !bytes.Contains(page, []byte("h1 { color: teal }")) || bytes.Contains(page, []byte("@font-face")) {
		t.Errorf("the page is %s", page)
	}
}

func TestBrokenTextIsMended(t *testing.T) {
	page := write(t, sample.Document(t, sample.Broken), Options{})
	if !utf8.Valid(page) || bytes.ContainsAny(page, "\x00\x07\x1b") {
		t.Error("the page has bad UTF-8 or a control character")
	}
	if !bytes.Equal(page, write(t, sample.Document(t, sample.Broken), Options{})) {
		t.Error("the page differs between runs")
	}
}

func TestOnlyWebAndMailAddressesAreLinks(t *testing.T) {
	page := write(t, only(t, doc.Paragraph{Text: doc.Text{{Text: "here", URL: "javascript:alert(1)"}}}), Options{})
	if !bytes.Contains(page, []byte("<p>here</p>")) {
		t.Error("the address became a link")
	}
}

func TestBadFormulaIsAnError(t *testing.T) {
	if _, err := Write(only(t, &doc.Equation{TeX: `\input{x}`}), sample.Fonts(t), Options{}); err == nil {
		t.Error("no error")
	}
}

func TestHugeTableIsNotEmbedded(t *testing.T) {
	table := sample.Numbers("huge", 50_000_000, 3)
	table.Shown = []int{0, 1}
	page := write(t, only(t, table), Options{})
	if !bytes.Contains(page, []byte("tables/huge.csv")) || bytes.Contains(page, []byte("data:text/csv")) {
		t.Error("the page does not point to the file")
	}
}

func TestGreyscale(t *testing.T) {
	d := only(t, &doc.Figure{ID: "mean", Plot: sample.Growth(1)})
	for _, greyscale := range []bool{false, true} {
		if blue := bytes.Contains(write(t, d, Options{Greyscale: greyscale}), []byte("#0072b2")); blue == greyscale {
			t.Errorf("greyscale %t: blue %t", greyscale, blue)
		}
	}
}

func BenchmarkWrite(b *testing.B) {
	d, fonts := sample.Document(b, "Text"), sample.Fonts(b)
	for b.Loop() {
		if _, err := Write(d, fonts, Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
