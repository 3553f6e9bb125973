package dataset

import (
	"fmt"
	"slices"
	"sort"

	"github.com/relstudy/relstudy/study/nhpp"
)

// readTimes makes the record from a column with a row for each failure.
func (l *layout) readTimes(options Options) (Data, error) {
	c := l.values
	c.dropUnfilledRows()
	l.dropFilledDownRows()
	l.dropOriginRow()
	if len(l.rows) > MaxFailures+1 {
		return Data{}, l.refuseAbove(MaxFailures, "failures")
	}
	mayHaveTail := l.kind != Times && !c.surelyTimes() && l.indicator == nil && len(c.values) > 1
	err := c.check(func(i int, x float64) (string, string) {
		if x < 0 && (!mayHaveTail || i < len(c.values)-1) {
			return "is negative", "correct it; only the last of a list of intervals may be negative, for the time after the last failure"
		}
		return "", ""
	})
	if err == nil {
		err = l.settleKind()
	}
	if err != nil {
		return Data{}, err
	}
	times, end, err := l.failureTimes(options.Decimal)
	if err != nil {
		return Data{}, err
	}
	l.checkNumbering()
	if n := len(c.values); n > 10 && len(l.headings) == 0 && len(l.columns) == 1 && c.values[0] == float64(n-1) && options.Kind == "" {
		l.warn(c.place(0), "the first value is the number of values after it; if it only counts them, remove it")
	}
	l.warnOfUnusedCounts(options)
	record, err := l.timesRecord(times, end, options)
	if err != nil {
		return Data{}, err
	}
	what := map[Kind]string{Times: "failure times", Intervals: "times between failures"}[l.kind]
	reading := fmt.Sprintf("%s: %s up to time %s", what, plural(record.Failures(), "failure"), formatNumber(record.End()))
	return Data{Record: record, Kind: l.kind, Unit: c.unit(), Reading: reading}, nil
}

// dropFilledDownRows leaves out the last rows of a form in which a formula repeats the last time,
// because no more intervals have been typed.
func (l *layout) dropFilledDownRows() {
	last := len(l.rows) - 1
	for _, c := range l.withRole(intervalRole) {
		if last > 0 && c.cell(last).text == "" && l.values.values[last] == l.values.values[last-1] {
			c.dropUnfilledRows()
			return
		}
	}
}

// dropOriginRow leaves out a first row that says "failure 0 at time 0".
func (l *layout) dropOriginRow() {
	if len(l.rows) > 1 && l.values.values[0] == 0 && slices.ContainsFunc(l.withRole(indexRole), func(c *column) bool {
		return c.heading.has(aFailure|aNumber) && c.values[0] == 0
	}) {
		l.leaveOut(1, "the start of testing")
		l.keepRows(1, len(l.rows))
	}
}

// failureTimes is the time of each failure and the end of observation.
func (l *layout) failureTimes(decimal string) (times []float64, end float64, err error) {
	c := l.values
	times = c.values
	censored, err := l.lastRowIsCensored()
	if err != nil {
		return nil, 0, err
	}
	hasTail := c.shape.last < 0 || censored || l.lastRowIsTheEnd()
	if l.kind == Intervals {
		l.crossCheck(timeRole, intervalRole, false)
		l.checkTotal()
		if times, err = l.summedIntervals(decimal); err != nil {
			return nil, 0, err
		}
	} else if len(l.rows) == len(l.allRows) && !hasTail {
		l.crossCheck(timeRole, intervalRole, true)
	}
	end = times[len(times)-1]
	if hasTail {
		l.note("the last row is time without a failure")
		times = times[:len(times)-1]
	}
	if l.indicator == nil {
		return times, end, nil
	}
	if err := l.indicator.checkCounts(); err != nil {
		return nil, 0, err
	}
	var failures []float64
	for i, t := range times {
		if l.indicator.values[i] == 1 {
			failures = append(failures, t)
		}
	}
	if quiet := len(times) - len(failures); quiet > 0 {
		l.note(fmt.Sprintf("%s without a failure, by %s", plural(quiet, "row"), l.indicator.label()))
	}
	return failures, end, nil
}

// summedIntervals is the time at the end of each row. Where `where` picks rows from among others,
// as by severity, the time that passed in the others still counts; a run of rows is a record of its own.
func (l *layout) summedIntervals(decimal string) ([]float64, error) {
	c := l.values
	first, last := slices.Index(l.allRows, l.rows[0]), slices.Index(l.allRows, l.rows[len(l.rows)-1])
	isRun := max(last-first, first-last) == len(l.rows)-1
	numbering := l.withRole(indexRole)
	if len(numbering) > 0 && numbering[0].shape.most <= float64(len(l.allRows)) {
		isRun = numbering[0].shape.isCounter() && (numbering[0].shape.isEven() || isRun)
	}
	if isRun || len(l.rows) == len(l.allRows) {
		widths := slices.Clone(c.values)
		widths[len(widths)-1] = max(c.shape.last, -c.shape.last)
		return runningSums(widths), nil
	}
	whole := *l.table
	whole.rows = slices.Clone(l.allRows)
	if first > last {
		slices.Reverse(whole.rows)
	}
	all := &column{table: &whole, index: c.index, name: c.name, content: numbers}
	all.readNumbers(decimal)
	if err := all.checkNotNegative(); err != nil {
		return nil, err
	}
	var times []float64
	for i, sum := range runningSums(all.values) {
		if len(times) < len(l.rows) && whole.rows[i] == l.rows[len(times)] {
			times = append(times, sum)
		}
	}
	l.note("the intervals of the rows left out still count as time")
	return times, nil
}

func (c *column) checkNotNegative() error {
	return c.check(func(_ int, x float64) (string, string) {
		if x < 0 {
			return "is negative", "correct the value"
		}
		return "", ""
	})
}

// warnOfUnusedCounts covers a table of counts whose heading for them was not understood.
func (l *layout) warnOfUnusedCounts(options Options) {
	if options.Kind != "" || l.named != nil || l.kind != Times || l.numbersFailures() || !l.values.shape.alwaysRises() || l.values.surelyTimes() {
		return
	}
	for _, c := range l.withRole(unknownRole) {
		if c != l.values && c.shape.isTally() && c.shape.least != c.shape.most && !isSumOf(l.values, c) {
			l.warnOfUncounted(c, pairOption(l.values, c))
			return
		}
	}
}

func (l *layout) timesRecord(times []float64, end float64, options Options) (nhpp.Record, error) {
	if len(times) == 0 {
		return nhpp.Record{}, l.refuseNoFailures()
	}
	if len(times) > MaxFailures {
		return nhpp.Record{}, l.refuseAbove(MaxFailures, "failures")
	}
	w, err := numericWindow(options)
	if err != nil {
		return nhpp.Record{}, err
	}
	first, last := times[0], times[len(times)-1]
	switch {
	case w.hasEnd && w.end < last && !nearlyEqual(w.end, last):
		return nhpp.Record{}, endTooEarly(options.End, "at "+formatNumber(last))
	case w.start > last:
		return nhpp.Record{}, startTooLate(options.Start, "at "+formatNumber(last))
	case w.hasEnd:
		end = max(w.end, last)
	}
	if options.Start == "" && len(times) > 4 && first > 10*(last-first) && last > first {
		l.warn(l.values.place(0), "the first failure comes long after time 0; if testing began later, set `start`, and if the values are dates, set `kind` to dates")
	}
	if options.Start == "" && first == 0 {
		l.warn(l.values.place(0), "the first failure is at time 0; if this row only marks the start of testing, remove it")
	}
	if w.start != 0 {
		early := sort.SearchFloat64s(times, w.start)
		l.leaveOut(early, "before `start`")
		times = times[early:]
		for i := range times {
			times[i] -= w.start
		}
	}
	if end == w.start {
		return nhpp.Record{}, l.refuse("no time passes: every failure is at time 0", "check the values, or set `end`")
	}
	return l.checked(nhpp.NewTimes(times, end-w.start))
}
