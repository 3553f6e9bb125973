package dataset

import "strings"

// maxRows leaves room for titles and notes round the largest record.
const maxRows = MaxFailures + 1000

// position is a line or sheet row and the number of a cell in it, both from 1; 0 means unknown.
type position struct{ line, column uint32 }

// cell is the tidied text of one field.
type cell struct {
	text string
	// typed marks a number that the format stores as such, so that its point is a decimal point.
	typed bool
}

// grid is rows of cells. It keeps all text in one block, as a string for each cell would take
// several times the size of the file.
type grid struct {
	text   strings.Builder
	ends   []uint32 // where each cell's text ends, with typedFlag
	rows   []gridRow
	places []position // of each cell; nil where cells lie as they do in the file

	separator byte     // of a text file; ' ' for aligned columns, 0 for none
	headings  []string // where the format itself says what the header is

	shownColumns int // if not 0, the cells further right are hidden
}

type gridRow struct{ end, line uint32 }

const typedFlag = 1 << 31

func (g *grid) add(c cell) {
	g.text.WriteString(c.text)
	end := uint32(g.text.Len())
	if c.typed {
		end |= typedFlag
	}
	g.ends = append(g.ends, end)
}

// addAt adds a cell that came from elsewhere. A grid uses either add or addAt throughout.
func (g *grid) addAt(c cell, at position) {
	g.add(c)
	g.places = append(g.places, at)
}

func (g *grid) endRow(log *account, line int) error {
	g.rows = append(g.rows, gridRow{uint32(len(g.ends)), uint32(line)})
	if g.text.Len() > 4*MaxFileSize {
		return log.refuseAbove(4*MaxFileSize, "bytes of text")
	}
	return checkSize(log, len(g.rows), len(g.ends))
}

func checkSize(log *account, rows, cells int) error {
	switch {
	case rows > maxRows:
		return log.refuseAbove(MaxFailures, "rows")
	case cells > MaxCells:
		return log.refuseAbove(MaxCells, "cells")
	}
	return nil
}

func (g *grid) firstCell(row int) int {
	if row == 0 {
		return 0
	}
	return int(g.rows[row-1].end)
}

func (g *grid) width(row int) int {
	width := int(g.rows[row].end) - g.firstCell(row)
	if g.shownColumns > 0 {
		return min(width, g.shownColumns)
	}
	return width
}

// cell is empty past the end of a row.
func (g *grid) cell(row, column int) cell {
	if column >= g.width(row) {
		return cell{}
	}
	i := g.firstCell(row) + column
	start := uint32(0)
	if i > 0 {
		start = g.ends[i-1] &^ typedFlag
	}
	return cell{g.text.String()[start : g.ends[i]&^typedFlag], g.ends[i]&typedFlag != 0}
}

func (g *grid) at(row, column int) string { return g.cell(row, column).text }

func (g *grid) place(row, column int) position {
	if g.places != nil && column < g.width(row) {
		return g.places[g.firstCell(row)+column]
	}
	return position{g.rows[row].line, uint32(column + 1)}
}

// texts is a row's cells, empty ones included.
func (g *grid) texts(row int) []string {
	texts := make([]string, g.width(row))
	for i := range texts {
		texts[i] = g.at(row, i)
	}
	return texts
}

// lead is the first cell of a row that is not empty, and its column.
func (g *grid) lead(row int) (string, int) {
	for column := range g.width(row) {
		if text := g.at(row, column); text != "" {
			return text, column
		}
	}
	return "", 0
}

// count is the number of a row's cells that are not empty and pass the test.
func (g *grid) count(row int, test func(string) bool) int {
	n := 0
	for column := range g.width(row) {
		if text := g.at(row, column); text != "" && test(text) {
			n++
		}
	}
	return n
}

func (g *grid) filled(row int) int { return g.count(row, func(string) bool { return true }) }

// followsGap reports whether an empty line lies above the row.
func (g *grid) followsGap(row int) bool { return row > 0 && g.rows[row].line > g.rows[row-1].line+1 }

func lastFilled(g *grid, row int) int {
	last := g.width(row) - 1
	for last >= 0 && g.at(row, last) == "" {
		last--
	}
	return last
}
