package nhpp_test

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/relstudy/relstudy/study/nhpp"
)

// outside gives the path in an environment variable, and skips the test if there is none.
func outside(tb testing.TB, variable string) string {
	tb.Helper()
	path := os.Getenv(variable)
	if path == "" {
		tb.Skipf("set %s to run this", variable)
	}
	return path
}

// readRows reads a CSV file without its header.
func readRows(tb testing.TB, path string) [][]string {
	tb.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil {
		tb.Fatal(err)
	}
	return rows[1:]
}

// must unwraps what cannot fail unless the test itself is wrong.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func number(text string) float64 { return must(strconv.ParseFloat(text, 64)) }

// observed is a record as plain values, in the form that the reference takes.
type observed struct {
	Name   string    `json:"-"`
	Times  []float64 `json:"times"`
	Counts []int     `json:"counts,omitempty"`
	End    float64   `json:"end"`
}

func (o observed) record() nhpp.Record {
	if o.Counts != nil {
		return must(nhpp.NewCounts(o.Times, o.Counts))
	}
	return must(nhpp.NewTimes(o.Times, o.End))
}

func readCorpus(tb testing.TB) []observed {
	folder := outside(tb, "RELSTUDY_CORPUS")
	var corpus []observed
	for _, entry := range readRows(tb, filepath.Join(folder, "index.csv")) {
		o, now := observed{Name: entry[0], End: number(entry[3])}, 0.0
		for _, row := range readRows(tb, filepath.Join(folder, o.Name+".csv")) {
			if entry[1] == "counts" {
				now, o.Counts = number(row[0]), append(o.Counts, int(number(row[1])))
			} else {
				now += number(row[0])
			}
			o.Times = append(o.Times, now)
		}
		corpus = append(corpus, o)
	}
	return corpus
}

// model reads a name with fixed values, such as "pareto a=2".
func model(spec string) nhpp.Model {
	fields := strings.Fields(spec)
	m, ok := nhpp.Lookup(fields[0])
	if !ok {
		panic("no model " + spec)
	}
	for _, field := range fields[1:] {
		name, value, _ := strings.Cut(field, "=")
		m = must(m.Fix(name, number(value)))
	}
	return m
}

// referenceModels are the twenty that the reference fits.
func referenceModels() map[string]nhpp.Model {
	models := map[string]nhpp.Model{"pareto a=2": model("pareto a=2"), "log-logistic k=2": model("log-logistic k=2")}
	for _, m := range nhpp.Catalogue() {
		models[m.ID()] = m
	}
	return models
}

func TestCorpus(t *testing.T) {
	records := map[string]nhpp.Record{}
	for _, o := range readCorpus(t) {
		records[o.Name] = o.record()
	}
	rows := readRows(t, filepath.Join(outside(t, "RELSTUDY_CORPUS"), "expected.csv"))
	if len(rows) != 660 {
		t.Errorf("the corpus has %d fits, want 660", len(rows))
	}
	for _, row := range rows {
		res, status, logLik := nhpp.Fit(model(row[1]), records[row[0]]), row[2], number(row[3])
		agrees := string(res.Status) == status && math.Abs(res.LogLik-logLik) < 1e-5
		if status == "borderline" {
			agrees = res.LogLik > logLik-1e-4
		}
		if !agrees {
			t.Errorf("%s, %s: got %s %.6f %s, want %s %.6f", row[0], row[1], res.Status, res.LogLik, res.Reason, status, logLik)
		}
	}
}

// On this record the power law, which type-2 Gumbel tends to as a → 0, lies within 1.92 of the maximum.
func TestALimitAtAnEdgeIsTheEdge(t *testing.T) {
	corpus := readCorpus(t)
	r := corpus[slices.IndexFunc(corpus, func(o observed) bool { return o.Name == "sys5" })].record()
	model, _ := nhpp.Lookup("gumbel2")
	if a, _ := nhpp.Fit(model, r).Region(r, 0.95).Parameter("a"); a.Lower != 0 {
		t.Errorf("a starts at %v, want 0", a.Lower)
	}
}
