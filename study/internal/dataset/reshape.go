package dataset

import (
	"math"
	"slices"
	"strings"
)

// reshape stacks the parts of a table that was printed side by side, and turns a block of bare
// numbers into one column.
func (t *table) reshape() error {
	used := t.usedColumns()
	if len(used) < 2 {
		return nil
	}
	repeated := t.withoutRemarks(used)
	for size := 1; size <= len(repeated)/2 && len(repeated) <= 60; size++ {
		if len(repeated)%size != 0 || !t.headingsRecur(repeated, size) {
			continue
		}
		for _, across := range []bool{false, true} {
			if parts := t.parts(repeated, size, across); t.continues(parts, size) && (!across || !t.areRivals(parts, size)) {
				if size > 1 || len(t.headings) > 0 {
					t.note(plural(len(repeated)/size, "part") + " side by side were joined")
				}
				return t.restack(parts, repeated[:size])
			}
		}
	}
	if len(t.headings) > 0 || !t.isBlockOfNumbers(used) {
		t.warnOfShortRows(used)
		return nil
	}
	if len(t.rows) > 1 {
		t.warn(t.grid.place(int(t.rows[0]), 0), "the block of numbers was read as one list, line by line; if it is a table, give it a header")
	}
	if len(t.rows)*len(used) > 2*maxRows {
		return t.refuseAbove(MaxFailures, "values")
	}
	return t.restack(t.parts(used, 1, true), used[:1])
}

func (t *table) usedColumns() []int {
	filled := make([]bool, t.width())
	for _, row := range t.rows {
		for column := range t.grid.width(int(row)) {
			filled[column] = filled[column] || t.grid.at(int(row), column) != ""
		}
	}
	var used []int
	for column, isFilled := range filled {
		if isFilled {
			used = append(used, column)
		}
	}
	return used
}

func (t *table) heading(column int) string {
	if column < len(t.headings) {
		return t.headings[column]
	}
	return ""
}

// withoutRemarks drops a last column of text that belongs to none of the parts.
func (t *table) withoutRemarks(used []int) []int {
	rest, last := used[:len(used)-1], used[len(used)-1]
	recurs := slices.ContainsFunc(rest, func(column int) bool { return t.heading(column) == t.heading(last) })
	if recurs || slices.ContainsFunc(spread(t.rows), func(row int32) bool { return isValue(t.grid.at(int(row), last)) }) {
		return used
	}
	return rest
}

func (t *table) headingsRecur(used []int, size int) bool {
	const longestPrinted = 10_000
	for i := size; i < len(used); i++ {
		if matchKey(t.heading(used[i])) != matchKey(t.heading(used[i-size])) {
			return false
		}
	}
	return len(t.rows) <= longestPrinted
}

// part is the cells of one observation within a wider row.
type part struct {
	row     int32
	columns []int
}

// parts cuts each row into runs of size columns, ordered across the rows or down them. Parts that
// are empty or dashes are only padding, but for a single cell before the end of its row.
func (t *table) parts(used []int, size int, across bool) []part {
	var parts []part
	for _, row := range t.rows {
		start := len(parts)
		for columns := range slices.Chunk(used, size) {
			if p := (part{row, columns}); size == 1 || !t.isPadding(p) {
				parts = append(parts, p)
			}
		}
		for len(parts) > start && t.isPadding(parts[len(parts)-1]) {
			parts = parts[:len(parts)-1]
		}
	}
	if !across {
		slices.SortStableFunc(parts, func(a, b part) int { return a.columns[0] - b.columns[0] })
	}
	return parts
}

func (t *table) isPadding(p part) bool {
	return !slices.ContainsFunc(p.columns, func(column int) bool {
		return !isDecoration([]string{strings.Trim(t.grid.at(int(p.row), column), "–—"), ""})
	})
}

// continues reports whether the parts in this order form one record: their first cells rise, and in
// a table without headings they are row numbers.
func (t *table) continues(parts []part, size int) bool {
	leads := make([]float64, len(parts))
	for i, p := range parts {
		leads[i] = looseNumber(t.grid.cell(int(p.row), p.columns[0]))
	}
	s := shapeOf(leads)
	switch {
	case s.n*2 <= len(leads):
		return false
	case len(t.headings) > 0:
		return s.falls == 0
	case size == 1:
		return s.falls == 0 && len(t.rows) > 2 && !t.isKey(parts[0].columns[0], true)
	}
	return s.isCounter() && len(t.rows) > 1
}

// areRivals tells records that lie side by side from one record that runs across the parts: they
// share their first cells, or have a title each.
func (t *table) areRivals(parts []part, size int) bool {
	if len(t.headings) == 0 {
		return false
	}
	shared := 0
	for i := 1; i < len(parts) && size > 1; i++ {
		if p, q := parts[i-1], parts[i]; p.row == q.row && t.grid.at(int(p.row), p.columns[0]) == t.grid.at(int(q.row), q.columns[0]) {
			shared++
		}
	}
	return shared*2 > len(t.rows) || t.titlesAbove > 1
}

// looseNumber is a cell's value under either decimal mark, or its day: enough to judge order by.
func looseNumber(c cell) float64 {
	if n, ok := c.numeral(); ok && n.needsComma() {
		return n.withComma
	} else if ok {
		return n.withPoint
	}
	if date, ok := parseDate(c.text); ok && date.order != "" {
		d, _ := date.in("")
		return float64(d)
	}
	return math.NaN()
}

// isKey reports whether a column could number or time the rows.
func (t *table) isKey(column int, evenOnly bool) bool {
	values := make([]float64, min(len(t.rows), 1000))
	for i := range values {
		values[i] = looseNumber(t.grid.cell(int(t.rows[i]), column))
	}
	s := shapeOf(values)
	return s.isEven() && s.n > 2 || s.isCounter() && s.n > 2 || !evenOnly && s.falls == 0 && s.n > 4
}

// isBlockOfNumbers tells a list that was wrapped into lines from a table without a header.
func (t *table) isBlockOfNumbers(used []int) bool {
	first, last := int(t.rows[0]), int(t.rows[len(t.rows)-1])
	if len(t.rows) == 1 {
		return true
	}
	if t.grid.count(first, isHeading) > 0 || t.isKey(used[0], false) || t.isCASRE() {
		return false
	}
	return len(used) > 3 || len(used) == 3 && t.grid.filled(last) < t.grid.filled(first)
}

// warnOfShortRows covers aligned text, where a missing cell moves its neighbours to the left.
func (t *table) warnOfShortRows(used []int) {
	if t.grid.separator != ' ' {
		return
	}
	for _, row := range t.rows {
		if t.grid.width(int(row)) < len(used) && isValue(t.grid.at(int(t.rows[0]), used[len(used)-1])) {
			t.warn(t.grid.place(int(row), 0), "the row %s has fewer cells than others; they were taken as its first columns", t.quoteRow(int(row)))
			return
		}
	}
}

// restack replaces the table's grid by one with a row for each part.
func (t *table) restack(parts []part, firstPart []int) error {
	stacked := &grid{separator: t.grid.separator}
	for _, p := range parts {
		for _, column := range p.columns {
			stacked.addAt(t.grid.cell(int(p.row), column), t.grid.place(int(p.row), column))
		}
		if err := stacked.endRow(t.account, int(t.grid.rows[p.row].line)); err != nil {
			return err
		}
	}
	var wording []string
	if len(t.headings) > 0 {
		for _, column := range firstPart {
			stacked.headings, wording = append(stacked.headings, t.heading(column)), append(wording, t.wordingOf(column))
		}
	}
	titles := t.titles
	*t = *wholeTable(t.account, stacked)
	t.titles, t.wording = titles, wording
	if len(t.rows) == 0 {
		return t.refuseValueless()
	}
	return nil
}

func (t *table) wordingOf(column int) string {
	if column < len(t.wording) {
		return t.wording[column]
	}
	return t.heading(column)
}
