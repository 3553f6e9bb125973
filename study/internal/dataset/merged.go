package dataset

import (
	"strings"

	"github.com/xuri/excelize/v2"
)

// mergedDates carries a date down the rows that its merged cell covers. A merged number stays in its
// first row, since it may be a count, which must not be taken twice.
type mergedDates struct {
	lastLines map[position]int // of each range within one column, by its top cell
	carried   []carriedDate
}

type carriedDate struct {
	value            cell
	column, lastLine int
}

func (m *mergedDates) addRange(reference string) {
	first, last, _ := strings.Cut(reference, ":")
	column, top, firstErr := excelize.CellNameToCoordinates(first)
	lastColumn, bottom, lastErr := excelize.CellNameToCoordinates(last)
	if firstErr != nil || lastErr != nil || column != lastColumn {
		return
	}
	if m.lastLines == nil {
		m.lastLines = map[position]int{}
	}
	m.lastLines[position{uint32(top), uint32(column)}] = bottom
}

func (m *mergedDates) see(value cell, at position) {
	const mostAtOnce = 16
	if last, isMerged := m.lastLines[at]; isMerged && len(m.carried) < mostAtOnce {
		if _, isDate := parseDate(value.text); isDate {
			m.carried = append(m.carried, carriedDate{value, int(at.column), last})
		}
	}
}

func (m *mergedDates) fill(row []cell, line int) []cell {
	current := m.carried[:0]
	for _, c := range m.carried {
		if line <= c.lastLine {
			row, current = withCell(row, c.column, c.value), append(current, c)
		}
	}
	m.carried = current
	return row
}

// withCell sets a cell by its number from 1.
func withCell(row []cell, column int, value cell) []cell {
	row = append(row, make([]cell, max(0, column-len(row)))...)
	row[column-1] = value
	return row
}
