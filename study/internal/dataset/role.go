package dataset

import (
	"math"
	"slices"
)

// role is the part that a column can play in a record.
type role int

const (
	noRole      role = iota // text, or numbers about something else
	unknownRole             // numbers that the heading does not explain
	indexRole
	timeRole
	periodRole // day, week, sprint
	intervalRole
	countRole
	cumulativeRole
	indicatorRole
	dateRole
)

// assignRoles judges each column by its heading and its values, and then by its neighbours.
func (t *table) assignRoles() {
	for _, c := range t.columns {
		c.role = c.ownRole()
	}
	for _, c := range t.withRole(unknownRole, intervalRole) {
		if c.marksOnlyTheEnd() && t.listsFailures() {
			c.role = indicatorRole
		}
	}
	listsIssues := t.listsIssues()
	intervals, dated := t.withRole(intervalRole), t.withRole(dateRole)
	isTracker := slices.ContainsFunc(dated, func(c *column) bool { return c.heading.has(aCreation) })
	for _, c := range t.columns {
		h := c.heading
		switch {
		case c.role == cumulativeRole && !h.has(aFailure|aCount|aNumber) && len(intervals) > 0 && (intervals[0].heading.has(aGap) || isSumOf(c, intervals[0])):
			c.role = timeRole // just "Cumulative", beside the intervals that it adds up
		case c.role == countRole && c.shape.isCounter() && c.shape.isEven() && c.shape.n > 4 && t.listsFailures():
			c.role = indexRole // "Failure count" that goes 1, 2, 3 beside the time of each
		case len(dated) == 0:
		case (c.role == countRole || c.role == cumulativeRole) && !h.isPlain() && (listsIssues || isTracker && !h.has(aFailure)):
			c.role = noRole // an issue's own figure, such as "Reopen count"
		case c.role == countRole && (!h.has(aPlural|aCount|aNumber|aDiscovery|aTotal) || isTracker && !h.isPlain()):
			c.role = unknownRole // "Bug" beside a date may hold the bug's number
		case c.role == countRole && listsIssues && (!h.has(aPlural) || dated[0].repeatsDays()):
			c.role = unknownRole // how often one issue occurred
		case c.role == timeRole && c.cellUnit == "hours" && !h.has(aSum):
			c.role = noRole // the time of day
		}
	}
}

func (c *column) ownRole() role {
	h, s := c.heading, c.shape
	switch {
	case c.content == dates && !h.has(anotherMatter), c.holdsNumberedDays():
		return dateRole
	case c.content != numbers:
		return noRole
	case c.labelled:
		return periodRole
	case h.has(anIndicator) && s.isBinary() && !h.has(aTime|aFailure|aCount):
		return indicatorRole
	case h.has(anotherMatter|aLaterEvent|aCategory|aStart) && !h.has(aDiscovery):
		return noRole
	case len(c.name) == 1 && h.unit != "" && len(c.table.columns) > 2:
		return unknownRole // a covariate called D or S, not a unit
	case h.has(aGap | aLength):
		return c.gapRole()
	case h.has(aTime) && (!h.has(aPeriod) || !s.isCounter()), h.has(aPeriod) && h.has(aFailure|aSum) && !h.has(aCount|aPlural|aNumber):
		return timeRole
	case h.has(aPeriod) && !h.has(aFailure|aCount):
		return periodRole
	case h.has(anIdentifier), c.name == "" && len(c.table.headings) > 1 && c == c.table.columns[0] && s.isTally() && s.ties == 0:
		return indexRole
	case h.has(aFailure | aCount | aSum | aTotal | aDiscovery | aCreation):
		return c.tallyRole()
	case c.mayBeIndex() && (s.isCounter() && s.n > 1 || h.has(aNumber) && (s.alwaysRises() || s.alwaysFalls() || s.countsAgain())):
		return indexRole
	}
	return unknownRole
}

// mayBeIndex is false for a bare list, which numbers nothing.
func (c *column) mayBeIndex() bool { return len(c.table.columns) > 1 || c.name != "" }

// gapRole tells "Interval" as the time between failures from "Interval" as the number of a row.
func (c *column) gapRole() role {
	h, s := c.heading, c.shape
	switch {
	case h.has(aSum):
		return timeRole
	case h.has(aNumber|anIdentifier) && !h.has(aPlural|aPeriod|aTime), s.isCounter() && s.n > 2 && len(c.table.columns) > 1 && !h.has(anSFRAT):
		return periodRole
	case h.has(aCount):
		return countRole
	}
	return intervalRole
}

// tallyRole tells the number of failures from the number of a failure, and counts from their sums.
func (c *column) tallyRole() role {
	h, s := c.heading, c.shape
	numbersRows := s.isCounter() && s.isEven() && s.n > 2 && !h.has(anSFRAT) && (!h.has(aCount) || h.has(aSum))
	isSingular := !h.has(aPlural | aCount | aSum | aTotal | aNumber | aDiscovery)
	switch {
	case c.mayBeIndex() && (numbersRows || isSingular && s.isTally() && s.alwaysRises() && s.first == 1):
		return indexRole
	case s.fractions*2 > s.n && !h.has(aCount):
		return unknownRole // "Failures" over a list of their times
	case h.has(aSum), h.has(aTotal) && (s.falls == 0 || s.rises == 0):
		return cumulativeRole
	case len(c.table.columns) == 1 && !h.has(aCount|aPlural|aNumber|aDiscovery) && c.name != "fault":
		return unknownRole
	}
	return countRole
}

// holdsNumberedDays recognises dates that a spreadsheet or a database wrote as numbers.
func (c *column) holdsNumberedDays() bool {
	if c.content != numbers || !c.heading.has(aDate|aCreation|aLaterEvent) || c.heading.has(aPlural|aCount|aSum|anIdentifier) {
		return false
	}
	return mostOf(slices.DeleteFunc(slices.Clone(spread(c.values)), math.IsNaN), func(x float64) bool {
		_, ok := dateFromNumber(x)
		return ok
	})
}

// surelyTimes reports whether the heading leaves no doubt that the times run from the start.
func (c *column) surelyTimes() bool {
	h := c.heading
	return c.role == timeRole && (h.has(aSum|aTotal) || h.has(aFailure) && h.has(aTime) && !h.has(aTo))
}

// listsFailures reports whether the table has times that are as uneven as those of failures.
func (t *table) listsFailures() bool {
	return slices.ContainsFunc(t.withRole(timeRole, intervalRole), func(c *column) bool { return c.shape.otherSteps*2 > c.shape.n-2 })
}

// listsIssues reports whether each row is one issue of a tracker, as a title or a key beside its date shows.
func (t *table) listsIssues() bool {
	dated := t.withRole(dateRole)
	isCreated := slices.ContainsFunc(dated, headingHas(aCreation))
	return len(dated) > 0 && slices.ContainsFunc(t.columns, func(c *column) bool {
		h := c.heading
		return c.content == words && h.has(aTitle) || h.has(anIdentifier) && (isCreated || h.has(aFailure))
	})
}

func (t *table) hasText() bool {
	return slices.ContainsFunc(t.columns, func(c *column) bool { return c.content == words })
}

func (t *table) withRole(roles ...role) []*column {
	return those(t.columns, func(c *column) bool { return slices.Contains(roles, c.role) })
}

func those(columns []*column, test func(*column) bool) []*column {
	return slices.DeleteFunc(slices.Clone(columns), func(c *column) bool { return !test(c) })
}

// preferring narrows columns to those that pass each test in turn, unless none does.
func preferring(columns []*column, tests ...func(*column) bool) []*column {
	for _, test := range tests {
		if passed := those(columns, test); len(passed) > 0 {
			columns = passed
		}
	}
	return columns
}

func hasPlainHeading(c *column) bool { return c.heading.isPlain() }

func headingHas(concepts concept) func(*column) bool {
	return func(c *column) bool { return c.heading.has(concepts) }
}
