package dataset

import (
	"cmp"
	"slices"
)

// chooseTimes picks the column of failure times or intervals.
func (l *layout) chooseTimes() error {
	var err error
	if l.values = l.named; l.values == nil && l.kind != Times && l.isMusaList() {
		l.values, l.kind = l.columns[1], Intervals
		l.warn(position{}, "the columns were taken as failure number, interval and day, as in Musa's lists; to use another, set `column`")
	} else if l.values == nil {
		if l.values, err = l.only(l.timeCandidates(), "failure times, intervals, counts or dates"); err != nil {
			return err
		}
	}
	if l.kind == "" && l.values.role == intervalRole {
		l.kind = Intervals
	}
	return nil
}

// isMusaList recognises three columns without a header: a failure's number, its interval, and its
// day, which several failures share.
func (l *layout) isMusaList() bool {
	if len(l.headings) > 0 || len(l.columns) != 3 || l.columns[0].role != indexRole || len(l.withRole(unknownRole)) != 2 {
		return false
	}
	intervals, days := l.columns[1], l.columns[2]
	return !intervals.shape.isNearlySorted() && days.shape.isTally() && days.shape.falls == 0 &&
		days.shape.ties > 0 && days.shape.rises > 0 && days.shape.most < intervals.shape.most
}

func (l *layout) timeCandidates() []*column {
	isUnscaled := func(c *column) bool { return !c.heading.scaled }
	times := preferring(l.withRole(timeRole), isUnscaled, (*column).surelyTimes)
	intervals := preferring(l.withRole(intervalRole), isUnscaled, headingHas(aGap))
	if l.kind == Intervals && len(intervals) > 0 {
		return withoutCopies(intervals)
	}
	if len(intervals) > 0 && l.kind == "" {
		// Beside intervals, a vaguer heading such as "Day" holds the times only if it is their sum.
		times = those(times, func(c *column) bool {
			return c.surelyTimes() || c.heading.has(aTime) && !intervals[0].heading.has(aGap) || isSumOf(c, intervals[0])
		})
	}
	periods := those(l.withRole(periodRole), func(c *column) bool { return !c.shape.isEven() })
	for _, found := range [][]*column{times, intervals, append(periods, l.withRole(unknownRole)...)} {
		if len(found) > 0 {
			return withoutCopies(l.withoutDerived(found))
		}
	}
	return nil
}

// withoutDerived keeps one of two columns of which one is the running sum of the other, and drops
// columns that never change.
func (l *layout) withoutDerived(columns []*column) []*column {
	columns = preferring(columns, func(c *column) bool { return c.shape.least != c.shape.most })
	if len(columns) > mostCompared {
		return columns
	}
	return preferring(columns, func(c *column) bool {
		return !slices.ContainsFunc(columns, func(other *column) bool {
			if l.kind == Intervals || l.kind == Counts {
				return other != c && isSumOf(c, other)
			}
			return other != c && isSumOf(other, c)
		})
	})
}

// withoutCopies keeps the column with the largest values where all are one column in other units.
func withoutCopies(columns []*column) []*column {
	largest := slices.MaxFunc(columns, func(a, b *column) int { return cmp.Compare(a.shape.most, b.shape.most) })
	if allOf(columns, func(c *column) bool { return c == largest || isScaledCopy(c, largest) }) {
		return []*column{largest}
	}
	return columns
}
