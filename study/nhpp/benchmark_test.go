//go:build unix

package nhpp_test

import (
	"math/rand/v2"
	"runtime"
	"syscall"
	"testing"
	"time"

	"github.com/relstudy/relstudy/study/nhpp"
)

// cpuSeconds is the processor time that work takes, on all threads.
func cpuSeconds(b *testing.B, work func()) float64 {
	now := func() time.Duration {
		var usage syscall.Rusage
		if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
			b.Fatal(err)
		}
		return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
	}
	start := now()
	work()
	return (now() - start).Seconds()
}

// BenchmarkCorpus makes the corpus's 660 fits, here and with the reference fitter.
func BenchmarkCorpus(b *testing.B) {
	corpus, models := readCorpus(b), referenceModels()
	reference := askReference[float64](b, corpus, "time")
	seconds := cpuSeconds(b, func() {
		for b.Loop() {
			for _, o := range corpus {
				r := o.record()
				for _, m := range models {
					nhpp.Fit(m, r)
				}
			}
		}
	}) / float64(b.N)
	b.ReportMetric(seconds, "cpu-s")
	b.ReportMetric(reference, "reference-cpu-s")
	b.ReportMetric(reference/seconds, "times-faster")
}

// BenchmarkScaling fits the catalogue to about 100,000 and about 1,000,000 failure times.
func BenchmarkScaling(b *testing.B) {
	var records [2]nhpp.Record
	for i, theta := range []float64{1.045e5, 1.045e6} {
		records[i] = must(typicalCurve("weibull", theta).Simulate(rand.New(rand.NewPCG(1, 2)), emptyRecords()[0]))
	}
	var seconds [2]float64
	var before, after runtime.MemStats
	for b.Loop() {
		for i, r := range records {
			runtime.ReadMemStats(&before)
			seconds[i] += cpuSeconds(b, func() {
				fresh := must(r.Scaled(1)) // without what an earlier round prepared
				for _, m := range nhpp.Catalogue() {
					nhpp.Fit(m, fresh)
				}
			})
			runtime.ReadMemStats(&after)
		}
	}
	b.ReportMetric(seconds[0]/float64(b.N), "cpu-s-100k")
	b.ReportMetric(seconds[1]/float64(b.N), "cpu-s-1M")
	b.ReportMetric(seconds[1]/seconds[0], "ratio")
	b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/1e6, "MB-allocated-1M")
}

// BenchmarkSmallRecord times each step over the whole catalogue, on about 30 failures.
func BenchmarkSmallRecord(b *testing.B) {
	r := must(typicalCurve("weibull", 32).Simulate(rand.New(rand.NewPCG(1, 2)), emptyRecords()[0]))
	var results []nhpp.Result
	var regions []nhpp.Region
	for _, m := range nhpp.Catalogue() {
		res := nhpp.Fit(m, r)
		results, regions = append(results, res), append(regions, res.Region(r, 0.95))
	}
	run := func(name string, step func(i int)) {
		b.Run(name, func(b *testing.B) {
			seconds := cpuSeconds(b, func() {
				for b.Loop() {
					for i := range results {
						step(i)
					}
				}
			})
			b.ReportMetric(1e3*seconds/float64(b.N), "cpu-ms")
		})
	}
	run("Fit", func(i int) { nhpp.Fit(results[i].Model, r) })
	run("Region", func(i int) { results[i].Region(r, 0.95) })
	run("Range", func(i int) { regions[i].Range(func(c nhpp.Curve) float64 { return c.Mean(12) }) })
}
