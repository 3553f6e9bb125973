package dataset

import (
	"slices"

	"github.com/relstudy/relstudy/study/internal/problem"
)

// settleKind tells times from intervals by their order, where nothing else has.
func (l *layout) settleKind() error {
	c, s := l.values, l.values.shape
	saysTime := c.role == timeRole || c.role == periodRole
	isRsrat := l.indicator != nil && matchKey(c.name) == "time" && (s.falls > 0 || len(l.withRole(countRole)) > 0)
	title := l.titleHeading(c)
	if l.kind == "" && (isRsrat || s.last < 0 || !saysTime && title.has(aGap)) {
		l.kind = Intervals
	}
	switch {
	case l.kind == Intervals:
		if s.falls == 0 && s.rises >= 7 {
			l.warn(c.place(0), "the intervals in %s never fall; if they are times since the start, set `kind` to times", c.label())
		}
		return nil
	case s.rises == 0 && s.falls > 1 && (l.kind == Times || saysTime) && len(l.withRole(indexRole)) == 0:
		l.reverse()
	case s.falls == 0:
		if err := l.doubtRunningTotal(); err != nil {
			return err
		}
	case l.kind == Times || c.surelyTimes():
		return l.refuseDisorder()
	case s.rises == 0 && s.falls > 2:
		return c.refuseAt(0, c.label()+" never rises", "set `kind` to times if the newest failure is first, or else to intervals or counts")
	case s.isNearlySorted() && (saysTime || !fallsOnlyToZero(c.values)):
		return l.refuseDisorder()
	default:
		return l.takeAsIntervals(saysTime)
	}
	l.kind = Times
	return nil
}

// titleHeading is what the title says about a list that has no heading of its own.
func (l *layout) titleHeading(c *column) heading {
	if c.name != "" || len(l.titles) == 0 || len(l.withRole(unknownRole)) > 1 {
		return heading{}
	}
	return parseHeading(l.titles[len(l.titles)-1])
}

// fallsOnlyToZero marks intervals: two failures at once are common, a time mistyped as 0 is not.
func fallsOnlyToZero(values []float64) bool {
	for i := 1; i < len(values); i++ {
		if values[i] < values[i-1] && values[i] != 0 {
			return false
		}
	}
	return true
}

// couldBeCounts reports whether an unexplained column holds small whole numbers.
func (l *layout) couldBeCounts(c *column) bool {
	const small = 20
	return c.role == unknownRole && c.shape.isTally() && c.shape.n > 3 && !l.numbersFailures() && c.cellUnit == "" &&
		mostOf(c.values, func(x float64) bool { return x <= small })
}

// doubtRunningTotal covers a rising column that nothing explains, which may add up counts and not time.
func (l *layout) doubtRunningTotal() error {
	c := l.values
	if l.kind != "" || c.role != unknownRole || l.numbersFailures() {
		return nil
	}
	s := c.shape
	isSmall, levelsOff := s.isTally() && s.most < 20*float64(s.n), c.levelsOff()
	if isSmall && levelsOff && len(l.columns) > 1 ||
		slices.ContainsFunc(l.columns, func(parts *column) bool { return l.couldBeCounts(parts) && isSumOf(c, parts) }) {
		return c.refuseAt(0, c.label()+" may hold the time of each failure or a running total of failures", "set `kind` to times or to cumulative")
	}
	if s.isTally() && levelsOff || isSmall && s.ties*5 > s.n {
		l.warn(c.place(0), "%s was read as failure times; if it is a running total of failures, set `kind` to cumulative", c.label())
	}
	return nil
}

// levelsOff holds for rising values whose last third adds less than half as much as the rest did per
// row. Running totals do that as reliability grows, while failure times do the opposite.
func (c *column) levelsOff() bool {
	n := len(c.values)
	if n < 8 {
		return false
	}
	early := n - n/3
	sofar := c.values[early-1]
	return (c.shape.last-sofar)/float64(n-early) < sofar/float64(early)/2
}

func (l *layout) takeAsIntervals(saysTime bool) error {
	c := l.values
	l.kind = Intervals
	couldBeCounts := l.couldBeCounts(c)
	switch {
	case saysTime || c.shape.isNearlySorted():
		l.warn(c.place(0), "%s does not always rise, so it was read as times between failures; if they are times since the start, sort or correct them", c.label())
	case couldBeCounts && len(l.columns) > 1:
		return c.refuseAt(0, c.label()+" may hold the failures in each interval or the times between failures", "set `kind` to counts or to intervals")
	case couldBeCounts:
		l.warn(c.place(0), "these small whole numbers were read as times between failures; if they are failures per interval, set `kind` to counts")
	}
	return nil
}

func (l *layout) refuseDisorder() error {
	c := l.values
	if !c.shape.isNearlySorted() {
		return c.refuseAt(0, c.label()+" should hold times since the start, but is far from sorted",
			"if the values are times between failures, set `kind` to intervals; else sort the rows")
	}
	hint := "correct one of the two or sort the rows; if the values are times between failures, set `kind` to intervals"
	if others := l.withRole(intervalRole); len(others) > 0 {
		hint = "correct one of the two, or set `column` to " + quotedOption(others[0])
	}
	return c.refuseFalls(hint)
}

// refuseFalls reports each value that is less than the one before it.
func (c *column) refuseFalls(hint string) error {
	var found faults
	for i := 1; i < len(c.values); i++ {
		if c.values[i] < c.values[i-1] {
			found.add(func() problem.Problem {
				return c.faultAt(i, "is less than the "+quote(c.cell(i-1).text)+" before it", hint)
			})
		}
	}
	return found.err()
}
