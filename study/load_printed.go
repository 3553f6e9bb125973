package study

import (
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/relstudy/relstudy/study/internal/form"
	"github.com/relstudy/relstudy/study/internal/problem"
	"github.com/relstudy/relstudy/study/nhpp"
	"github.com/relstudy/relstudy/study/replication"
)

const (
	maxPrintedCells = 20_000
	layoutHint      = "the first column is t, and each other one is headed by a model's id"
)

// printedFile reads one CSV file of a printed table. Its cells stay text until their digits are counted.
type printedFile struct {
	*loader
	name         string
	csv          *csv.Reader
	decimalComma bool
}

func (l *loader) readPrintedCells(table *PrintedTable, name string, content []byte) {
	text, _ := form.Decode(content) // ids and numbers are the same in every code page
	f := printedFile{loader: l, name: name, csv: csv.NewReader(strings.NewReader(text))}
	f.csv.Comment, f.csv.FieldsPerRecord = '#', -1
	_, headings, _ := strings.Cut("\n"+strings.ReplaceAll(strings.ToLower(text), `"`, ""), "\nt")
	if headings = strings.TrimLeft(headings, " "); headings != "" && strings.ContainsRune(";\t", rune(headings[0])) {
		f.csv.Comma = rune(headings[0])
	}
	f.decimalComma = f.csv.Comma != ',' && !strings.Contains(headings, ".")

	models, ok := f.readHeadings(table)
	for ok {
		var row []string
		if row, ok = f.next(); ok {
			ok = f.readRow(table, models, row)
		}
	}
	if models != nil && len(table.Times) == 0 {
		f.fail(problem.Place{File: name}, layoutHint, "the table has no rows")
	}
}

func (f printedFile) fail(place problem.Place, hint, format string, args ...any) {
	f.form.Add(problem.Problem{Place: place, Message: fmt.Sprintf(format, args...), Hint: hint})
}

func (f printedFile) place(field int) problem.Place {
	line, _ := f.csv.FieldPos(0)
	return problem.Place{File: f.name, Line: line, Column: field + 1}
}

// next is the next row that is not empty, without the empty cells at its end.
func (f printedFile) next() ([]string, bool) {
	for {
		row, err := f.csv.Read()
		if syntax := (*csv.ParseError)(nil); errors.As(err, &syntax) {
			f.fail(problem.Place{File: f.name, Line: syntax.Line}, "save the table as CSV", "%v", syntax.Err)
		}
		if err != nil {
			return nil, false
		}
		for i := range row {
			row[i] = strings.TrimSpace(row[i])
		}
		for len(row) > 0 && row[len(row)-1] == "" {
			row = row[:len(row)-1]
		}
		if len(row) > 0 {
			return row, true
		}
	}
}

// readHeadings returns each field's index in table.Columns, or −1 for t and for a column to pass over.
func (f printedFile) readHeadings(table *PrintedTable) ([]int, bool) {
	headings, ok := f.next()
	if !ok || len(headings) < 2 || !strings.EqualFold(headings[0], "t") {
		place := problem.Place{File: f.name, Line: 1}
		if ok {
			place = f.place(0)
		}
		f.fail(place, layoutHint, "the table must start with its headings")
		return nil, false
	}
	columns := []int{-1}
	for i, heading := range headings[1:] {
		model := f.printedModel(heading, f.place(i+1))
		if slices.ContainsFunc(table.Columns, func(c PrintedColumn) bool { return c.Model == model }) {
			f.fail(f.place(i+1), layoutHint, "there are two columns for %s", heading)
		}
		if model < 0 {
			columns = append(columns, -1)
			continue
		}
		columns, table.Columns = append(columns, len(table.Columns)), append(table.Columns, PrintedColumn{Model: model})
	}
	return columns, true
}

// printedModel is the index of the model that heads a column, or −1 when the column is to be passed over.
func (f printedFile) printedModel(heading string, place problem.Place) int {
	id := strings.ToLower(heading)
	if builtIn, ok := nhpp.Lookup(id); ok && !slices.Contains(f.modelIDs, id) {
		id = builtIn.ID()
	}
	at := slices.IndexFunc(f.study.Models, func(m Model) bool { return m.ID == id })
	switch {
	case !slices.Contains(f.modelIDs, id):
		f.fail(place, problem.Suggest(id, f.modelIDs), "no model of the study has the id %q", heading)
	case at >= 0 && f.study.Models[at].Printed == nil:
		f.fail(place, "give the model  published: {theta: ..., b: ...}", "%s has no published parameters to check this column against", id)
		return -1
	}
	return at
}

func (f printedFile) readRow(table *PrintedTable, columns []int, row []string) bool {
	if len(table.Times)*len(columns) > maxPrintedCells {
		f.fail(f.place(0), "split it", "the table has more than %d cells", maxPrintedCells)
		return false
	}
	if len(row) > len(columns) {
		f.fail(f.place(len(columns)), digitsHint, "this row has %d cells, but there are %d headings", len(row), len(columns))
	}
	for i, column := range columns {
		var number replication.Number
		if i < len(row) {
			number = f.number(row[i], i)
		}
		if i == 0 {
			table.Times = append(table.Times, number)
		} else if column >= 0 {
			table.Columns[column].Cells = append(table.Columns[column].Cells, number)
		}
	}
	return true
}

func (f printedFile) number(text string, field int) replication.Number {
	if field > 0 && strings.Trim(text, "-–—") == "" {
		return replication.Number{}
	}
	spelt := text
	if f.decimalComma {
		spelt = strings.Replace(text, ",", ".", 1)
	}
	number, err := replication.ParseNumber(spelt)
	if err != nil {
		f.fail(f.place(field), digitsHint, "%q is not a number", text)
	} else if field == 0 && number.Value < 0 {
		f.fail(f.place(field), layoutHint, "the time %s is negative", text)
	}
	return number
}
