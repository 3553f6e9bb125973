package dataset

import (
	"math"
	"slices"
	"strings"
)

func saysCensored(text string) bool { return len(text) >= 6 && strings.EqualFold(text[:6], "censor") }

// readFlags takes true and false, or yes and no, as 1 and 0 where the heading asks whether something failed.
func (c *column) readFlags() {
	if !c.heading.has(anIndicator) && !saysCensored(c.name) {
		return
	}
	values := make([]float64, len(c.table.rows))
	for i := range values {
		switch strings.ToLower(c.cell(i).text) {
		case "true", "t", "yes", "y", "wahr", "ja", "vrai", "oui":
			values[i] = 1
		case "false", "f", "no", "n", "falsch", "nein", "faux", "non":
		default:
			return
		}
	}
	if s := shapeOf(values); s.most == 1 { // a column of F alone says "failure", not "false"
		c.content, c.values, c.shape = numbers, values, s
	}
}

// marksOnlyTheEnd holds for ones with a last 0, which is how survival data say what failed.
func (c *column) marksOnlyTheEnd() bool {
	s := c.shape
	return s.isBinary() && s.n > 2 && s.falls == 1 && s.rises == 0 && c.values[len(c.values)-2] == 1
}

// lastRowIsCensored reads the mark of life data for a time at which nothing failed. In the record of
// one system, only the last time can be such.
func (l *layout) lastRowIsCensored() (bool, error) {
	if l.indicator != nil {
		return false, nil
	}
	for _, c := range l.columns {
		switch i := c.firstCensored(); {
		case i == len(l.rows)-1:
			return true, nil
		case i >= 0:
			return false, c.refuseAt(i, "a row before the last is marked as censored", "keep only the failures with `where`, and give the end of observation as `end`")
		}
	}
	return false, nil
}

// firstCensored is the first row that the column marks as censored, or -1.
func (c *column) firstCensored() int {
	if c.content == numbers && saysCensored(c.name) && c.shape.isBinary() {
		return slices.Index(c.values, 1)
	}
	if c.content != words {
		return -1
	}
	isOneOf := func(i int, marks ...string) bool {
		return slices.ContainsFunc(marks, func(mark string) bool { return strings.EqualFold(c.cell(i).text, mark) })
	}
	last, onlyFailures := len(c.table.rows)-1, true
	for i := range c.table.rows {
		// A letter alone might be a severity, so it counts only after rows that all say "failure".
		if isOneOf(i, "censored", "censor") || i == last && i > 0 && onlyFailures && isOneOf(i, "s", "e", "c", "end", "suspended", "suspension") {
			return i
		}
		onlyFailures = onlyFailures && isOneOf(i, "f", "fail", "failed", "failure")
	}
	return -1
}

// lastRowIsTheEnd recognises a last row that is labelled "End", or whose interval is negative.
func (l *layout) lastRowIsTheEnd() bool {
	last := len(l.rows) - 1
	isUnnumbered := allOf(l.withRole(indexRole), func(c *column) bool { return math.IsNaN(c.values[last]) })
	for _, c := range l.columns {
		text := c.cell(last).text
		isLikeLast := func(row int32) bool { return l.grid.at(int(row), c.index) == text }
		if label := parseHeading(text); isUnnumbered && last > 0 && label.has(anEnd) && label.isPlain() && !slices.ContainsFunc(l.rows[:last], isLikeLast) {
			return true
		}
	}
	for _, c := range l.withRole(indexRole, intervalRole) {
		if c.values[last] < 0 {
			return true
		}
		if c.role == indexRole && c.shape.n == last && math.IsNaN(c.values[last]) {
			l.warn(c.place(last), "the last row has no number in %s, yet was taken as a failure; if it is the end of observation, remove it and set `end`", c.label())
		}
	}
	return false
}
