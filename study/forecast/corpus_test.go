package forecast

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/relstudy/relstudy/study/nhpp"
)

// trial is a forecast to be made from the start of a record, with what then happened.
type trial struct {
	system         string // a record of times and its daily counts are one system
	whole, earlier nhpp.Record
	fits           []nhpp.Result
	until          float64
}

func (c trial) seen() float64 {
	return float64(must(c.whole.Until(c.until)).Failures() - c.earlier.Failures())
}

func (c trial) share(failures float64) float64 { return failures / float64(c.whole.Failures()) }

func (c trial) miss(predicted float64) float64 { return min(1, c.share(math.Abs(predicted-c.seen()))) }

func readCSV(t *testing.T, folder, name string) [][]string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(folder, name+".csv"))
	if err != nil {
		t.Fatal(err)
	}
	return must(csv.NewReader(strings.NewReader(string(text))).ReadAll())[1:]
}

func readRecord(t *testing.T, folder string, entry []string) nhpp.Record {
	t.Helper()
	var times []float64
	var counts []int
	now := 0.0
	for _, row := range readCSV(t, folder, entry[0]) {
		if first := must(strconv.ParseFloat(row[0], 64)); entry[1] == "counts" {
			now, counts = first, append(counts, must(strconv.Atoi(row[1])))
		} else {
			now += first
		}
		times = append(times, now)
	}
	if counts != nil {
		return must(nhpp.NewCounts(times, counts))
	}
	return must(nhpp.NewTimes(times, must(strconv.ParseFloat(entry[3], 64))))
}

// corpusTrials cuts every record at each share of its time, to forecast the rest.
func corpusTrials(t *testing.T, list []nhpp.Model, shares ...float64) []trial {
	t.Helper()
	folder := os.Getenv("RELSTUDY_CORPUS")
	if folder == "" {
		t.Skip("set RELSTUDY_CORPUS to the folder of public failure records to run this")
	}
	var trials []trial
	for _, entry := range readCSV(t, folder, "index") {
		whole := readRecord(t, folder, entry)
		for _, share := range shares {
			earlier := must(whole.Until(share * whole.End()))
			if fits := fitAll(earlier, list...); slices.ContainsFunc(fits, nhpp.Result.Usable) {
				trials = append(trials, trial{strings.TrimSuffix(entry[0], "g"), whole, earlier, fits, whole.End()})
			}
		}
	}
	return trials
}

// tally collects how forecasts and their 95% intervals fared, in shares of each record's failures.
type tally struct{ misses, held, widths, scores []float64 }

func (s *tally) add(c trial, constants tuning) {
	f, _ := combine(c.earlier, c.fits, constants)
	lower, upper := f.Interval(c.until, 0.95)
	seen, count := c.seen(), f.count(c.until)
	probability := count.atMost(seen)
	if seen > 0 {
		probability -= count.atMost(seen - 1)
	}
	s.misses = append(s.misses, c.miss(f.Expected(c.until)))
	s.held = append(s.held, indicator(lower <= seen && seen <= upper))
	s.widths = append(s.widths, c.share(upper-lower))
	s.scores = append(s.scores, -math.Log(max(probability, leastTail)))
}

func indicator(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

func tallyOf(trials []trial, constants tuning) tally {
	var s tally
	for _, c := range trials {
		s.add(c, constants)
	}
	return s
}

func (s *tally) report(t *testing.T, name string) (miss, held, width float64) {
	t.Helper()
	miss, held, width = stat.Mean(s.misses, nil), stat.Mean(s.held, nil), median(s.widths)
	t.Logf("%-30s %3d cases: mean error %.4f, held %.1f%%, median width %.3f, log score %.3f",
		name, len(s.misses), miss, 100*held, width, stat.Mean(s.scores, nil))
	return miss, held, width
}

func (s *tally) meetsGoals(t *testing.T, name string) {
	t.Helper()
	if miss, held, width := s.report(t, name); miss > 0.115 || held < 0.9 || width > 0.55 {
		t.Error("want a mean error of at most 0.115, at least 90% held and a median width of at most 0.55")
	}
}

func logBaselines(t *testing.T, trials []trial) {
	t.Helper()
	var hopeful, lowestAIC, middle []float64
	for _, c := range trials {
		var predicted, aic []float64
		for _, fit := range c.fits {
			if fit.Usable() {
				predicted = append(predicted, fit.Curve.Between(c.earlier.End(), c.until))
				aic = append(aic, 2*float64(fit.Estimated)-2*fit.LogLik)
			}
		}
		hopeful = append(hopeful, c.miss(slices.Min(predicted)))
		lowestAIC = append(lowestAIC, c.miss(predicted[slices.Index(aic, slices.Min(aic))]))
		middle = append(middle, c.miss(median(predicted)))
	}
	t.Logf("    mean error of the most hopeful model %.4f, the lowest AIC %.4f, the median model %.4f",
		stat.Mean(hopeful, nil), stat.Mean(lowestAIC, nil), stat.Mean(middle, nil))
}

func TestCorpus(t *testing.T) {
	trials := corpusTrials(t, nhpp.Catalogue(), 0.5, 0.65, 0.8)
	s := tallyOf(trials, chosenTuning())
	s.meetsGoals(t, "all models")
	logBaselines(t, trials)

	var unseen tally
	picks := map[tuning]int{}
	for i, c := range trials {
		if i > 0 && slices.ContainsFunc(trials[:i], func(other trial) bool { return other.system == c.system }) {
			continue
		}
		constants := tune(slices.DeleteFunc(slices.Clone(trials), func(other trial) bool { return other.system == c.system }))
		picks[constants]++
		for _, other := range trials {
			if other.system == c.system {
				unseen.add(other, constants)
			}
		}
	}
	unseen.meetsGoals(t, "tuned leaving each system out")
	t.Logf("    systems for each choice of {flattening window drift}: %.3v", picks)
}

// tune picks the constants of the forecast by its mean error, then the drift by the log score.
func tune(trials []trial) tuning {
	var best tuning
	least := math.Inf(1)
	for _, flattening := range []float64{1, 3, 10, 30, 100} {
		for _, window := range []float64{1.0 / 4, 1.0 / 3, 1.0 / 2} {
			constants, sum := tuning{flattening: flattening, window: window}, 0.0
			for _, c := range trials {
				f, _ := combine(c.earlier, c.fits, constants)
				sum += c.miss(f.Expected(c.until))
			}
			if sum < least {
				best, least = constants, sum
			}
		}
	}
	constants, least := best, math.Inf(1)
	for _, constants.drift = range []float64{0.01, 0.025, 0.05, 0.1, 0.2} {
		if score := stat.Mean(tallyOf(trials, constants).scores, nil); score < least {
			best, least = constants, score
		}
	}
	return best
}

// Earlier cuts and fewer models are harder, so less is asked of them.
func TestCorpusInOtherUses(t *testing.T) {
	short := corpusTrials(t, nhpp.Catalogue(), 0.5, 0.65, 0.8)
	for i, c := range short {
		short[i].until = must(c.whole.Until(1.1 * c.earlier.End())).End()
	}
	for _, use := range []struct {
		name   string
		trials []trial
	}{
		{"a tenth of the record ahead", short},
		{"cut at 25 and 35%", corpusTrials(t, nhpp.Catalogue(), 0.25, 0.35)},
		{"cut at 42, 58, 72 and 90%", corpusTrials(t, nhpp.Catalogue(), 0.42, 0.58, 0.72, 0.9)},
		{"goel-okumoto alone", corpusTrials(t, models("goel-okumoto"), 0.5, 0.65, 0.8)},
		{"four light-tailed models", corpusTrials(t, models("goel-okumoto", "erlang", "lindley", "rayleigh"), 0.5, 0.65, 0.8)},
	} {
		s := tallyOf(use.trials, chosenTuning())
		if _, held, _ := s.report(t, use.name); held < 0.85 {
			t.Error("want at least 85% held")
		}
		logBaselines(t, use.trials)
	}
}

func TestCorpusNextFailure(t *testing.T) {
	trials := corpusTrials(t, nhpp.Catalogue(), 0.42, 0.5, 0.58, 0.65, 0.72, 0.8)
	for _, probability := range []float64{0.1, 0.5, 0.9} {
		var came []float64
		for _, c := range trials {
			f, _ := Combine(c.earlier, c.fits)
			// A wait that runs past the end of the record cannot be judged.
			if c.until = c.earlier.End() + f.NextFailure(probability); c.whole.Kind() == nhpp.Times && c.until <= c.whole.End() {
				came = append(came, indicator(c.seen() > 0))
			}
		}
		share := stat.Mean(came, nil)
		t.Logf("the next failure came within the %.0f%% wait in %.0f%% of %d cases", 100*probability, 100*share, len(came))
		if allowed := 3 * math.Sqrt(probability*(1-probability)/float64(len(came))); math.Abs(share-probability) > allowed {
			t.Errorf("want it within %.2f of %.2f", allowed, probability)
		}
	}
}
