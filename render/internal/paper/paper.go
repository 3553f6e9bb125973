// Package paper turns a study's results into a document. It chooses what to show, and the templates
// choose the words; it computes no statistics.
package paper

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/relstudy/relstudy/render/internal/doc"
	"github.com/relstudy/relstudy/render/internal/markdown"
	"github.com/relstudy/relstudy/render/internal/wording"
	"github.com/relstudy/relstudy/study"
	"github.com/relstudy/relstudy/templates"
)

// paper is one document in the making.
type paper struct {
	results *study.Results
	study   *study.Study
	data    study.Dataset
	usable  []*study.Fitted // in the study's order
	words   *wording.Wording[*facts]
	labels  map[string]doc.Text
	placed  map[string]bool // labels of the tables and figures so far
	cited   []string
}

// Build makes the resolved document. version is the program's.
func Build(results *study.Results, version string) (*doc.Document, error) {
	s := results.Study
	p := &paper{results: results, study: s, data: s.Dataset, labels: map[string]doc.Text{}, placed: map[string]bool{}}
	p.usable = slices.DeleteFunc(slices.Clone(results.Models), func(f *study.Fitted) bool { return !f.Fit.Usable() })
	known := &facts{}
	if err := p.parseWording(known); err != nil {
		return nil, err
	}
	*known = p.facts(version)

	d := &doc.Document{
		Title: p.words.Line("title").String(), Date: s.Report.Date, Keywords: s.Keywords,
		Page: doc.Page(s.Report.Page), Creator: "relstudy " + version,
		Box: doc.Box{Title: p.words.Line("findings-title").String(), Items: wording.Paragraphs(p.words.Blocks("findings.md"))},
	}
	for _, author := range s.Authors {
		d.Authors = append(d.Authors, doc.Author(author))
	}
	if d.Abstract = p.authored(s.Report.Abstract); d.Abstract == nil {
		d.Abstract = p.words.Blocks("abstract.md")
	}
	d.Sections = p.sections()
	if err := p.words.Err(); err != nil {
		return nil, err
	}
	if err := d.Resolve(); err != nil {
		return nil, fmt.Errorf("%w\n  hint: a template refers to a part that another template leaves out", err)
	}
	return d, nil
}

// Check finds the mistakes in a study's own words and templates that show without any results.
func Check(s *study.Study) error {
	report := s.Report
	errs := []error{(&paper{study: s}).parseWording(nil)}
	for _, passage := range []study.Passage{report.Abstract, report.Sections.Introduction, report.Sections.Discussion, report.Sections.Acknowledgements, report.Sections.References} {
		_, err := parsePassage(passage)
		errs = append(errs, err)
	}
	for _, id := range slices.Sorted(maps.Keys(report.Figures.Settings)) {
		for _, axis := range []study.AxisSettings{report.Figures.Settings[id].X, report.Figures.Settings[id].Y} {
			_, err := axisLabel(axis.Label)
			errs = append(errs, err)
		}
	}
	return errors.Join(errs...)
}

func (p *paper) parseWording(known *facts) error {
	var sources []wording.Source
	entries, err := fs.ReadDir(templates.Files, "wording")
	if err != nil {
		return err
	}
	for _, entry := range entries {
		file := path.Join("wording", entry.Name())
		text, err := fs.ReadFile(templates.Files, file)
		if err != nil {
			return err
		}
		sources = append(sources, wording.Source{Name: entry.Name(), File: file, Text: string(text)})
	}
	for _, own := range p.study.Report.Templates {
		if name, isWording := strings.CutPrefix(own.Path, "wording/"); isWording {
			sources = append(sources, wording.Source{Name: name, File: own.Text.File, Text: own.Text.Text})
		}
	}
	p.words, err = wording.New(sources, known, p.functions())
	return err
}

func (p *paper) sections() []*doc.Section {
	own := p.study.Report.Sections
	sections := p.ownSection("introduction", own.Introduction, false)
	if sections == nil {
		sections = p.section("introduction", false)
	}
	for _, name := range []string{"models", "data", "estimates", "curves", "cost", "forecast", "evaluation", "replication"} {
		sections = append(sections, p.section(name, false)...)
	}
	sections = slices.Concat(sections, p.ownSection("discussion", own.Discussion, false), p.section("conclusions", false),
		p.ownSection("acknowledgements", own.Acknowledgements, true))
	// The appendices may cite too, so they are worded before the references that precede them.
	appendices := slices.Concat(p.section("grids", true), p.section("provenance", true))
	return slices.Concat(sections, p.references(own.References), appendices)
}

// section words a template, which gives nothing or starts with a heading.
func (p *paper) section(name string, appendix bool) []*doc.Section {
	var sections []*doc.Section
	for i, block := range p.words.Blocks(name + ".md") {
		section, ok := block.(*doc.Section)
		if !ok {
			p.words.Fail(fmt.Errorf("the template wording/%s.md has text before its heading\n  hint: start it with a line such as  # Title", name))
			return nil
		}
		if section.Appendix = appendix; i == 0 {
			section.Label = "section:" + name
		}
		sections = append(sections, section)
	}
	return sections
}

// ownSection is the author's Markdown. If it all stands under one heading, that is the section's title.
func (p *paper) ownSection(name string, passage study.Passage, unnumbered bool) []*doc.Section {
	blocks := p.authored(passage)
	if blocks == nil {
		return nil
	}
	section, titled := blocks[0].(*doc.Section)
	if !titled || len(blocks) > 1 {
		section = &doc.Section{Title: p.label("section:" + name), Blocks: blocks}
	}
	section.Label, section.Unnumbered = "section:"+name, unnumbered
	return []*doc.Section{section}
}

func (p *paper) references(own study.Passage) []*doc.Section {
	sections := p.ownSection("references", own, true)
	if p.cited == nil {
		return sections
	}
	if sections == nil {
		sections = []*doc.Section{{Label: "section:references", Title: p.label("section:references"), Unnumbered: true}}
	}
	var list doc.Bibliography
	for _, label := range p.cited {
		list.Entries = append(list.Entries, &doc.Reference{Label: label, Text: p.words.Line(label)})
	}
	sections[0].Blocks = slices.Insert(sections[0].Blocks, 0, doc.Block(list))
	return sections
}

func (p *paper) authored(passage study.Passage) []doc.Block {
	blocks, err := parsePassage(passage)
	if err != nil {
		p.words.Fail(err)
	}
	if len(blocks) == 0 {
		return nil
	}
	return blocks
}

// parsePassage puts blank lines first, so that a message counts lines as the passage's file does.
func parsePassage(passage study.Passage) ([]doc.Block, error) {
	return markdown.Parse(passage.File, []byte(strings.Repeat("\n", max(passage.Line-1, 0))+passage.Text))
}

func axisLabel(label study.Passage) (doc.Text, error) {
	return markdown.Inline(fmt.Sprintf("%s:%d", label.File, label.Line), label.Text)
}

// label is a heading or another short text from the templates.
func (p *paper) label(name string) doc.Text {
	if _, known := p.labels[name]; !known {
		p.labels[name] = p.words.Line(name)
	}
	return p.labels[name]
}
