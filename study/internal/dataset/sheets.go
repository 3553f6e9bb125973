package dataset

import (
	"fmt"
	"slices"
)

// sheetReading is the outcome of reading one sheet, and how much the sheet looks like failure data.
type sheetReading struct {
	sheet
	data  Data
	err   error
	claim int
}

// The claims that a sheet can have, weakest first.
const (
	noValues = iota
	strayValues
	unexplainedTable
	failureTable
)

// readWorkbook reads the named sheet, or the only one that holds failure data.
func readWorkbook(log *account, content []byte, options Options) (Data, error) {
	w, err := openWorkbook(log, content)
	if err != nil {
		return Data{}, err
	}
	sheets, err := w.sheetsToTry(log, options.Sheet)
	if err != nil {
		return Data{}, err
	}
	var best []sheetReading
	for _, s := range sheets {
		r := w.trySheet(log.file, s, options)
		if len(best) == 0 || r.outranks(best[0]) {
			best = []sheetReading{r}
		} else if !best[0].outranks(r) {
			best = append(best, sheetReading{sheet: s})
		}
	}
	if len(best) > 1 && best[0].claim > noValues {
		return Data{}, log.refuse(fmt.Sprintf("%d sheets hold data", len(best)),
			"set `sheet` to one of: "+listOf(best, func(r sheetReading) string { return quote(r.name) }))
	}
	if len(w.sheets) > 1 && best[0].err == nil {
		best[0].data.Sheet = best[0].name
	}
	return best[0].data, best[0].err
}

// outranks prefers a visible sheet with a table to any hidden one.
func (r sheetReading) outranks(other sheetReading) bool {
	if r.hidden != other.hidden && min(r.claim, other.claim) >= unexplainedTable {
		return other.hidden
	}
	return r.claim > other.claim
}

func (w *workbook) sheetsToTry(log *account, name string) ([]sheet, error) {
	if len(w.sheets) == 0 {
		return nil, log.refuse("the workbook has no sheets of cells, so it has no failures", saveAsTable)
	}
	if name == "" {
		return w.sheets, nil
	}
	names, keys := make([]string, len(w.sheets)), make([]string, len(w.sheets))
	for i, s := range w.sheets {
		names[i], keys[i] = s.name, matchKey(s.name)
	}
	for _, i := range []int{slices.Index(names, name), slices.Index(keys, matchKey(name)), wholeNumber(name) - 1} {
		if 0 <= i && i < len(w.sheets) {
			return w.sheets[i : i+1], nil
		}
	}
	return nil, &OptionError{"sheet", fmt.Sprintf("%s has no sheet %s", log.file, quote(name)), suggest(name, names)}
}

// trySheet judges a sheet by its content alone, so that a fault in the data is reported and never
// causes another sheet to be read instead.
func (w *workbook) trySheet(file string, s sheet, options Options) sheetReading {
	log := &account{file: file, sheet: s.name}
	g, err := w.readSheet(log, s)
	if err != nil {
		return sheetReading{sheet: s, err: err, claim: failureTable}
	}
	t, err := findTable(log, g)
	if err != nil {
		return sheetReading{sheet: s, err: err}
	}
	r := sheetReading{sheet: s, claim: t.claim()}
	r.data, r.err = t.interpret(options)
	return r
}

func (t *table) claim() int {
	trial := *t
	trial.rows = t.rows[:min(len(t.rows), 1000)]
	trial.readColumns("")
	trial.assignRoles()
	explained := those(trial.withRole(timeRole, intervalRole, countRole, cumulativeRole, dateRole), func(c *column) bool { return c.name != "" })
	filled := those(trial.withRole(unknownRole, periodRole, dateRole), (*column).isMostlyFilled)
	switch {
	case len(explained) > 0 && len(t.rows) > 1:
		return failureTable
	case len(filled) > 0 && len(t.rows) > 4 && len(filled)+len(trial.withRole(indexRole)) == len(trial.columns):
		return failureTable // a bare list of values
	case len(filled) > 0 && len(t.rows) > 2:
		return unexplainedTable
	}
	return strayValues
}
