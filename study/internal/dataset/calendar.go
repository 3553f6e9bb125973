package dataset

import (
	"fmt"
	"math"
	"slices"

	"github.com/relstudy/relstudy/study/nhpp"
)

const daysPerWeek = 7

// span is the failures on the days from first up to, but not including, next.
type span struct {
	first, next day
	count       int
	rows        int
}

// readCalendar makes counts per period from a date for each failure, or from dates with counts.
func (l *layout) readCalendar(options Options) (Data, error) {
	spans, order, err := l.readSpans(options)
	if err != nil {
		return Data{}, err
	}
	period, periodDays := "day", 1
	if options.Period == "week" || options.Period == "" && allOf(spans, func(s span) bool { return (s.next-s.first)%daysPerWeek == 0 }) {
		period, periodDays = "week", daysPerWeek
	}
	origin, next, err := l.calendarWindow(spans, order, periodDays, options)
	if err != nil {
		return Data{}, err
	}
	for len(spans) > 0 && spans[0].first < origin {
		l.leaveOut(spans[0].rows, "before `start`")
		spans = spans[1:]
	}
	b := binSpans(spans, origin, next, periodDays)
	record, err := l.checked(nhpp.NewCounts(b.ends, b.counts))
	if err != nil {
		return Data{}, err
	}
	what := "dates"
	if l.kind != Dates {
		what = l.countsAs()
	}
	if order != "" {
		what += " (" + map[string]string{"dmy": "day", "mdy": "month", "ymd": "year"}[order] + " first)"
	}
	days := int(next - origin)
	length := plural(days/periodDays, period)
	if rest := days % periodDays; rest > 0 {
		length += " and " + plural(rest, "day")
	}
	reading := fmt.Sprintf("%s: %s in %s, from %s to %s", what, plural(record.Failures(), "failure"), length, origin, next-1)
	return Data{Record: record, Kind: l.kind, Unit: period + "s", Origin: origin.midnight(), PeriodDays: periodDays, Reading: reading}, nil
}

// readSpans gathers the rows by date, in order of time.
func (l *layout) readSpans(options Options) (spans []span, order string, err error) {
	dated := l.values
	if l.kind == Dates {
		l.dropUndatedRows(options)
	} else {
		dated = l.axis
		if dated.isNewestFirst() {
			l.reverse()
		}
		l.values.dropUnfilledRows()
	}
	if len(l.rows) > MaxFailures {
		return nil, "", l.refuseAbove(MaxFailures, "failures")
	}
	read, err := dated.readDays(options.DateOrder)
	if err != nil {
		return nil, "", err
	}
	var counts []int
	if l.kind != Dates {
		if counts, err = l.rowCounts(); err != nil {
			return nil, "", err
		}
	}
	byDay := map[day]span{}
	for i, d := range read.days {
		if l.kind == Cumulative && i > 0 && d < read.days[i-1] {
			return nil, "", dated.refuseAt(i, quote(dated.cell(i).text)+" is before the date above it", "running totals must be in order of date")
		}
		s := span{first: d, next: d + 1, count: byDay[d].count + 1, rows: byDay[d].rows + 1}
		if counts != nil {
			s.count += counts[i] - 1
		}
		byDay[d] = s
	}
	for _, s := range byDay {
		spans = append(spans, s)
	}
	slices.SortFunc(spans, func(a, b span) int { return int(a.first - b.first) })
	warnOfStrayDate(dated, read.days, spans, options)
	if l.kind != Dates || read.monthOnly {
		l.widen(spans, read.monthOnly)
	}
	return spans, read.order, nil
}

// dropUndatedRows serves a column such as "Resolved", which the user chose though some rows lack it.
func (l *layout) dropUndatedRows(options Options) {
	if len(options.Where) == 0 {
		l.warnOfMixedIssues()
	}
	c := l.values
	if !c.heading.has(aLaterEvent) {
		return
	}
	dated := slices.DeleteFunc(slices.Clone(l.rows), func(row int32) bool { return isPlaceholder(l.grid.at(int(row), c.index)) })
	if len(dated) > 0 {
		l.leaveOut(len(l.rows)-len(dated), "no date")
		l.rows = dated
	}
}

// warnOfStrayDate points out a first or last date that lies far from all others, as a mistyped year does.
func warnOfStrayDate(c *column, days []day, spans []span, options Options) {
	n := len(spans)
	if n < 5 {
		return
	}
	far := max(300, spans[n-2].first-spans[1].first)
	for _, edge := range []struct {
		stray, gap day
		matters    bool
	}{
		{spans[0].first, spans[1].first - spans[0].first, options.Start == ""},
		{spans[n-1].first, spans[n-1].first - spans[n-2].first, true},
	} {
		if i := slices.Index(days, edge.stray); edge.matters && edge.gap > far {
			c.table.warn(c.place(i), "%s lies %d days from the nearest other date; check its year", quote(c.cell(i).text), edge.gap)
		}
	}
}

// widen lets each row of a table by month or by week cover its whole period, and a running total
// the days since the one before.
func (l *layout) widen(spans []span, monthOnly bool) {
	startsMonth := func(d day) bool { return d.midnight().Day() == 1 }
	step := commonStep(spans)
	switch {
	case monthOnly || len(spans) > 2 && allOf(spans, func(s span) bool { return startsMonth(s.first) }):
		for i, s := range spans {
			spans[i].next = dayOf(s.first.midnight().AddDate(0, 1, 0))
		}
		l.note("each row is a month")
	case len(spans) > 2 && allOf(spans, func(s span) bool { return startsMonth(s.next) }):
		for i, s := range spans {
			spans[i].first = dayOf(s.next.midnight().AddDate(0, -1, 0))
		}
		l.note("each row is a month")
	case step > 1:
		endsPeriod := l.kind == Cumulative || l.axis.heading.has(anEnd)
		for i, s := range spans {
			if endsPeriod {
				spans[i].first = s.next - step
			} else {
				spans[i].next = s.first + step
			}
		}
		l.note(fmt.Sprintf("each row is the %d days %s its date", step, map[bool]string{true: "up to", false: "from"}[endsPeriod]))
	}
	for i := 1; i < len(spans) && l.kind == Cumulative; i++ {
		spans[i].first = spans[i-1].next
	}
}

// commonStep is the number of days between rows that come at a fixed step, of which a few may be
// missing; else 1.
func commonStep(spans []span) day {
	var steps []day
	for i := 1; i < len(spans); i++ {
		steps = append(steps, spans[i].first-spans[i-1].first)
	}
	if len(steps) < 2 {
		return 1
	}
	least := slices.Min(steps)
	if allOf(steps, func(step day) bool { return step%least == 0 }) && mostOf(steps, func(step day) bool { return step == least }) {
		return least
	}
	return 1
}

// calendarWindow is the first day of observation and the day after its last.
func (l *layout) calendarWindow(spans []span, order string, periodDays int, options Options) (origin, next day, err error) {
	origin, next = spans[0].first, spans[len(spans)-1].next
	last := len(spans) - 1
	for spans[last].count == 0 {
		last--
	}
	lastFailure := "on " + (spans[last].next - 1).String()
	if spans[last].next-spans[last].first > 1 {
		lastFailure = fmt.Sprintf("in the period from %s to %s", spans[last].first, spans[last].next-1)
	}
	if order == "" {
		order = options.DateOrder
	}
	if options.Start != "" {
		if origin, err = optionDay("start", options.Start, order); err != nil {
			return 0, 0, err
		}
		if origin > spans[last].first {
			return 0, 0, startTooLate(options.Start, lastFailure)
		}
	}
	if periods, err := optionNumber("end", options.End); err == nil {
		next = origin + day(math.Round(max(0, min(periods*float64(periodDays), 2*MaxPeriods*daysPerWeek))))
	} else if options.End != "" {
		if next, err = optionDay("end", options.End, order); err != nil {
			return 0, 0, err
		}
		next++
	}
	if next < spans[last].next {
		return 0, 0, endTooEarly(options.End, lastFailure)
	}
	if int(next-origin) > MaxPeriods*periodDays {
		return 0, 0, l.refuse(fmt.Sprintf("from %s to %s is more than the limit of %d periods", origin, next-1, MaxPeriods), "check the years, and `start` and `end`")
	}
	return origin, next, nil
}

func optionDay(key, text, order string) (day, error) {
	if date, ok := parseDate(tidy(text)); ok && !date.monthOnly {
		orders := []string{order}
		if order == "" {
			orders = possibleOrders([]writtenDate{date})
		}
		d, valid := date.in(orders[0])
		if other, _ := date.in(orders[len(orders)-1]); valid && d == other {
			return d, nil
		}
	}
	return 0, &OptionError{key, fmt.Sprintf("`%s` is %s, which is not clearly a date", key, quote(text)), "the data are dates: write year-month-day, such as 2025-03-31"}
}

// binSpans counts the failures in each period from origin. The last period may be short, and a span
// that crosses the end of a period is never split: the interval runs on to the span's end.
func binSpans(spans []span, origin, next day, periodDays int) bins {
	var b bins
	period := day(periodDays)
	for from := origin; from < next; {
		to := min(origin+((from-origin)/period+1)*period, next)
		count := 0
		for len(spans) > 0 && spans[0].first < to {
			count, to = count+spans[0].count, min(max(to, spans[0].next), next)
			spans = spans[1:]
		}
		b.add(float64(to-origin)/float64(period), count)
		from = to
	}
	return b
}
