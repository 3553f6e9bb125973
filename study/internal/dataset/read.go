package dataset

import (
	"fmt"
	"slices"
	"strings"

	"github.com/relstudy/relstudy/study/internal/problem"
)

// Read turns a file's content into a record. The name is used in messages and as a hint of the format.
// The error is a problem.List for faults in the file and an *OptionError for a fault in an option.
func Read(name string, content []byte, options Options) (Data, error) {
	if err := options.check(); err != nil {
		return Data{}, err
	}
	log := &account{file: name}
	if len(content) > MaxFileSize {
		return Data{}, log.refuse(fmt.Sprintf("the file is larger than the limit of %d MB", MaxFileSize>>20), exportLess)
	}
	if isZip(content) {
		return readWorkbook(log, content, options)
	}
	g, err := readText(log, content, options)
	if err != nil {
		return Data{}, err
	}
	t, err := findTable(log, g)
	if err != nil {
		return Data{}, err
	}
	return t.interpret(options)
}

func readText(log *account, content []byte, options Options) (*grid, error) {
	if err := refuseForeign(log, content); err != nil {
		return nil, err
	}
	if options.Sheet != "" {
		return nil, &OptionError{"sheet", log.file + " is not a workbook, so it has no sheets", "remove `sheet`"}
	}
	text, err := decode(log, content, options)
	if err != nil {
		return nil, err
	}
	if isJSON(log.file, text) {
		return splitJSON(log, text)
	}
	return splitText(log, text, options)
}

// FromValues turns the values written in a study file into a record. Counts are of unit intervals.
func FromValues(kind Kind, values []Value, options Options) (Data, error) {
	if err := options.check(); err != nil {
		return Data{}, err
	}
	if err := options.checkInline(kind); err != nil {
		return Data{}, err
	}
	if len(values) == 0 {
		return Data{}, &OptionError{string(kind), "the list has no failures", "write at least one value"}
	}
	unconfirmed := options.Kind == ""
	if unconfirmed {
		options.Kind = kind
	}
	log := &account{file: values[0].Place.File}
	g := &grid{separator: ',', headings: []string{""}}
	for _, v := range values {
		g.addAt(cell{text: tidy(v.Text)}, position{uint32(v.Place.Line), uint32(v.Place.Column)})
		if err := g.endRow(log, v.Place.Line); err != nil {
			return Data{}, err
		}
	}
	t := wholeTable(log, g)
	data, err := t.interpret(options)
	if err == nil && kind == Counts && unconfirmed && t.columns[0].shape.couldBeRunningTotal() {
		t.columns[0].warnOfRunningTotal()
		data.Warnings = t.warnings
	}
	return data, err
}

// interpret runs the stages from table to record.
func (t *table) interpret(options Options) (Data, error) {
	if err := t.filter(options.Where); err != nil {
		return Data{}, err
	}
	l, err := chooseLayout(t, options)
	if err != nil {
		return Data{}, err
	}
	if !l.isDated() && options.Period != "" {
		return Data{}, &OptionError{"period", "`period` groups dates, and the data were not read as dates", "remove `period`, or name a column of dates with `column`"}
	}
	var data Data
	switch {
	case l.isDated():
		data, err = l.readCalendar(options)
	case l.kind == Counts || l.kind == Cumulative:
		data, err = l.readCounts(options)
	default:
		data, err = l.readTimes(options)
	}
	if err != nil {
		return Data{}, err
	}
	if len(t.columns) > 1 {
		data.Column = l.columnOption()
	}
	data.Reading = t.reading(l.source() + " as " + data.Reading)
	data.Warnings = t.warnings
	return data, nil
}

func (o Options) check() error {
	for _, option := range []struct {
		key, value string
		choices    []string
	}{
		{"kind", string(o.Kind), Kinds()},
		{"period", o.Period, Periods()},
		{"date_order", o.DateOrder, DateOrders()},
		{"decimal", o.Decimal, Decimals()},
	} {
		if option.value != "" && !slices.Contains(option.choices, option.value) {
			return &OptionError{option.key, fmt.Sprintf("unknown %s %s", option.key, quote(option.value)), problem.Suggest(option.value, option.choices)}
		}
	}
	if _, known := encodingNamed(o.Encoding); o.Encoding != "" && !known {
		return &OptionError{"encoding", "unknown encoding " + quote(o.Encoding), "use a name such as utf-8, utf-16le, " + strings.Join(codePages(), ", ")}
	}
	return nil
}

func (o Options) checkInline(kind Kind) error {
	var key string
	switch {
	case o.Kind != "" && o.Kind != kind && (kind != Counts || o.Kind != Cumulative):
		return &OptionError{"kind", fmt.Sprintf("`kind` is %s, but the values are listed as %s", o.Kind, kind),
			"remove `kind`; the key over the values, which is times, intervals, counts or dates, says what they are"}
	case o.Column != "":
		key = "column"
	case o.Sheet != "":
		key = "sheet"
	case len(o.Where) > 0:
		key = "where"
	default:
		return nil
	}
	return &OptionError{key, fmt.Sprintf("`%s` applies to a file, not to a list of values", key), fmt.Sprintf("remove `%s`", key)}
}
