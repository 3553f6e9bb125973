package study

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/relstudy/relstudy/study/internal/form"
	"github.com/relstudy/relstudy/study/internal/problem"
)

// formatVersion is the newest version of the study file.
const formatVersion = 1

// loader reads one study. Mistakes go to the form, and reading goes on with a harmless value.
type loader struct {
	options Options
	form    *form.Form
	folder  string
	study   Study
	// modelIDs holds every id that the file declares, also of models that are faulty or left out by a flag.
	modelIDs []string
}

// Load reads and checks a study. path is a YAML file, a folder with a study.yaml, or a data file, which
// stands for a study with all defaults. The error lists every mistake with its place and a hint.
func Load(path string, options Options) (*Study, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		path = filepath.Join(path, FileName)
	}
	l := &loader{options: options, folder: filepath.Dir(path)}
	l.study.Overrides = options.Overrides
	if err := l.parse(path); err != nil {
		return nil, err
	}
	l.read(l.form.Root())
	if err := l.form.Err(); err != nil {
		return nil, err
	}
	l.study.Name = cmp.Or(l.study.Name, nameOf(path))
	return &l.study, nil
}

func isStudyFile(path string) bool {
	ending := strings.ToLower(filepath.Ext(path))
	// Notepad adds .txt unless it is told not to.
	return ending == ".yaml" || ending == ".yml" || strings.HasSuffix(strings.ToLower(path), ".yaml.txt")
}

func nameOf(path string) string {
	base := filepath.Base(path)
	name := strings.TrimSuffix(base, filepath.Ext(base))
	if absolute, err := filepath.Abs(path); err == nil && base == FileName {
		name = filepath.Base(filepath.Dir(absolute))
	}
	if strings.Trim(name, `./\`) == "" {
		return "study"
	}
	return name
}

func (l *loader) parse(path string) error {
	base := filepath.Base(path)
	if !isStudyFile(path) {
		if _, err := os.Stat(path); err != nil {
			l.opening(path)
			return l.unreadable(path, err)
		}
		l.study.source = fmt.Appendf(nil, "version: %d\ndataset:\n  file: %s\n", formatVersion, strconv.Quote(base))
		return l.parseSource("")
	}
	file, err := l.readFile(base, form.MaxSize)
	if err != nil {
		return l.unreadable(path, err)
	}
	l.study.source = file.Data
	return l.parseSource(path)
}

func (l *loader) parseSource(name string) (err error) {
	if l.form, err = form.Parse(name, l.study.source); err == nil && l.form.Guessed {
		l.warnGuessed(filepath.Base(name))
	}
	return err
}

func (l *loader) warnGuessed(name string) {
	l.study.Warnings = append(l.study.Warnings, name+" is not Unicode and was read as Windows-1252; if its letters look wrong, save it as UTF-8")
}

func (l *loader) unreadable(path string, err error) error {
	message, hint := l.describe(filepath.Base(path), err)
	if _, notepad := os.Stat(path + ".txt"); errors.Is(err, fs.ErrNotExist) && filepath.Base(path) == FileName && notepad != nil {
		hint = "name a study or a data file, or start a study here with  relstudy init DATA"
	}
	return problem.Problem{Place: problem.Place{File: path}, Message: message, Hint: hint}
}

func (l *loader) read(root form.Value) {
	if !root.IsMapping() {
		root.Fail("the least that a study needs is  dataset: {file: failures.csv}", "this is not a study file: it has no keys")
		return
	}
	if !l.knowsVersion(root) {
		return
	}
	fields := root.FieldsAround("dataset", datasetKeys(), "version", "name", "title", "authors", "keywords", "dataset", "models", "assumptions",
		"grids", "horizon", "target", "confidence", "seed", "parameters", "published", "report")
	fields.Override("parameters", l.options.Overrides.Parameters)
	fields.Override("horizon", l.options.Overrides.Horizon)

	s := &l.study
	s.Name = readName(fields.Get("name"))
	s.Title = fields.Get("title").Line()
	s.Authors = readAuthors(fields.Get("authors"))
	for _, keyword := range fields.Get("keywords").List() {
		s.Keywords = append(s.Keywords, keyword.Line())
	}
	s.Parameters = Parameters(fields.Get("parameters").Choice(string(UseEstimated), Choices("parameters")...))
	if value := fields.Require("dataset", "add  dataset: {file: failures.csv}"); value.Present() {
		l.readDataset(value)
	}
	l.readModels(fields.Get("models"), fields.Get("parameters"))
	s.Assumptions = readAssumptions(fields.Get("assumptions"))
	s.Grids = readGrids(fields.Get("grids"))
	s.Horizon = fields.Get("horizon").Within(positive("it is a length of analysis time past the end of observation"), s.Dataset.Record.End()/4)
	s.Target = readTarget(fields.Get("target"))
	s.Confidence = fields.Get("confidence").Within(form.Range{
		Holds: func(x float64) bool { return 0.5 <= x && x <= 0.9999 }, Words: "from 0.5 to 0.9999", Hint: "for 95%, write 0.95",
	}, 0.95)
	s.Seed = uint64(fields.Get("seed").Within(whole(0, 1e15), 1))
	l.readPublished(fields.Get("published"))
	l.readReport(fields.Get("report"))
}

// knowsVersion comes before all else, since a newer file's keys are not mistakes.
func (l *loader) knowsVersion(root form.Value) bool {
	for _, entry := range root.Entries() {
		if entry.Value.Name == "version" && entry.Value.Within(whole(1, 1e6), formatVersion) > formatVersion {
			entry.Value.Fail("install a newer relstudy", "this study is of version %s, and this relstudy reads up to version %d", entry.Value.Text(), formatVersion)
			return false
		}
	}
	return true
}

func readName(value form.Value) string {
	name := value.Line()
	if value.Present() && (strings.Trim(name, ". ") == "" || strings.ContainsAny(name, `/\:`) || len(name) > 200) {
		value.Fail("it names the output folder: use a short name without / \\ or :, and put a heading in title", "name cannot be %q", name)
	}
	return name
}

func readAuthors(value form.Value) []Author {
	var authors []Author
	for _, item := range value.List() {
		if !item.IsMapping() {
			authors = append(authors, Author{Name: item.Line()})
			continue
		}
		item.Name = "an author"
		fields := item.Fields("name", "affiliation", "email")
		authors = append(authors, Author{fields.Require("name", "add the author's name").Line(), fields.Get("affiliation").Line(), fields.Get("email").Line()})
	}
	return authors
}

func readTarget(value form.Value) *Target {
	if !value.Present() {
		return nil
	}
	const example = "for example  target: {reliability: 0.9, mission: 8}"
	fields := value.Fields("reliability", "mission")
	probability := form.Range{Holds: func(x float64) bool { return 0 < x && x < 1 }, Words: "between 0 and 1", Hint: "for 90%, write 0.9"}
	return &Target{
		Reliability: fields.Require("reliability", example).Within(probability, 0),
		Mission:     fields.Require("mission", example).Within(positive("it is the length of analysis time to run without failure"), 0),
	}
}

// largestNumber keeps products of costs and times far from overflow.
const largestNumber = 1e30

func positive(hint string) form.Range {
	return form.Range{Holds: func(x float64) bool { return 1/largestNumber <= x && x <= largestNumber }, Words: "above 0 (from 1e-30 to 1e30)", Hint: hint}
}

func notNegative(hint string) form.Range {
	return form.Range{Holds: func(x float64) bool { return 0 <= x && x <= largestNumber }, Words: "0 or more (up to 1e30)", Hint: hint}
}

func whole(least, most float64) form.Range {
	return form.Range{
		Holds: func(x float64) bool { return least <= x && x <= most && x == math.Trunc(x) },
		Words: fmt.Sprintf("a whole number from %.0f to %.0f", least, most), Hint: "choose one in that range",
	}
}

var (
	validID   = regexp.MustCompile(`^[a-z0-9][a-z0-9-]{0,63}$`)
	notInAnID = regexp.MustCompile(`[^a-z0-9]+`)
)

// ids holds the ids taken so far, with their lines. Ids become parts of file names, so they are strict.
type ids map[string]int

func (taken ids) claim(id string, value form.Value) bool {
	line, repeated := taken[id]
	switch {
	case !validID.MatchString(id):
		like := cmp.Or(strings.Trim(notInAnID.ReplaceAllString(strings.ToLower(id), "-"), "-"), "first")
		value.Fail(fmt.Sprintf("use up to 64 lower-case letters, digits and hyphens, such as %.64q", like), "%q cannot be an id", id)
	case id == "t" || id == "mse" || id == "r2":
		value.Fail("choose another; t, mse and r2 are headings in the outputs", "the id %q is reserved", id)
	case repeated:
		value.Fail("give each an id of its own", "the id %q is already used on line %d", id, line)
	default:
		taken[id] = value.Place.Line
		return true
	}
	return false
}
