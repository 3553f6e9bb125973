package dataset

import (
	"fmt"
	"regexp"
	"slices"
)

var (
	yearFirstCode = regexp.MustCompile(`^((?:19|20)\d\d)(?:[-/. ]?(\d\d)|[-/ ]?[A-Za-z]{1,2} ?(\d\d?)|[-/](\d))$`)
	yearLastCode  = regexp.MustCompile(`^(?:[A-Za-z]{1,2} ?)?(\d\d?)[-/.]((?:19|20)\d\d)$`)
)

// dateText is a row's date as parseDate reads it. It spells out what only the headings make a date:
// 202443 under "Week", or a year, a month and a day in columns of their own.
func (c *column) dateText(row int32) string {
	text := c.table.grid.at(int(row), c.index)
	if len(c.coarser) == 0 {
		return c.decoded(text)
	}
	if _, isNumber := parsePlainNumeral(text); !isNumber {
		return text
	}
	within := c.table.grid.at(int(row), c.coarser[0].index)
	if len(c.coarser) == 2 {
		return within + "-" + c.table.grid.at(int(row), c.coarser[1].index) + "-" + text
	}
	return c.decoded(within + "-" + text)
}

func (c *column) decoded(text string) string {
	var format string
	switch {
	case c.heading.has(aTime | aCount | aFailure):
		return text
	case c.heading.unit == "weeks":
		format = "%s-W%02d"
	case c.heading.unit == "months":
		format = "%s-%02d"
	default:
		return text
	}
	if parts := yearFirstCode.FindStringSubmatch(text); parts != nil {
		return fmt.Sprintf(format, parts[1], wholeNumber(parts[2]+parts[3]+parts[4]))
	}
	if parts := yearLastCode.FindStringSubmatch(text); parts != nil {
		return fmt.Sprintf(format, parts[2], wholeNumber(parts[1]))
	}
	return text
}

// joinDateParts makes one column of dates from those for the year and the week, or for the year, the
// month and perhaps the day.
func (t *table) joinDateParts() {
	part := func(unit string, least, most float64) *column {
		found := those(t.columns, func(c *column) bool {
			return c.content == numbers && c.heading.unit == unit && c.heading.concepts&^aNumber == aPeriod &&
				c.shape.isTally() && least <= c.shape.least && c.shape.most <= most
		})
		if len(found) != 1 {
			return nil
		}
		return found[0]
	}
	year, month := part("years", 1950, 2099), part("months", 1, 12)
	if year == nil || slices.ContainsFunc(t.columns, func(c *column) bool { return c.content == dates }) {
		return
	}
	for _, parts := range [][]*column{{year, month, part("days", 1, 31)}, {year, part("weeks", 1, 53)}, {year, month}} {
		if slices.Contains(parts, nil) || parts[len(parts)-1].outrunsItsYear(year) {
			continue
		}
		for _, c := range parts {
			c.content, c.values, c.shape = words, nil, shape{}
		}
		finest := parts[len(parts)-1]
		finest.content, finest.coarser = dates, parts[:len(parts)-1]
		t.note("the year is in " + year.label())
		return
	}
}

// outrunsItsYear recognises the weeks of a project, which go on counting when the year changes.
func (c *column) outrunsItsYear(year *column) bool {
	return year.shape.least != year.shape.most && c.shape.isEven()
}

// pastYearsEnd counts on where calendar weeks or months start again at 1. It is nil for any other fall.
func (c *column) pastYearsEnd() []float64 {
	if c.role != periodRole || c.shape.first <= 1 || c.shape.falls == 0 {
		return nil
	}
	lastOfYear := map[string][]float64{"weeks": {52, 53}, "months": {12}}[c.unit()]
	counted, passed := slices.Clone(c.values), 0.0
	for i := 1; i < len(counted); i++ {
		if before := c.values[i-1]; c.values[i] < before {
			if c.values[i] != 1 || !slices.Contains(lastOfYear, before) {
				return nil
			}
			passed += before
		}
		counted[i] += passed
	}
	return counted
}
