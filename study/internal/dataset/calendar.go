package dataset

import (
	"fmt"
	"math"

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
