package dataset

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode"
)

// day counts days from 1 January 1970.
type day int32

const secondsPerDay = 24 * 60 * 60

func (d day) midnight() time.Time { return time.Unix(int64(d)*secondsPerDay, 0).UTC() }
func (d day) String() string      { return d.midnight().Format(time.DateOnly) }
func dayOf(t time.Time) day       { return day(math.Floor(float64(t.Unix()) / secondsPerDay)) }

// writtenDate is the parts of a date in the order written. The time of day and its zone are dropped.
type writtenDate struct {
	parts     [3]int
	order     string // one of DateOrders where the spelling settles it
	twoDigits bool   // the year has two digits, so it might also come first
	dayFirst  bool   // the spelling is never used with the month first
	monthOnly bool
}

var (
	isoWeek = regexp.MustCompile(`^(\d{4})-?w(\d\d)$`)
	// timeOfDay includes the half of the day and the zone, on whichever side a language puts them.
	timeOfDay = regexp.MustCompile(`(?:t|\b|上午|下午|午前|午後|오전|오후) ?\d{1,2}(?::\d\d|h\d\d)(?::\d\d(?:[.,]\d+)?)?` +
		`(?: ?[ap]\.? ?m\b\.?)?(?: ?(?:z|utc|gmt|uhr|[a-z]{1,3}t)\b)?(?: ?[-+]\d\d?(?::?\d\d)?\b)?(?: \(.*\)$|\[.*\]$| [a-z]{2,3}t$| utc$)?`)
	dottedTime      = regexp.MustCompile(`(\d{4},?(?: klo| kl\.?)?|[a-z]-\d\d) \d{1,2}\.\d\d(?:\.\d\d(?:\.\d+)?)?(?: [ap]m)?$`)
	compactISO      = regexp.MustCompile(`^(\d{4})(\d\d)(\d\d)t\d{4}[-+.\dz]*$`)
	numberThenComma = regexp.MustCompile(`^\d+,`)
	datePart        = regexp.MustCompile(`\d+|\pL+`)
)

// parseDate reads a date in figures or with the name of its month.
func parseDate(text string) (writtenDate, bool) {
	if len(text) < len("1/1/25") || len(text) > longestValue || !strings.ContainsFunc(text, unicode.IsDigit) {
		return writtenDate{}, false
	}
	if last := strings.LastIndexByte(text, ','); text[0] == ',' || last >= len(text)-len(", 99") && !strings.Contains(text, ":") || last == len(text)-1 ||
		last > 0 && numberThenComma.MatchString(text) {
		return writtenDate{}, false // a separator, as in "3 Mar,10" or "7,03-Mar-25"
	}
	if date, ok := parseISODate(text); ok {
		return date, true
	}
	text = compactISO.ReplaceAllString(fold(text), "$1-$2-$3")
	if parts := isoWeek.FindStringSubmatch(text); parts != nil {
		return weekStart(wholeNumber(parts[1]), wholeNumber(parts[2]))
	}
	text = strings.TrimSpace(timeOfDay.ReplaceAllString(dottedTime.ReplaceAllString(text, "$1"), " "))
	var figures []string
	month, monthAt := 0, 0
	for _, part := range datePart.FindAllString(text, -1) {
		if isDigit(part[0]) {
			figures = append(figures, part)
		} else if m := monthNamed(part); m != 0 {
			month, monthAt = m, len(figures) // the last one, as "mar" is also a Tuesday
		} else if !isDateFiller(part) {
			return writtenDate{}, false
		}
	}
	for _, figure := range figures {
		if len(figure) == 3 || len(figure) > 4 {
			return writtenDate{}, false
		}
	}
	if month != 0 && len(figures) < 3 {
		return dateWithName(figures, month, monthAt)
	}
	if before, _, isNamed := strings.Cut(text, "月"); isNamed && len(figures) == 3 && strings.Count(before, "/") == 1 {
		return dateWithName([]string{figures[0], figures[2]}, wholeNumber(figures[1]), 1) // Jira's 03/1月/26
	}
	return dateInFigures(figures, text)
}

// parseISODate is the quick way for the commonest spelling.
func parseISODate(text string) (writtenDate, bool) {
	const size = len(time.DateOnly)
	if len(text) < size || text[4] != '-' {
		return writtenDate{}, false
	}
	if rest := text[size:]; rest != "" && (rest[0] != 'T' || strings.Trim(rest[1:], "0123456789:.+-Z") != "") {
		return writtenDate{}, false
	}
	t, err := time.Parse(time.DateOnly, text[:size])
	return exactDate(t), err == nil
}

func exactDate(t time.Time) writtenDate {
	return writtenDate{parts: [3]int{t.Year(), int(t.Month()), t.Day()}, order: "ymd"}
}

func weekStart(year, week int) (writtenDate, bool) {
	fourth := time.Date(year, time.January, 4, 0, 0, 0, 0, time.UTC)
	monday := fourth.AddDate(0, 0, 7*(week-1)-(int(fourth.Weekday())+6)%7)
	_, found := monday.ISOWeek()
	return exactDate(monday), found == week
}

func dateWithName(figures []string, month, monthAt int) (writtenDate, bool) {
	if len(figures) == 1 && len(figures[0]) == 4 {
		return wholeMonth(wholeNumber(figures[0]), month)
	}
	if len(figures) != 2 {
		return writtenDate{}, false
	}
	a, b := wholeNumber(figures[0]), wholeNumber(figures[1])
	switch {
	case len(figures[0]) == 4:
		return writtenDate{parts: [3]int{a, month, b}, order: "ymd"}, len(figures[1]) < 4 && monthAt == 1
	case len(figures[1]) == 4 || monthAt == 0:
		return writtenDate{parts: [3]int{a, month, b}, order: "dmy"}, len(figures[1]) > 1
	}
	return writtenDate{parts: [3]int{a, month, b}, twoDigits: true, dayFirst: true}, len(figures[1]) == 2
}

func dateInFigures(figures []string, text string) (writtenDate, bool) {
	marked := func(n int) bool {
		return strings.Count(text, "/") == n || strings.Count(text, "-") == n || strings.ContainsAny(text, "年년")
	}
	if len(figures) == 2 && marked(1) && len(figures[0])+len(figures[1]) <= 6 {
		a, b := wholeNumber(figures[0]), wholeNumber(figures[1])
		return wholeMonth(max(a, b), min(a, b))
	}
	dotted := strings.Count(text, ".") >= 2 && !strings.Contains(strings.TrimRight(text, " ,"), ",")
	if len(figures) != 3 || !marked(2) && !dotted || len(figures[1]) > 2 {
		return writtenDate{}, false
	}
	if dotted && !marked(2) && strings.Contains(strings.ReplaceAll(strings.Trim(text, " ,"), ". ", "."), " ") && !hasLetter(text) {
		return writtenDate{}, false // numbers with spaces between them
	}
	date := writtenDate{parts: [3]int{wholeNumber(figures[0]), wholeNumber(figures[1]), wholeNumber(figures[2])}}
	if len(figures[0]) == 4 || strings.ContainsAny(text, "年년") {
		date.order = "ymd"
		return date, len(figures[2]) <= 2
	}
	date.twoDigits, date.dayFirst = len(figures[2]) <= 2, dotted && !marked(2)
	return date, len(figures[2]) > 1 || len(figures[0]) == 2 && !dotted
}

func wholeMonth(year, month int) (writtenDate, bool) {
	return writtenDate{parts: [3]int{year, month, 1}, order: "ymd", monthOnly: true}, 1950 <= year && year < 2100 && 1 <= month && month <= 12
}

func wholeNumber(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

// in is the day meant if the parts come in the given order, unless the spelling has its own.
func (w writtenDate) in(order string) (day, bool) {
	if w.order != "" {
		order = w.order
	}
	year, month, date := w.parts[2], w.parts[1], w.parts[0]
	switch order {
	case "mdy":
		month, date = date, month
	case "ymd":
		year, date = date, year
	}
	if year < 69 { // the POSIX pivot
		year += 2000
	} else if year < 100 {
		year += 1900
	}
	t := time.Date(year, time.Month(month), date, 0, 0, 0, 0, time.UTC)
	return dayOf(t), int(t.Month()) == month && t.Day() == date && year >= 1900
}

// spreadsheetEpoch is day 0 of a spreadsheet's serial dates, 30 December 1899.
const spreadsheetEpoch day = -25569

// dateFromNumber reads a spreadsheet serial, yyyymmdd with or without the time, or Unix time in seconds or milliseconds.
// For the years in which software has been tested, their ranges do not overlap.
func dateFromNumber(x float64) (writtenDate, bool) {
	switch {
	case 20_000 <= x && x < 80_000:
		return exactDate((spreadsheetEpoch + day(x)).midnight()), true
	case 1950_00_00 < x && x < 2100_00_00 && x == math.Trunc(x):
		return writtenDate{parts: [3]int{int(x) / 1_00_00, int(x) / 1_00 % 100, int(x) % 100}, order: "ymd"}, true
	case 1950e8 < x && x < 2100e8:
		return dateFromNumber(math.Trunc(x / 1e4))
	case 1950e10 < x && x < 2100e10:
		return dateFromNumber(math.Trunc(x / 1e6))
	case 3e8 <= x && x < 4e9:
		return exactDate(time.Unix(int64(x), 0).UTC()), true
	case 3e11 <= x && x < 4e12:
		return exactDate(time.UnixMilli(int64(x)).UTC()), true
	}
	return writtenDate{}, false
}
