package wording_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/relstudy/relstudy/render/internal/doc"
	"github.com/relstudy/relstudy/render/internal/wording"
)

type facts struct {
	Name  string
	Value float64
}

func line(data facts, texts ...string) (doc.Text, error) {
	var sources []wording.Source
	for _, text := range texts {
		sources = append(sources, wording.Source{Name: "main.md", File: "own/main.md", Text: text})
	}
	w, err := wording.New(sources, data, nil)
	if err != nil {
		return nil, err
	}
	text := w.Line("main.md")
	return text, w.Err()
}

func TestValuesStayText(t *testing.T) {
	const name = "*a* $b$ {{.}} <i>\n\n# c \ue0000\ue002"
	got, err := line(facts{name, -0.123456}, "**{{.Name}}** $x$ {{.Value}}")
	want := doc.Text{{Text: name, Style: doc.Bold}, {Text: " "}, {Math: "x"}, {Text: " "}, {Text: "−0.123"}}
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Error(err, diff)
	}
}

func TestAnOverrideKeepsTheDefinitionsThatItLacks(t *testing.T) {
	got, err := line(facts{}, `old {{define "a"}}A{{end}}{{define "b"}}B{{end}}`, `{{template "a"}}{{template "b"}}{{define "b"}}2{{end}}`)
	if err != nil || got.String() != "A2" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestFaultyTemplates(t *testing.T) {
	for text, want := range map[string]string{
		"\n{{if}}":                    "own/main.md:2",
		"\n\n{{.Absent}}":             "own/main.md:3",
		"$x = {{.Value}} y$":          "own/main.md",
		"`{{.Value}}` $\\input{x}$":   `\input`,
		"{{range 9999999999}}{{end}}": "without end",
		`{{printf "%999999d" 1}}`:     "not offered",
		`{{define "a"}}{{template "a"}}{{template "a"}}{{end}}{{template "a"}}`: "own/main.md",
	} {
		if _, err := line(facts{}, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want an error with %q", text, err, want)
		}
	}
}
