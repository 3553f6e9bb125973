package dataset

import (
	"fmt"
	"slices"
	"strings"

	"github.com/relstudy/relstudy/study/internal/problem"
)

// mostCompared bounds the work of comparing columns pair by pair.
const mostCompared = 20

// layout is the columns from which the record is made.
type layout struct {
	*table
	kind      Kind    // empty where only the values can tell times from intervals
	values    *column // times, intervals, counts or dates
	axis      *column // for counts: the intervals' ends, widths or dates; nil for one unit to a row
	indicator *column // Rsrat's: 1 where a row ends in a failure

	named, namedAxis *column // by the option `column`
}

func (l *layout) isDated() bool {
	return l.kind == Dates || l.axis != nil && l.axis.role == dateRole
}

func (l *layout) source() string {
	if l.axis == nil {
		return l.values.label()
	}
	return l.values.label() + " by " + strings.Replace(l.axis.label(), `column "`, `"`, 1)
}

func (l *layout) columnOption() string {
	if l.namedAxis != nil && l.axis != nil {
		return pairOption(l.axis, l.values)
	}
	return l.values.option()
}

// chooseLayout decides by the options, else by the headings, else by the values.
func chooseLayout(t *table, options Options) (*layout, error) {
	t.readColumns(options.Decimal)
	t.assignRoles()
	if len(t.withRole(dateRole)) == 0 && slices.ContainsFunc(t.withRole(indexRole, periodRole), func(c *column) bool {
		return c.shape.alwaysFalls() && (c.role == indexRole || c.shape.isEven() || c.labelled)
	}) {
		t.reverse()
		t.assignRoles()
	}
	l := &layout{table: t, kind: options.Kind}
	if err := l.applyColumnOption(options); err != nil {
		return nil, err
	}
	l.dropOtherRecords()
	if indicators := t.withRole(indicatorRole); len(indicators) > 0 && len(t.withRole(timeRole, intervalRole)) > 0 {
		l.indicator = indicators[0]
	}
	if l.kind != Times && l.kind != Intervals {
		l.inferCounts()
	}
	switch {
	case l.kind == Times || l.kind == Intervals:
		return l, l.chooseTimes()
	case l.kind == Counts || l.kind == Cumulative || l.hasCounts() && !l.isToldToCountRows():
		return l, l.chooseCounts()
	case l.kind == Dates || l.prefersDates():
		var err error
		if l.values, err = l.chooseDates(); err == nil && l.kind == "" && l.named == nil {
			l.warnOfRivalsToDates()
		}
		l.kind = Dates
		return l, err
	}
	return l, l.chooseTimes()
}

// applyColumnOption finds the named column, or the named pair of time and count, and gives it the
// role that the options ask for.
func (l *layout) applyColumnOption(options Options) error {
	if options.Column == "" {
		if len(l.columns) == 1 && l.kind != "" {
			l.named = l.columns[0]
			l.forceRole(options.Decimal)
		}
		return nil
	}
	var err error
	l.named, err = l.columnNamed(options.Column)
	for i := 0; err != nil && i < len(options.Column); i++ {
		if options.Column[i] != ',' {
			continue
		}
		axis, axisErr := l.columnNamed(tidy(options.Column[:i]))
		counts, countsErr := l.columnNamed(tidy(options.Column[i+1:]))
		if axisErr == nil && countsErr == nil && axis != counts {
			l.named, l.namedAxis, err = counts, axis, nil
		}
	}
	if err != nil {
		return err
	}
	isAxis := slices.Contains([]role{timeRole, periodRole, intervalRole, dateRole}, l.named.role)
	if l.namedAxis == nil && isAxis && (l.kind == Counts || l.kind == Cumulative) && len(l.withRole(countRole, cumulativeRole, unknownRole)) > 0 {
		l.named, l.namedAxis = nil, l.named
		return nil
	}
	l.forceRole(options.Decimal)
	if isAxis && l.namedAxis == nil && l.kind != Times && l.kind != Intervals && !l.named.heading.has(anSFRAT) && l.hasCounts() {
		l.named, l.namedAxis = nil, l.named
	}
	return nil
}

// dropOtherRecords keeps, of several records side by side under the same headings, the one with the named column.
func (l *layout) dropOtherRecords() {
	if l.named == nil || l.named.name == "" || l.namedAxis != nil {
		return
	}
	var used []int
	for _, c := range l.columns {
		used = append(used, c.index)
	}
	for size := 2; size <= min(len(used)/2, mostCompared); size++ {
		if len(used)%size == 0 && l.headingsRecur(used, size) {
			first := slices.Index(l.columns, l.named) / size * size
			l.columns = l.columns[first : first+size]
			return
		}
	}
}

func (l *layout) forceRole(decimal string) {
	c := l.named
	isTally := c.role == countRole || c.role == cumulativeRole
	switch {
	case l.kind == Cumulative:
		c.role = cumulativeRole
	case l.kind == Counts, l.namedAxis != nil && !isTally:
		c.role = countRole
	case l.kind == Times:
		c.role = timeRole
	case l.kind == Intervals:
		c.role = intervalRole
	case l.kind == Dates && (!isTally || len(l.columns) == 1), c.content == dates:
		c.role = dateRole
	case c.role == noRole || c.role == indexRole || c.role == indicatorRole:
		c.role = unknownRole
	}
	for _, c := range []*column{l.named, l.namedAxis} {
		if c != nil && c.values == nil && c.role != dateRole {
			c.readNumbers(decimal)
		}
	}
}

func (l *layout) columnNamed(name string) (*column, error) {
	indexes, err := l.columnsNamed("column", name)
	if err != nil {
		return nil, err
	}
	found := those(l.columns, func(c *column) bool { return slices.Contains(indexes, c.index) })
	switch len(found) {
	case 0:
		return nil, &OptionError{"column", fmt.Sprintf("column %s is empty", quote(name)), "use one of: " + listOf(l.columns, quotedOption)}
	case 1:
		return found[0], nil
	}
	return nil, &OptionError{"column", fmt.Sprintf("%d columns are called %s", len(found), quote(name)), "use one of: " + listOf(found, quotedOption)}
}

// pairOption is what the option `column` must say to pick counts and the column that places them in time.
func pairOption(axis, counts *column) string { return axis.option() + ", " + counts.option() }

func quotedOption(c *column) string { return quote(c.option()) }

// candidates is the columns with one of the roles, or just the named one if it is among them.
func (l *layout) candidates(roles ...role) []*column {
	if l.named != nil && slices.Contains(roles, l.named.role) {
		return []*column{l.named}
	}
	return l.withRole(roles...)
}

// only is the one column that can hold what is wanted, or else a refusal.
func (l *layout) only(columns []*column, wanted string) (*column, error) {
	switch len(columns) {
	case 1:
		return columns[0], nil
	case 0:
		for _, c := range l.columns {
			if c.content == words && c.heading.isPlain() && c.heading.has(aTime|aGap|aCount|aPlural|aDate|aCreation) {
				return nil, c.refuseUnreadable()
			}
		}
		return nil, l.refuse("no column seems to hold "+wanted, "name one with `column`, and say what it holds with `kind`; there are "+listOf(l.columns, quotedOption))
	}
	hint := "set `column` to one of: " + listOf(columns, quotedOption)
	if len(l.headings) == 0 && len(columns) == len(l.columns) {
		hint += "; if they are all one list, write one value to a line"
	}
	return nil, l.refuse(fmt.Sprintf("%d columns could hold the %s", len(columns), wanted), hint)
}

// refuseUnreadable shows why a column with a promising heading was of no use.
func (c *column) refuseUnreadable() error {
	wanted := "a number"
	if c.heading.has(aDate | aCreation) {
		wanted = "a date with its year"
	}
	first := max(0, slices.IndexFunc(c.table.rows, func(row int32) bool { return !isValue(c.table.grid.at(int(row), c.index)) }))
	return problem.List{c.unreadable(first, wanted)}
}

// isToldToCountRows lets `kind: dates` overrule a column of counts, unless the table has one row a day,
// whose owner may only mean that it is dated.
func (l *layout) isToldToCountRows() bool {
	dated := l.withRole(dateRole)
	return l.kind == Dates && len(dated) > 0 && dated[0].repeatsDays()
}

// warnOfRivalsToDates names a column that could also be meant, where each date is taken as one failure.
func (l *layout) warnOfRivalsToDates() {
	for _, c := range l.columns {
		switch h := c.heading; {
		case !h.isPlain() || c.shape.n*2 <= len(l.rows) || c.shape.least == c.shape.most:
		case c.role == unknownRole && h.has(aCount|aPlural):
			l.warnOfUncounted(c, c.option())
			return
		case (c.role == timeRole || c.role == intervalRole) && !l.listsIssues():
			l.warnOfOtherClock(l.values, c, c.option())
			return
		}
	}
}

func (l *layout) warnOfUncounted(counts *column, option string) {
	l.warn(position{}, "each row was taken as one failure; if %s counts failures, set `column` to %s", counts.label(), quote(option))
}

func (l *layout) warnOfOtherClock(used, other *column, option string) {
	l.warn(position{}, "time is measured by %s; to measure it by %s, set `column` to %s", used.label(), other.label(), quote(option))
}

// prefersDates reports whether dates are the best account of the failures. A tracker's own figures,
// such as "Time to first response", do not count against them.
func (l *layout) prefersDates() bool {
	if l.named != nil {
		return l.named.role == dateRole
	}
	return len(l.withRole(dateRole)) > 0 && !slices.ContainsFunc(l.withRole(timeRole, intervalRole), func(c *column) bool {
		return c.heading.isPlain() && c.shape.n*2 > len(c.values) &&
			(c.surelyTimes() || c.heading.has(aGap) || c.role == timeRole && c.shape.falls == 0 && c.shape.rises > 0)
	})
}
