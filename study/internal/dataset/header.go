package dataset

import (
	"slices"
	"strconv"
	"strings"
)

const aboveTheTable = "above the table"

// survey is what most rows of a grid look like.
type survey struct {
	grid         *grid
	valueColumns []int // those that usually hold a number or a date
	width        int   // the usual number of cells
	firstColumn  int   // the leftmost that is used
}

func surveyBody(g *grid) survey {
	s := survey{grid: g, firstColumn: MaxColumns}
	var values []int
	widths := map[int]int{}
	rows := 0
	for row := 0; row < len(g.rows); row += 1 + row/500 {
		lead, first := g.lead(row)
		if g.count(row, isValue) == 0 || isComment(lead) && (len(lead) == 1 || !isDigit(lead[1])) {
			continue
		}
		rows++
		s.firstColumn = min(s.firstColumn, first)
		if widths[g.width(row)]++; widths[g.width(row)] > widths[s.width] {
			s.width = g.width(row)
		}
		for column := range min(g.width(row), MaxColumns) {
			if column == len(values) {
				values = append(values, 0)
			}
			if isValue(g.at(row, column)) {
				values[column]++
			}
		}
	}
	for column, n := range values {
		if n*2 > slices.Max(values) {
			s.valueColumns = append(s.valueColumns, column)
		}
	}
	return s
}

func (s survey) holdsValues(column int) bool {
	_, found := slices.BinarySearch(s.valueColumns, column)
	return found
}

// inValueColumns is the number of a row's cells in those columns that pass the test.
func (s survey) inValueColumns(row int, test func(string) bool) int {
	n := 0
	for _, column := range s.valueColumns {
		if column >= s.grid.width(row) {
			break
		}
		if test(s.grid.at(row, column)) {
			n++
		}
	}
	return n
}

func (s survey) isTypical(row int) bool {
	return s.inValueColumns(row, isValue)*2 > len(s.valueColumns) && !s.isComment(row) && s.inValueColumns(row, isPlainHeading) == 0
}

// isComment tells a comment from a row whose first column is text that starts like one, such as "#123".
func (s survey) isComment(row int) bool {
	lead, column := s.grid.lead(row)
	return isComment(lead) && column <= s.firstColumn && (s.holdsValues(s.firstColumn) || s.inValueColumns(row, isValue) == 0)
}

func isHeading(text string) bool { return isWording(text) && !isValue(text) }

func isKnownHeading(text string) bool { return isHeading(text) && parseHeading(text).concepts != 0 }

func isPlainHeading(text string) bool { return isKnownHeading(text) && parseHeading(text).isPlain() }

// headerScore says how well a row serves as the header; 0 if it cannot.
func (s survey) headerScore(row int) int {
	g := s.grid
	covered, known := s.inValueColumns(row, isHeading), g.count(row, isKnownHeading)
	lead, _ := g.lead(row)
	values := g.count(row, isValue)
	if row == 0 && g.width(row) == 2 && g.at(row, 1) == "0" && isPlainHeading(lead) {
		values = 0 // pandas calls a series without a name 0
	}
	switch {
	case covered == 0, values > 0 && (known == 0 || g.width(row) != s.width || g.filled(row) < 3):
		return 0
	case g.filled(row) == 1 && len(s.valueColumns) > 1 && g.at(row, s.valueColumns[0]) != "" && !s.lacksRowNames(row):
		return 0 // a title
	case g.separator == ' ' && g.width(row) != s.width && !s.lacksRowNames(row):
		return 0 // its words cannot be matched with the columns
	case isComment(lead) && (known == 0 || strings.Contains(lead, ":") || !parseHeading(lead).isPlain() && g.filled(row) == 1):
		return 0
	}
	return 4*(covered+g.filled(row)) + known + g.count(row, isPlainHeading)
}

// lacksRowNames recognises the header that R and pandas print, which has no cell over the row numbers.
func (s survey) lacksRowNames(row int) bool {
	g := s.grid
	if g.separator == ',' || g.separator == 0 || g.width(row) != s.width-1 || row+2 >= len(g.rows) {
		return false
	}
	if lead, _ := g.lead(row); g.width(row) == 1 && (strings.Contains(lead, " ") || unitNamed(lead) != "") {
		return false
	}
	first, second := g.at(row+1, 0), g.at(row+2, 0)
	return g.width(row+1) == s.width && (first == "0" && second == "1" || first == "1" && second == "2")
}

// firstDataRow passes over pairs such as "Version, 2.1" above a header.
func (s survey) firstDataRow() int {
	const longestPreamble = 40
	g := s.grid
	first := 0
	for first < len(g.rows) && !s.isTypical(first) {
		first++
	}
	for row := first; row < min(first+longestPreamble, len(g.rows)-1); row++ {
		if lead, _ := g.lead(row); !isHeading(lead) {
			break
		}
		if g.count(row, isValue) == 0 && s.inValueColumns(row, isKnownHeading) > 0 && s.isTypical(row+1) && !s.hasHeaderAbove(first, s.headerScore(row)) {
			return row + 1
		}
	}
	return first
}

func (s survey) hasHeaderAbove(row, score int) bool { return row > 0 && s.headerScore(row-1) >= score }

// findHeader sets the table's titles and headings, and returns the row at which its data start.
func (t *table) findHeader(body survey) int {
	const tallestHeader = 100
	g := t.grid
	if isPandasHeader(g) {
		t.headings = make([]string, g.width(0))
		t.headings[0] = "index"
		return 1
	}
	first := body.firstDataRow()
	header, best := -1, 0
	for row := first - 1; row >= max(0, first-tallestHeader); row-- {
		if score := body.headerScore(row); score > best && (!isUnitRow(g, row) || row == 0 || body.headerScore(row-1) == 0) {
			header, best = row, score
		}
		if header >= 0 && g.followsGap(row) && g.separator != '|' {
			break
		}
	}
	start := header
	if header < 0 {
		for start = 0; start < first && t.isTitle(body, start); {
			start++
		}
	}
	for row := max(0, start-tallestHeader); row < start; row++ {
		t.titles = append(t.titles, t.rowText(row))
	}
	t.leaveOut(start, aboveTheTable)
	if header < 0 {
		return start
	}
	t.takeHeadings(body, header)
	for start = header + 1; start < first && body.continuesHeader(start); start++ {
		for column := range min(g.width(start), len(t.wording)) {
			t.wording[column] += " " + g.at(start, column)
		}
	}
	return start
}

func (t *table) isTitle(body survey, row int) bool {
	lead, _ := t.grid.lead(row)
	return body.isComment(row) || isHeading(lead) && (t.grid.count(row, isValue) == 0 || t.grid.filled(row) != body.width)
}

func (t *table) takeHeadings(body survey, header int) {
	g := t.grid
	t.headings = g.texts(header)
	if first := t.headings[0]; isComment(first) && hasLetter(first) && !strings.HasPrefix(fold(first), "# of") {
		t.headings[0] = strings.TrimLeft(first, "#%/ ")
	}
	if body.lacksRowNames(header) {
		t.headings = append([]string{""}, t.headings...)
	}
	t.wording = slices.Clone(t.headings)
	above := header - 1
	if above < 0 || g.followsGap(header) || g.filled(above) < 2 || g.count(above, isValue) > 0 {
		return
	}
	isUpperHalf := g.count(above, func(text string) bool { return isHeading(text) && parseHeading(text).isPlain() }) >= g.filled(header)
	if !isUpperHalf {
		t.titlesAbove = len(slices.Compact(slices.DeleteFunc(g.texts(above), func(text string) bool { return text == "" })))
	}
	for column, text := range t.headings {
		if text == "" { // a heading merged over two rows lies in the upper one
			t.headings[column] = g.at(above, column)
		}
		if text == "" || isUpperHalf {
			t.wording[column] = g.at(above, column) + " " + text
		}
	}
}

func (s survey) continuesHeader(row int) bool {
	return isUnitRow(s.grid, row) || !s.isComment(row) && s.grid.count(row, isValue) == 0 && s.inValueColumns(row, isHeading) > 1
}

func isUnitRow(g *grid, row int) bool {
	isUnit := func(text string) bool {
		return unitNamed(text) != "" || strings.ContainsAny(text[:1], "([") && isHeading(text)
	}
	units := g.count(row, isUnit)
	others := g.count(row, func(text string) bool { return !isUnit(text) && (text == "-" || text == "#" || text == "count") })
	return units > 0 && units+others == g.filled(row)
}

// isPandasHeader recognises ",0,1", which pandas writes over columns that have no names.
func isPandasHeader(g *grid) bool {
	if len(g.rows) < 2 || g.width(0) < 2 || g.at(0, 0) != "" || g.at(1, 0) != "0" {
		return false
	}
	for column := 1; column < g.width(0); column++ {
		if g.at(0, column) != strconv.Itoa(column-1) {
			return false
		}
	}
	return true
}
