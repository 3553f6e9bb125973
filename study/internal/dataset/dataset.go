// Package dataset turns the files that users have into a failure record.
//
// A file passes through five stages: its bytes are decoded, split into a grid of cells, and trimmed to
// a table with a header and a body; the table's columns are given roles, and the chosen ones become
// the record. Where a stage finds two readings plausible it refuses and names the key that decides.
package dataset

import (
	"time"

	"github.com/relstudy/relstudy/study/internal/problem"
	"github.com/relstudy/relstudy/study/nhpp"
)

// Limits on what is read.
const (
	MaxFileSize     = 256 << 20 // bytes
	MaxUnpackedSize = 128 << 20 // bytes of a workbook once unzipped
	MaxFailures     = 5_000_000
	MaxPeriods      = 1_000_000 // intervals of a record of counts
	MaxColumns      = 16_384
	MaxCells        = 25_000_000
)

// Kind says what the values of a file are.
type Kind string

// The kinds of data.
const (
	Times      Kind = "times"      // time of each failure since the start
	Intervals  Kind = "intervals"  // time from each failure to the next
	Counts     Kind = "counts"     // failures in each interval
	Cumulative Kind = "cumulative" // failures up to the end of each interval
	Dates      Kind = "dates"      // calendar day of each failure
)

// Kinds lists the values of Options.Kind.
func Kinds() []string {
	return []string{string(Times), string(Intervals), string(Counts), string(Cumulative), string(Dates)}
}

// Periods lists the values of Options.Period.
func Periods() []string { return []string{"day", "week"} }

// DateOrders lists the values of Options.DateOrder.
func DateOrders() []string { return []string{"dmy", "mdy", "ymd"} }

// Decimals lists the values of Options.Decimal.
func Decimals() []string { return []string{"point", "comma"} }

// Condition keeps the rows whose cell in Column matches one of Values.
type Condition struct {
	Column string
	Values []string
}

// Options are the study's dataset keys. An empty one is left to be recognised.
type Options struct {
	Kind          Kind
	Column, Sheet string
	Start, End    string // as typed: a number in the file's time, or a date
	Period        string
	Where         []Condition // a row must meet all
	DateOrder     string
	Decimal       string
	Encoding      string
}

// Data is a record with an account of how it was read.
type Data struct {
	Record        nhpp.Record // in the file's own time
	Kind          Kind        // how the values were taken
	Unit          string      // plural English word, if the file names a unit
	Origin        time.Time   // for dates, the UTC midnight at which time 0 lies
	PeriodDays    int         // for dates, days per unit of time
	Column, Sheet string      // what was used; empty where there was no choice
	Reading       string      // one line that says how the file was read
	Warnings      []string
}

// Value is one value written in a study file.
type Value struct {
	Text  string
	Place problem.Place
}

// OptionError is a fault in an option rather than in the data. Key is the option's name in a study file.
type OptionError struct{ Key, Message, Hint string }

func (e *OptionError) Error() string {
	return problem.Problem{Message: e.Message, Hint: e.Hint}.Error()
}
