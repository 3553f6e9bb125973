package dataset

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/relstudy/relstudy/study/internal/problem"
)

// content is what most of a column's cells are.
type content int

const (
	words content = iota
	numbers
	dates
)

// column is one column of a table. Its methods take an index into the table's rows.
type column struct {
	table   *table
	index   int
	name    string
	heading heading
	content content
	role    role

	values   []float64 // of numbers; NaN where a cell is not one
	shape    shape
	cellUnit string // written in the cells themselves
	doubt    error  // why the values cannot be trusted
	labelled bool   // the values come from labels such as "Week 3"

	coarser []*column // the year, and perhaps the month, that make this column's numbers dates
}

// readColumns describes each column that is not empty.
func (t *table) readColumns(decimal string) {
	sample := spread(t.rows)
	for _, index := range t.usedColumns() {
		c := &column{table: t, index: index, name: t.heading(index)}
		c.heading = parseHeading(t.wordingOf(index))
		var filled, numerals, days int
		for _, row := range sample {
			cell := t.grid.cell(int(row), index)
			dateText := c.dateText(row)
			if _, ok := cell.numeral(); ok && dateText == cell.text {
				numerals++
			} else if _, ok := parseDate(dateText); ok {
				days++
			} else if isPlaceholder(cell.text) {
				continue
			}
			filled++
		}
		switch {
		case days > 0 && (days+numerals)*2 >= filled && days*4 >= numerals:
			c.content = dates
		case numerals > 0 && numerals*2 >= filled:
			c.content = numbers
			c.readNumbers(decimal)
		default:
			c.readLabels()
			c.readFlags()
		}
		t.columns = append(t.columns, c)
	}
	t.joinDateParts()
}

var (
	periodLabel = regexp.MustCompile(`^(\pL+)[ .#-]*(\d+)$`)
	rangeLabel  = regexp.MustCompile(`^[(\[]?[\d.]+ ?(?:[-–,]|to) ?([\d.]+)[)\]]?$`)
)

// readLabels takes labels of intervals, such as "Week 3" or "20-30", as the intervals' ends.
func (c *column) readLabels() {
	var values []float64
	unit := ""
	for i := range c.table.rows {
		text := c.cell(i).text
		label := periodLabel.FindStringSubmatch(text)
		if label != nil && parseHeading(label[1]).has(aPeriod) {
			values, unit = append(values, parseFinite(label[2])), unitNamed(label[1])
		} else if label != nil && c.heading.has(aPeriod) { // the S of "S1" is a sprint or a semaine, not a second
			values = append(values, parseFinite(label[2]))
		} else if label := rangeLabel.FindStringSubmatch(text); label != nil {
			values = append(values, parseFinite(label[1]))
		} else {
			return
		}
	}
	if s := shapeOf(values); s.n == len(values) && (s.alwaysRises() || s.alwaysFalls()) {
		c.content, c.values, c.shape, c.cellUnit, c.labelled = numbers, values, s, unit, true
	}
}

func (c *column) cell(i int) cell { return c.table.grid.cell(int(c.table.rows[i]), c.index) }

func (c *column) place(i int) position { return c.table.grid.place(int(c.table.rows[i]), c.index) }

func (c *column) refuseAt(i int, message, hint string) error {
	return c.table.refuseAt(c.place(i), message, hint)
}

// option is what the option `column` must say to pick this column.
func (c *column) option() string {
	if found, err := c.table.columnsNamed("column", c.name); err == nil && len(found) == 1 {
		return c.name
	}
	return strconv.Itoa(c.index + 1)
}

func (c *column) label() string {
	switch {
	case c.name != "" && c.option() == c.name:
		return "column " + quote(c.name)
	case c.name != "":
		return fmt.Sprintf("column %d (%s)", c.index+1, quote(c.name))
	case len(c.table.columns) == 1:
		return "the list"
	}
	return fmt.Sprintf("column %d", c.index+1)
}

// unit is the unit of time named in the cells, in the heading, or alone or in brackets in a title.
func (c *column) unit() string {
	switch {
	case c.heading.scaled:
		return ""
	case c.cellUnit != "":
		return c.cellUnit
	case c.heading.unit != "":
		return c.heading.unit
	}
	for _, title := range c.table.titles {
		if unit := unitNamed(title[max(0, strings.LastIndexAny(title, "([")):]); unit != "" {
			return unit
		}
	}
	return ""
}

// check reports each cell that is not a number, or whose number judge finds fault with.
func (c *column) check(judge func(i int, x float64) (fault, hint string)) error {
	if c.doubt != nil {
		return c.doubt
	}
	var found faults
	for i, x := range c.values {
		if math.IsNaN(x) {
			found.add(func() problem.Problem { return c.unreadable(i, "a number") })
		} else if fault, hint := judge(i, x); fault != "" {
			found.add(func() problem.Problem { return c.faultAt(i, fault, hint) })
		}
	}
	return found.err()
}

func (c *column) faultAt(i int, fault, hint string) problem.Problem {
	return c.table.problemAt(c.place(i), fmt.Sprintf("%s in %s %s", quote(c.cell(i).text), c.label(), fault), hint)
}

func (c *column) unreadable(i int, wanted string) problem.Problem {
	text := c.cell(i).text
	n, isNumber := parseNumeral(text)
	switch {
	case text == "" && c.role == countRole:
		return c.table.problemAt(c.place(i), c.label()+" is empty here", "write 0 if there were no failures")
	case text == "":
		return c.table.problemAt(c.place(i), c.label()+" is empty here", "fill in the value, or remove the row")
	case text[0] == '=':
		return c.faultAt(i, "is a formula with no saved value", "open the workbook in a spreadsheet program and save it again")
	case isNumber && c.content == numbers && !c.admitsUnit(n):
		return c.faultAt(i, "has a unit that most other values do not", "correct it, and write the whole column in one unit")
	case isNumber && c.content == numbers && c.role != dateRole:
		return c.faultAt(i, "does not have the decimal mark of the other values", "write all numbers alike, or set `decimal` to point or comma")
	}
	if words := strings.Fields(text); len(words) > 2 && allOf(words, isValue) {
		return c.faultAt(i, "is not "+wanted, "if these are several values, put a comma between them")
	}
	return c.faultAt(i, "is not "+wanted, "correct the value, or remove the row")
}

// keepRows narrows the table to rows from up to to, in every column.
func (t *table) keepRows(from, to int) {
	t.rows = t.rows[from:to]
	for _, c := range t.columns {
		if c.values != nil {
			c.values = c.values[from:to]
			c.shape = shapeOf(c.values)
		}
	}
}

// reverse puts the rows of a table that has the newest first in order of time.
func (t *table) reverse() {
	t.rows = slices.Clone(t.rows)
	slices.Reverse(t.rows)
	for _, c := range t.columns {
		slices.Reverse(c.values)
		c.shape = shapeOf(c.values)
	}
	t.note("the newest row is first")
}

// dropUnfilledRows leaves out the last rows of a form that has not been filled in to its end.
func (c *column) dropUnfilledRows() {
	t := c.table
	end := len(t.rows)
	for end > 1 && c.cell(end-1).text == "" {
		end--
	}
	if end < len(t.rows) {
		t.warn(c.place(end), "%s is empty from here on, so the record ends before this row", c.label())
		t.leaveOut(len(t.rows)-end, "not filled in")
		t.keepRows(0, end)
	}
}
