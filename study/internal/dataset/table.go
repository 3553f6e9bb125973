package dataset

import (
	"fmt"
	"slices"
	"strings"

	"github.com/relstudy/relstudy/study/internal/problem"
)

// table is the part of a grid that holds data.
type table struct {
	*account
	grid     *grid
	titles   []string // the text above the header
	headings []string // for each column of the grid; empty without a header
	wording  []string // each heading with what other rows of the header add to it
	rows     []int32  // the grid's rows that hold data
	allRows  []int32  // the same before `where`
	totals   []int    // the grid's rows that hold totals

	titlesAbove int // different texts in the row above the header

	columns []*column
}

// wholeTable takes every row of a grid whose format settles what the header is.
func wholeTable(log *account, g *grid) *table {
	t := &table{account: log, grid: g, headings: g.headings, rows: make([]int32, len(g.rows))}
	for i := range t.rows {
		t.rows[i] = int32(i)
	}
	return t
}

// findTable separates a grid's header and data from what surrounds them, and leaves one
// observation to a row.
func findTable(log *account, g *grid) (*table, error) {
	if g.headings != nil && len(g.rows) > 0 {
		return wholeTable(log, g), nil
	}
	hideAside(log, g)
	g, err := uprighted(log, g)
	if err != nil {
		return nil, err
	}
	t := &table{account: log, grid: g}
	body := surveyBody(g)
	if len(body.valueColumns) == 0 {
		return nil, t.refuseValueless()
	}
	if err := t.collectRows(body, t.findHeader(body)); err != nil {
		return nil, err
	}
	if len(t.rows) == 0 {
		return nil, t.refuseValueless()
	}
	if err := t.reshape(); err != nil {
		return nil, err
	}
	t.countEmptyLines()
	if t.width() > MaxColumns {
		return nil, t.refuseAbove(MaxColumns, "columns")
	}
	return t, nil
}

// countEmptyLines reports the gaps in a single column, where an empty line may be a missing value.
func (t *table) countEmptyLines() {
	if t.grid.places != nil || t.width() > 1 {
		return
	}
	for _, row := range t.rows {
		if t.grid.followsGap(int(row)) && (row != t.rows[0] || len(t.headings) > 0) {
			t.leaveOut(1, "empty")
		}
	}
}

func (t *table) refuseValueless() error {
	const hint = "it needs a column of failure times, intervals, counts or dates"
	switch last := len(t.grid.rows) - 1; last {
	case -1:
		return t.refuse("the file is empty, so it has no failures", hint)
	case 0:
		return t.refuse("the file has no failures: no row of values follows "+t.quoteRow(0), hint)
	default:
		return t.refuseAt(t.grid.place(last, 0), "the file has no failures: no cell is a number or a date with its year, as in "+t.quoteRow(last), hint)
	}
}

func (t *table) quoteRow(row int) string { return quote(t.rowText(row)) }

func (t *table) rowText(row int) string {
	return strings.Join(slices.DeleteFunc(t.grid.texts(row), func(text string) bool { return text == "" }), " ")
}

func (t *table) width() int {
	width := len(t.headings)
	for _, row := range t.rows {
		width = max(width, t.grid.width(int(row)))
	}
	return width
}

const longestFooter = 50 // rows

// collectRows takes the rows from start on, but for comments, totals and notes under the table.
func (t *table) collectRows(body survey, start int) error {
	g := t.grid
	end := len(g.rows)
	for end > max(start, len(g.rows)-longestFooter) && (t.isNote(body, end-1) || body.isComment(end-1) || t.totalLabel(body, end-1) != "") {
		end--
	}
	var found faults
	warned := false
	t.rows = make([]int32, 0, end-start)
	for row := start; row < len(g.rows); row++ {
		lead, _ := g.lead(row)
		label := t.totalLabel(body, row)
		switch wordy := row >= end || lead != "" && !isDigit(lead[0]); {
		case wordy && body.isComment(row):
			t.leaveOut(1, "a comment")
		case label != "" && parseHeading(label).has(aStatistic):
			t.leaveOut(1, "a summary")
		case label != "", !wordy && row == end-1 && t.isUnlabelledTotal(row):
			t.leaveOut(1, "a total")
			t.totals = append(t.totals, row)
		case row >= end:
			t.leaveOut(1, "a note")
			t.warnOfNote(body, row)
		case wordy && t.repeatsHeader(row):
			t.leaveOut(1, "the header again")
		case wordy && isSubheading(body, row) && row+1 < end && t.repeatsHeader(row+1) && len(t.rows) > 0:
			return t.refuseAt(g.place(row, 0), "a second table starts here, under "+t.quoteRow(row),
				"keep one record in a file or sheet; if the table only continues, remove this line")
		case wordy && isSubheading(body, row):
			if t.leaveOut(1, "a subheading"); len(t.rows) > 0 && !warned {
				t.warn(g.place(row, 0), "%s was taken as a subheading, and the rows under it as part of the same record", t.quoteRow(row))
				warned = true
			}
		case t.overflows(row):
			found.add(func() problem.Problem {
				return t.problemAt(g.place(row, len(t.headings)),
					fmt.Sprintf("the row has %d cells, but the header has %d: %s", g.width(row), len(t.headings), t.quoteRow(row)),
					"put quotation marks round a value that contains the separator, or add the missing heading")
			})
		default:
			t.rows = append(t.rows, int32(row))
		}
	}
	return found.err()
}

// totalLabel is the word that marks a row as a total or a mean, or "". A row with a date is a failure
// whatever its summary says, and "Media" in a column of text is a name.
func (t *table) totalLabel(body survey, row int) string {
	g := t.grid
	label, column := g.lead(row)
	for _, other := range body.valueColumns {
		if text := g.at(row, other); text != "" && !isDigit(text[0]) && isTotalLabel(text) {
			label, column = text, other
		}
	}
	if right := t.labelOnTheRight(body, row); isTotalLabel(right) {
		return right
	}
	if !isTotalLabel(label) || !body.holdsValues(column) && !parseHeading(label).has(aTotal) && g.filled(row) == body.width {
		return ""
	}
	if g.count(row, func(text string) bool { _, isDate := parseDate(text); return isDate }) > 0 {
		return ""
	}
	return label
}

// labelOnTheRight is the text, under no heading, that follows the one value of a row at the foot of the table.
func (t *table) labelOnTheRight(body survey, row int) string {
	g := t.grid
	if row < len(g.rows)-longestFooter || len(t.headings) == 0 || g.filled(row) != 2 {
		return ""
	}
	if last := lastFilled(g, row); last >= body.width-1 && t.heading(last) == "" {
		return g.at(row, last)
	}
	return ""
}

// isUnlabelledTotal recognises a row that lacks its first cell and holds the sum of a column.
func (t *table) isUnlabelledTotal(row int) bool {
	if len(t.rows) < 2 {
		return false
	}
	lead, column := t.grid.lead(row)
	total, isNumber := parseNumeral(lead)
	if _, usual := t.grid.lead(int(t.rows[0])); !isNumber || column <= usual {
		return false
	}
	var sum numeral
	for _, above := range t.rows {
		n, _ := t.grid.cell(int(above), column).numeral()
		sum.withPoint, sum.withComma = sum.withPoint+n.withPoint, sum.withComma+n.withComma
	}
	return nearlyEqual(sum.withPoint, total.withPoint) || nearlyEqual(sum.withComma, total.withComma)
}

// isNote recognises a remark under the table, such as "Source: test log" or "(12 rows)".
func (t *table) isNote(body survey, row int) bool {
	lead, column := t.grid.lead(row)
	if !isWording(lead) || isValue(lead) {
		return false
	}
	isPhrase := strings.Contains(lead, ":") || len(strings.Fields(lead)) > 2 || lead[0] == '('
	if t.grid.filled(row) == 1 {
		return isPhrase || body.width > 1 && (column == 0 || t.grid.followsGap(row))
	}
	return body.holdsValues(column) && (isPhrase || t.grid.followsGap(row))
}

// warnOfNote points out a note whose figures may be meant as data.
func (t *table) warnOfNote(body survey, row int) {
	switch text := t.rowText(row); {
	case !strings.ContainsAny(text, "0123456789"):
	case parseHeading(text).has(anEnd):
		t.warn(t.grid.place(row, 0), "%s was not used; if it gives the end of observation, set `end` to that", quote(text))
	case body.width == 1 && !t.grid.followsGap(row) && !strings.Contains(text, ":"):
		t.warn(t.grid.place(row, 0), "%s was taken as a note; if it is a value, write the number alone", quote(text))
	}
}

// isSubheading recognises words such as "Test phase" that stand alone in a table of several columns of values.
func isSubheading(body survey, row int) bool {
	lead, column := body.grid.lead(row)
	return len(body.valueColumns) > 1 && body.grid.filled(row) == 1 && column == body.valueColumns[0] && isHeading(lead) && strings.Contains(lead, " ")
}

func (t *table) repeatsHeader(row int) bool {
	lead, column := t.grid.lead(row)
	return column < len(t.headings) && lead == t.headings[column] && t.grid.count(row, isValue) == 0
}

// overflows reports whether a row of delimited text has more cells than the header, as when a
// decimal comma is taken for a separator.
func (t *table) overflows(row int) bool {
	if t.grid.separator == 0 || len(t.headings) == 0 {
		return false
	}
	for column := len(t.headings); column < t.grid.width(row); column++ {
		if text := t.grid.at(row, column); text != "" && (t.grid.separator == ',' && !isComment(text) || isValue(text)) {
			return true
		}
	}
	return false
}
