package doc

import (
	"encoding/csv"
	"io"
	"math"
	"strconv"
	"strings"
)

// WriteCSV writes every row with its numbers unrounded. A number that does not exist is an empty field.
func (t *Table) WriteCSV(w io.Writer) error {
	var columns []int
	var fields []string
	for i, column := range t.Columns {
		if column.Key != "" {
			columns, fields = append(columns, i), append(fields, guardFormula(column.Key))
		}
	}
	out := csv.NewWriter(w)
	if err := out.Write(fields); err != nil {
		return err
	}
	for row := range t.Rows {
		for i, column := range columns {
			fields[i] = t.Cell(row, column).field()
		}
		if err := out.Write(fields); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

func (c Cell) field() string {
	if c.Number == nil {
		return guardFormula(c.Text.String())
	}
	value := c.Number.Value
	switch size := math.Abs(value); {
	case math.IsNaN(value) || math.IsInf(value, 0):
		return ""
	case value == 0:
		return "0"
	case 1e-4 <= size && size < 1e15:
		return strconv.FormatFloat(value, 'f', -1, 64)
	}
	return strconv.FormatFloat(value, 'e', -1, 64)
}

// guardFormula keeps a spreadsheet from running text as a formula.
func guardFormula(text string) string {
	if visible := strings.TrimLeft(text, " \t\r\n"); visible != "" && strings.ContainsRune("=+-@", rune(visible[0])) {
		return "'" + text
	}
	return text
}
