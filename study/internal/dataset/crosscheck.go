package dataset

import (
	"math"
	"slices"
)

func nearlyEqual(a, b float64) bool { return math.Abs(a-b) <= 1e-9*max(math.Abs(a), math.Abs(b)) }

// roundingOf is how far a difference of the column's values may be off because they were rounded.
// Whole numbers are taken as exact.
func roundingOf(c *column) float64 {
	rounding := 1e-9 * math.Abs(c.shape.most)
	if c.shape.fractions > 0 {
		rounding += resolution(spread(c.values))
	}
	return rounding
}

// mismatches counts the rows in which sums does not grow by the value in parts, and finds the first.
func mismatches(sums, parts *column) (n, first int) {
	tolerance := roundingOf(sums) + roundingOf(parts)/2
	previous := 0.0
	for i, sum := range sums.values {
		blankStart := i == 0 && isPlaceholder(parts.cell(0).text)
		if agrees := math.Abs(sum-previous-parts.values[i]) <= tolerance; !agrees && !blankStart {
			if n++; n == 1 {
				first = i
			}
		}
		previous = sum
	}
	return n, first
}

// isSumOf reports whether one column is the running sum of another, but for a few slips.
func isSumOf(sums, parts *column) bool {
	n, _ := mismatches(sums, parts)
	return n*3 <= len(sums.values) && sums.shape.most > parts.shape.most
}

// isScaledCopy reports whether two columns are proportional, as far as their rounding shows.
func isScaledCopy(c, original *column) bool {
	ratio := c.shape.most / original.shape.most
	tolerance := 2 * (max(roundingOf(c), resolution(spread(c.values))/2) + ratio*roundingOf(original))
	for i, x := range c.values {
		if agrees := math.Abs(x-ratio*original.values[i]) <= min(tolerance, c.shape.most/50); !agrees {
			return false
		}
	}
	return true
}

// crossCheck warns where a column of running sums and the column of their parts disagree.
func (l *layout) crossCheck(sumRole, partRole role, usedAsSums bool) {
	otherRole := sumRole
	if usedAsSums {
		otherRole = partRole
	}
	others := those(l.withRole(otherRole), func(c *column) bool {
		sameUnit := c.unit() == l.values.unit() || c.unit() == "" || l.values.unit() == ""
		return c != l.values && sameUnit && !c.heading.scaled && (c.role != timeRole || c.surelyTimes())
	})
	pair := func(other *column) (sums, parts *column) {
		if usedAsSums {
			return l.values, other
		}
		return other, l.values
	}
	if len(others) == 0 {
		others = those(l.withRole(unknownRole, l.values.role), func(c *column) bool { return c != l.values && isSumOf(pair(c)) })
	}
	if len(others) == 0 || slices.ContainsFunc(others, func(c *column) bool { n, _ := mismatches(pair(c)); return n == 0 }) {
		return
	}
	sums, parts := pair(others[0])
	n, i := mismatches(sums, parts)
	l.warn(sums.place(i), "%s is not the running sum of %s in %s, first here (%s and %s); %s was used",
		sums.label(), parts.label(), plural(n, "row"), quote(sums.cell(i).text), quote(parts.cell(i).text), l.values.label())
}

// checkNumbering warns where the failures' own numbers show a missing, repeated or misplaced row.
func (l *layout) checkNumbering() {
	for _, c := range l.withRole(indexRole) {
		if c.shape.least > 1 || c.shape.most > 2*float64(c.shape.n) || len(l.rows) < len(l.allRows) {
			continue
		}
		for i := 1; i < len(c.values); i++ {
			if i > 1 && c.values[i] == c.values[0] {
				l.warn(c.place(i), "%s starts again, yet the rows were read as one record; if there are several, pick one with `where`", c.label())
				return
			}
			if step := c.values[i] - c.values[i-1]; step != 1 && !math.IsNaN(step) {
				l.warn(c.place(i), "%s goes from %s to %s: a row may be missing, repeated or out of place", c.label(), c.cell(i-1).text, c.cell(i).text)
				return
			}
		}
	}
}

// checkTotal warns where a total disagrees with the rows above it, or where the last row looks like one.
func (l *layout) checkTotal() {
	c, sum := l.values, 0.0
	for _, x := range c.values {
		sum += x
	}
	if last := c.shape.last; len(l.totals) == 0 && l.axis == nil && c.shape.n > 4 && last > 0 && nearlyEqual(sum, 2*last) {
		l.warn(c.place(len(c.values)-1), "the last value, %s, is the sum of the others; if it is a total, remove it", formatNumber(last))
	}
	if len(l.totals) != 1 || len(l.rows) < len(l.allRows) {
		return
	}
	stated := l.grid.cell(l.totals[0], c.index)
	if n, ok := stated.numeral(); ok && !(math.Abs(n.withPoint-sum) <= sum*1e-4 || math.Abs(n.withComma-sum) <= sum*1e-4) {
		l.warn(l.grid.place(l.totals[0], 0), "the total is given as %s, but %s adds up to %s", stated.text, c.label(), formatNumber(sum))
	}
}
