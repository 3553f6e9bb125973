package dataset

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/relstudy/relstudy/study/internal/problem"
)

// dateIn reads the column's cell in a row of the grid.
func (c *column) dateIn(row int32) (writtenDate, bool) {
	if date, ok := parseDate(c.dateText(row)); ok {
		return date, true
	}
	n, ok := c.table.grid.cell(int(row), c.index).numeral()
	if !ok {
		return writtenDate{}, false
	}
	if date, ok := dateFromNumber(n.withPoint); ok {
		return date, true
	}
	return dateFromNumber(n.withComma)
}

// orderTrial is how a column's dates fare under one order of day, month and year.
type orderTrial struct {
	order       string
	invalid     int
	first, last day
}

// possibleOrders is the orders under which fewest dates are impossible. Two-digit years are taken
// to come last, unless putting them first brings the dates closer together.
func possibleOrders(dates []writtenDate) []string {
	open := map[writtenDate]bool{}
	for _, date := range dates {
		if date.order == "" {
			open[date] = true
		}
	}
	dates = slices.Collect(maps.Keys(open)) // their order does not matter
	trials := []orderTrial{tryOrder(dates, "dmy")}
	if !allOf(dates, func(d writtenDate) bool { return d.dayFirst }) {
		trials = append(trials, tryOrder(dates, "mdy"))
	}
	if len(dates) > 0 && allOf(dates, func(d writtenDate) bool { return d.twoDigits }) {
		yearFirst := tryOrder(dates, "ymd")
		if allOf(trials, func(t orderTrial) bool {
			return yearFirst.invalid < t.invalid || yearFirst.last-yearFirst.first < t.last-t.first
		}) {
			trials = append(trials, yearFirst)
		}
	}
	fewest := slices.MinFunc(trials, func(a, b orderTrial) int { return a.invalid - b.invalid }).invalid
	var orders []string
	for _, t := range trials {
		if t.invalid == fewest {
			orders = append(orders, t.order)
		}
	}
	return orders
}

func tryOrder(dates []writtenDate, order string) orderTrial {
	t := orderTrial{order: order, first: math.MaxInt32 / 2, last: math.MinInt32 / 2}
	for _, date := range dates {
		if d, ok := date.in(order); ok {
			t.first, t.last = min(t.first, d), max(t.last, d)
		} else {
			t.invalid++
		}
	}
	return t
}

// datesIn is the dates that can be read in some rows of the grid.
func (c *column) datesIn(rows []int32) []writtenDate {
	var dates []writtenDate
	for _, row := range rows {
		if date, ok := c.dateIn(row); ok {
			dates = append(dates, date)
		}
	}
	return dates
}

// dateOrder settles the order of day, month and year: by the option, else by the column's dates,
// else by those in the rest of the file.
func (c *column) dateOrder(dates []writtenDate, option string) (string, error) {
	if option != "" {
		return option, nil
	}
	orders := possibleOrders(dates)
	if len(orders) > 1 {
		all := slices.Clone(dates)
		for _, other := range c.table.withRole(dateRole) {
			all = append(all, other.datesIn(spread(c.table.allRows))...)
		}
		if wider := possibleOrders(all); len(wider) == 1 && slices.Contains(orders, wider[0]) {
			orders = wider
		}
	}
	if len(orders) == 1 {
		return orders[0], nil
	}
	for i, date := range dates {
		one, _ := date.in(orders[0])
		other, valid := date.in(orders[len(orders)-1])
		if one == other || !valid {
			continue
		}
		var choices []string
		for _, order := range orders {
			d, _ := date.in(order)
			choices = append(choices, fmt.Sprintf("%s for %s", order, d.midnight().Format("2 January 2006")))
		}
		message := fmt.Sprintf("%s in %s: no date shows whether the day, the month or the year comes first", quote(c.cell(i).text), c.label())
		if !slices.Contains(orders, "ymd") {
			message = strings.Replace(message, ", the month or the year", " or the month", 1)
		}
		return "", c.refuseAt(i, message, "set `date_order` to "+strings.Join(choices, ", or to "))
	}
	return orders[0], nil
}

// calendarColumn is a column of dates once it has been read.
type calendarColumn struct {
	days      []day
	order     string
	monthOnly bool
}

func (c *column) readDays(orderOption string) (calendarColumn, error) {
	var found faults
	dates := make([]writtenDate, len(c.table.rows))
	seen := map[string]writtenDate{}
	for i, row := range c.table.rows {
		key := withoutClock(c.dateText(row))
		date, ok := seen[key]
		if !ok {
			if date, ok = c.dateIn(row); !ok {
				found.add(func() problem.Problem { return c.unreadable(i, "a date with its year") })
			} else if len(seen) < mostRemembered {
				seen[key] = date
			}
		}
		dates[i] = date
	}
	if err := found.err(); err != nil {
		return calendarColumn{}, err
	}
	order, err := c.dateOrder(dates, orderOption)
	if err != nil {
		return calendarColumn{}, err
	}
	read := calendarColumn{days: make([]day, len(dates)), monthOnly: dates[0].monthOnly}
	for i, date := range dates {
		var ok bool
		if date.order == "" {
			read.order = order
		}
		if read.days[i], ok = date.in(order); !ok {
			found.add(func() problem.Problem {
				if date.order != "" {
					return c.faultAt(i, "is not a day of the calendar", "correct the date")
				}
				return c.faultAt(i, "is not a day of the calendar in the order "+order, "correct the date, or set `date_order`")
			})
		} else if date.monthOnly != read.monthOnly {
			found.add(func() problem.Problem {
				return c.faultAt(i, "is not like the first date: one is a whole month and the other a day", "write all dates alike")
			})
		}
	}
	return read, found.err()
}

// withoutClock sets the digits of the time of day to 0, so that each day's date is parsed only once.
func withoutClock(text string) string {
	colon := strings.IndexByte(text, ':')
	if colon < 0 {
		return text
	}
	masked := []byte(text)
	for i := max(0, colon-2); i < len(masked) && (i <= colon || isDigit(masked[i]) || masked[i] == ':' || masked[i] == '.'); i++ {
		if isDigit(masked[i]) {
			masked[i] = '0'
		}
	}
	return string(masked)
}

// roughDays is the first days of a column under a likely order, for judging what the column is.
// It is NaN where a cell has no date.
func (c *column) roughDays() []float64 {
	rows := c.table.rows[:min(len(c.table.rows), 1000)]
	order := possibleOrders(c.datesIn(rows))[0]
	days := make([]float64, len(rows))
	for i, row := range rows {
		days[i] = math.NaN()
		if date, ok := c.dateIn(row); ok {
			d, _ := date.in(order)
			days[i] = float64(d)
		}
	}
	return days
}

// spacing reports whether no day comes twice, and whether most rows are one fixed step apart.
func (c *column) spacing() (distinct, regular bool) {
	days := c.roughDays()
	slices.Sort(days)
	steps := map[float64]int{}
	for i := 1; i < len(days); i++ {
		steps[days[i]-days[i-1]]++
		regular = regular || steps[days[i]-days[i-1]]*3 > len(days)*2
	}
	return steps[0] == 0, regular
}

func (c *column) repeatsDays() bool {
	distinct, _ := c.spacing()
	return !distinct
}

func (c *column) isNewestFirst() bool { return shapeOf(c.roughDays()).alwaysFalls() }

// earliestColumn is the one column whose date no other precedes in any row, if there is one.
func earliestColumn(columns []*column) *column {
	days := map[*column][]float64{}
	for _, c := range columns {
		days[c] = c.roughDays()
	}
	earliest := those(columns, func(c *column) bool {
		for i, d := range days[c] {
			if math.IsNaN(d) || slices.ContainsFunc(columns, func(other *column) bool { return days[other][i] < d }) {
				return false
			}
		}
		return true
	})
	if len(earliest) != 1 {
		return nil
	}
	return earliest[0]
}
