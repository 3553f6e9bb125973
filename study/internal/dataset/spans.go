package dataset

import (
	"fmt"
	"slices"

	"github.com/relstudy/relstudy/study/internal/problem"
)

// readSpans gathers the rows by date, in order of time.
func (l *layout) readSpans(options Options) (spans []span, order string, err error) {
	dated := l.values
	if l.kind == Dates {
		if err := l.refuseEmptyCounts(options); err != nil {
			return nil, "", err
		}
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
	if _, regular := dated.spacing(); l.kind == Dates && regular && len(spans) == len(read.days) && len(spans) > 5 && options.Kind == "" {
		l.warn(position{}, "the dates are evenly spaced, yet each row was taken as one failure; if a column counts failures, name it with `column`")
	}
	if l.kind != Dates || read.monthOnly {
		l.widen(spans, read.monthOnly)
	}
	return spans, read.order, nil
}

// refuseEmptyCounts stops a table of counts whose counts are missing or unreadable from passing as a
// list of dates.
func (l *layout) refuseEmptyCounts(options Options) error {
	if l.values.repeatsDays() || options.Kind == Dates {
		return nil
	}
	for index, name := range l.headings {
		if h := parseHeading(name); !h.isPlain() || !h.has(aCount|aPlural) || h.has(aDate|aTime|anIdentifier|anotherMatter|aCategory|aLaterEvent) {
			continue
		}
		if c := (&column{table: l.table, index: index, name: name, role: countRole}); !isWording(c.cell(0).text) && !isValue(c.cell(0).text) {
			return problem.List{c.unreadable(0, "a number")}
		}
	}
	return nil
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
