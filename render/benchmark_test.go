//go:build unix

package render

import (
	"cmp"
	"encoding/json"
	"os"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/relstudy/relstudy/render/internal/doc"
	"github.com/relstudy/relstudy/render/internal/figure"
	"github.com/relstudy/relstudy/render/internal/paper"
	"github.com/relstudy/relstudy/render/internal/readers"
	"github.com/relstudy/relstudy/study"
)

func cpuTime(b *testing.B, work func()) time.Duration {
	var before, after syscall.Rusage
	must(b, syscall.Getrusage(syscall.RUSAGE_SELF, &before))
	work()
	must(b, syscall.Getrusage(syscall.RUSAGE_SELF, &after))
	return time.Duration(after.Utime.Nano() + after.Stime.Nano() - before.Utime.Nano() - before.Stime.Nano())
}

// BenchmarkPaper times the largest paper's analysis and its whole output, against matplotlib drawing the
// same figures alone. All are CPU times, so a second core gives relstudy no advantage.
func BenchmarkPaper(b *testing.B) {
	var results *study.Results
	var analysis, output time.Duration
	for b.Loop() {
		analysis += cpuTime(b, func() { results = analyse(b, "../studies/weibull-family-cost", study.Overrides{}) })
		output += cpuTime(b, func() {
			_, err := Write(b.Context(), results, b.TempDir(), Options{})
			must(b, err)
		})
	}
	matplotlib := matplotlibSeconds(b, results)
	b.ReportMetric(1000*analysis.Seconds()/float64(b.N), "analysis-ms")
	b.ReportMetric(1000*output.Seconds()/float64(b.N), "output-ms")
	b.ReportMetric(1000*matplotlib, "matplotlib-ms")
	b.ReportMetric(output.Seconds()/float64(b.N)/matplotlib, "output/matplotlib")
}

// pythonNumbers has null where JSON has no number, which matplotlib takes as a gap.
func pythonNumbers(values []float64) (numbers []number) {
	for _, value := range values {
		numbers = append(numbers, number(value))
	}
	return numbers
}

func matplotlibSeconds(b *testing.B, results *study.Results) float64 {
	type series struct {
		Label              string
		Shape              doc.Shape
		X, Y, Lower, Upper []number
	}
	type plot struct {
		X, Y   string
		Series []series
	}
	style, _ := figure.Preset("ieee")
	job := struct {
		Inches [2]float64
		Plots  []plot
	}{Inches: [2]float64{style.Width / 72, style.Height / 72}}
	document, err := paper.Build(results, Version())
	must(b, err)
	document.Walk(func(block doc.Block) {
		if f, ok := block.(*doc.Figure); ok {
			p := plot{X: f.Plot.X.Label.String(), Y: strings.Replace(f.Plot.Y.Label.String(), "($)", `(\$)`, 1)}
			for _, s := range f.Plot.Series {
				p.Series = append(p.Series, series{s.Label.String(), s.Shape, pythonNumbers(s.X), pythonNumbers(s.Y), pythonNumbers(s.Lower), pythonNumbers(s.Upper)})
			}
			job.Plots = append(job.Plots, p)
		}
	})
	encoded, err := json.Marshal(job)
	must(b, err)
	printed := readers.Run(b, "", cmp.Or(os.Getenv("RELSTUDY_PYTHON"), "python3"), "testdata/figures.py", readers.Save(b, b.TempDir(), "plots.json", encoded))
	seconds, err := strconv.ParseFloat(strings.TrimSpace(printed), 64)
	must(b, err)
	return seconds
}
