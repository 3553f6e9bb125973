package dataset

import (
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/relstudy/relstudy/study/nhpp"
)

// bins is the failures in consecutive intervals from time 0.
type bins struct {
	ends   []float64
	counts []int
}

// add appends an interval, or adds to the last one if it ends at the same time.
func (b *bins) add(end float64, count int) {
	if last := len(b.ends) - 1; last >= 0 && b.ends[last] == end {
		b.counts[last] += count
		return
	}
	b.ends, b.counts = append(b.ends, end), append(b.counts, count)
}

// readCounts makes the record from a column with a row for each interval.
func (l *layout) readCounts(options Options) (Data, error) {
	l.values.dropUnfilledRows()
	if len(l.rows) > MaxPeriods {
		return Data{}, l.refuseAbove(MaxPeriods, "intervals")
	}
	counts, err := l.rowCounts()
	if err != nil {
		return Data{}, err
	}
	ends, err := l.rowEnds(counts, options)
	if err != nil {
		return Data{}, err
	}
	w, err := numericWindow(options)
	if err != nil {
		return Data{}, err
	}
	var b bins
	waiting := 0 // failures at time 0 go into the first interval
	for i, end := range ends {
		if waiting += counts[i]; end > 0 {
			b.add(end, waiting)
			waiting = 0
		}
	}
	record, err := l.countsRecord(b, w, options)
	if err != nil {
		return Data{}, err
	}
	data := Data{Record: record, Kind: l.kind, Unit: l.values.heading.unit}
	if l.axis != nil && l.axis.unit() != "" {
		data.Unit = l.axis.unit()
	}
	data.Reading = fmt.Sprintf("%s: %s in %s", l.countsAs(), plural(record.Failures(), "failure"), plural(record.Len(), "interval"))
	if record.End() != float64(record.Len()) {
		data.Reading += " up to time " + formatNumber(record.End())
	}
	return data, nil
}

func (l *layout) countsAs() string {
	if l.kind == Cumulative {
		return "cumulative counts"
	}
	return "counts per interval"
}

func (c *column) checkCounts() error {
	return c.check(func(_ int, x float64) (string, string) {
		switch {
		case x < 0 || x != math.Trunc(x):
			return "is not a count of failures", "a count is a whole number from 0; if the column holds something else, set `kind` or `column`"
		case x > MaxFailures:
			return fmt.Sprintf("is more than the limit of %d failures", MaxFailures), "check the value"
		}
		return "", ""
	})
}

// rowCounts is the number of failures that each row adds.
func (l *layout) rowCounts() ([]int, error) {
	c := l.values
	if err := c.checkCounts(); err != nil {
		return nil, err
	}
	if l.kind == Cumulative {
		if err := c.refuseFalls("a running total cannot fall; if the column holds the failures in each interval, set `kind` to counts"); err != nil {
			return nil, err
		}
	} else {
		l.checkTotal()
	}
	if len(l.rows) == len(l.allRows) {
		l.crossCheck(cumulativeRole, countRole, l.kind == Cumulative)
	}
	if l.indicator != nil {
		if err := l.indicator.checkCounts(); err != nil {
			return nil, err
		}
		if l.indicator.shape.most > 0 {
			l.warn(position{}, "the file mixes counts with exact failure times; each failure marked in %s was counted in the interval that it ends", l.indicator.label())
		}
	}
	counts := make([]int, len(c.values))
	total := 0
	for i, x := range c.values {
		if counts[i] = int(x); l.kind == Cumulative && i > 0 {
			counts[i] -= int(c.values[i-1])
		}
		if l.indicator != nil {
			counts[i] += int(l.indicator.values[i])
		}
		if total += counts[i]; total > MaxFailures {
			return nil, l.refuseAbove(MaxFailures, "failures")
		}
	}
	if total == 0 {
		return nil, l.refuseNoFailures()
	}
	return counts, nil
}

// rowEnds is the time at which each row's interval ends.
func (l *layout) rowEnds(counts []int, options Options) ([]float64, error) {
	axis := l.axis
	if axis == nil {
		return runningSums(slices.Repeat([]float64{1}, len(counts))), nil
	}
	if err := axis.checkNotNegative(); err != nil {
		return nil, err
	}
	if counted := axis.pastYearsEnd(); counted != nil {
		l.note(axis.label() + " passes the end of a year, and was counted on")
		axis.values, axis.shape = counted, shapeOf(counted)
	}
	s := axis.shape
	switch {
	case (axis.role == intervalRole || l.isRsrat()) && !s.alwaysRises():
		return l.summedWidths(), nil
	case axis.role == intervalRole && !axis.heading.has(anEnd) && (axis.heading.has(aLength) || axis.heading.has(aTime) && s.n < 5):
		if s.n >= 5 {
			l.warn(axis.place(0), "%s always rises, yet was read as the length of each interval; if it is the time so far, head it \"End\"", axis.label())
		}
		return l.summedWidths(), nil
	case (axis.role == timeRole || axis == l.namedAxis && axis.role != periodRole) && !axis.surelyTimes() && (s.least == s.most && s.n > 1 || !s.isNearlySorted()):
		l.warn(axis.place(0), "%s does not rise, so it was read as the length of each interval", axis.label())
		return l.summedWidths(), nil
	case s.falls > 0:
		return nil, axis.refuseFalls("correct one of the two or sort the rows; if the file holds several records, pick one with `where`")
	case s.ties*3 > s.n && l.kind == Cumulative && l.hasText():
		return nil, l.refuse(axis.label()+" repeats its values, so the file seems to hold several running totals", "pick one with `where`")
	case s.ties > 0:
		l.warn(position{}, "rows with the same value in %s were added together", axis.label())
	}
	if s.first == 0 && s.isEven() && (counts[0] > 0 || l.kind == Counts && axis.role == periodRole) {
		l.note(axis.label() + " starts at 0, so it gives the start of each interval")
		return runningSums(slices.Repeat([]float64{s.step}, len(counts))), nil
	}
	if options.Start == "" && s.n > 2 && s.first > 1.5*s.step && (s.isEven() || s.first > s.last-s.first) {
		l.warn(axis.place(0), "the first interval was taken to run from 0 to %s; if testing began at %s, set `start` to that",
			formatNumber(s.first), formatNumber(s.first-s.step))
	}
	return axis.values, nil
}

// summedWidths is the ends of intervals that are given by their lengths. CASRE repeats an interval,
// with its number and length, for each severity.
func (l *layout) summedWidths() []float64 {
	widths := slices.Clone(l.axis.values)
	if numbering := those(l.withRole(periodRole), headingHas(aNumber)); len(numbering) > 0 {
		for i, n := range numbering[0].values[1:] {
			if n == numbering[0].values[i] {
				widths[i+1] = 0
			}
		}
	}
	l.note(l.axis.label() + " gives the length of each interval")
	return runningSums(widths)
}

// countsRecord cuts or extends the intervals to the window.
func (l *layout) countsRecord(b bins, w window, options Options) (nhpp.Record, error) {
	last := len(b.counts) - 1
	for last >= 0 && b.counts[last] == 0 {
		last--
	}
	if last < 0 {
		return nhpp.Record{}, l.refuse("no time passes: every interval ends at time 0", "check the column that gives the time")
	}
	lastFailure := "in the interval that ends at " + formatNumber(b.ends[last])
	if w.start >= b.ends[last] {
		return nhpp.Record{}, startTooLate(options.Start, lastFailure)
	}
	if w.hasEnd {
		kept := sort.Search(len(b.ends), func(i int) bool { return b.ends[i] > w.end && !nearlyEqual(b.ends[i], w.end) })
		if kept <= last {
			return nhpp.Record{}, endTooEarly(options.End, lastFailure)
		}
		l.leaveOut(len(b.ends)-kept, "after `end`")
		if b = (bins{b.ends[:kept], b.counts[:kept]}); !nearlyEqual(b.ends[kept-1], w.end) {
			b.add(w.end, 0)
		}
	}
	early := sort.Search(len(b.ends), func(i int) bool { return b.ends[i] > w.start })
	if early > 0 && b.ends[early-1] != w.start && b.counts[early] > 0 {
		return nhpp.Record{}, &OptionError{"start", fmt.Sprintf("`start` is %s, inside an interval that has failures", options.Start),
			fmt.Sprintf("start where an interval does: at %s or %s", formatNumber(b.ends[early-1]), formatNumber(b.ends[early]))}
	}
	l.leaveOut(early, "before `start`")
	ends := b.ends[early:]
	for i := range ends {
		ends[i] -= w.start
	}
	return l.checked(nhpp.NewCounts(ends, b.counts[early:]))
}
