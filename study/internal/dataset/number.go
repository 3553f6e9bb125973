package dataset

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode"

	"golang.org/x/text/width"
)

// longestValue is far more characters than a number or a date has.
const longestValue = 80

// numeral is what a number's text means under each decimal mark; NaN where that mark cannot be meant.
type numeral struct {
	withPoint, withComma float64
	unit                 string
}

func (n numeral) needsPoint() bool { return math.IsNaN(n.withComma) }
func (n numeral) needsComma() bool { return math.IsNaN(n.withPoint) }

// isAmbiguous holds for the likes of 1,290 and 1.290.
func (n numeral) isAmbiguous() bool {
	return !n.needsPoint() && !n.needsComma() && n.withPoint != n.withComma
}

var (
	pointNumber = regexp.MustCompile(`^[-+]?(\d+|[1-9]\d{0,2}((,\d\d)*(,\d{3})+|([ ']\d{3})+))?(\.\d*)?([eE][-+]?\d+)?$`)
	commaNumber = regexp.MustCompile(`^[-+]?(\d+|[1-9]\d{0,2}((\.\d{3})+|([ ']\d{3})+))?(,\d+)?([eE][-+]?\d+)?$`)
	spelledOut  = regexp.MustCompile(`^(?:\d+ ?h ?)?\d+ ?m(?: ?\d+ ?s)?$`)
	duration    = regexp.MustCompile(`^(\d+):([0-5]\d):([0-5]\d(?:\.\d+)?)$`)
)

// parseNumeral reads a number with any thousands separator and an optional unit of time after it.
// A duration such as 12:30:00 or 12h 30m is a number of hours.
func parseNumeral(text string) (numeral, bool) {
	if n, ok := parsePlainNumeral(text); ok {
		return n, true
	}
	if strings.ContainsAny(text, "eE") && strings.Trim(text, "0123456789.eE+-") == "" {
		x := parseFinite(text)
		if strings.Contains(text, ".") {
			return numeral{withPoint: x, withComma: math.NaN()}, !math.IsNaN(x)
		}
		return numeral{withPoint: x, withComma: x}, !math.IsNaN(x)
	}
	text, _, _ = strings.Cut(text, " #")
	if len(text) > longestValue || !strings.ContainsFunc(text, unicode.IsDigit) {
		return numeral{}, false
	}
	text = normaliseNumeral(text)
	if parts := duration.FindStringSubmatch(text); parts != nil {
		hours := (parseFinite(parts[1])*3600 + parseFinite(parts[2])*60 + parseFinite(parts[3])) / 3600
		return numeral{hours, hours, "hours"}, true
	}
	if spelledOut.MatchString(text) {
		length, err := time.ParseDuration(withoutAny(text, " "))
		return numeral{length.Hours(), length.Hours(), "hours"}, err == nil
	}
	n := numeral{withPoint: math.NaN(), withComma: math.NaN()}
	if digits := strings.TrimRightFunc(text, unicode.IsLetter); digits != text {
		if n.unit = unitNamed(text[len(digits):]); n.unit == "" || strings.HasSuffix(digits, ".") {
			return numeral{}, false
		}
		text = strings.TrimSpace(digits)
	}
	if pointNumber.MatchString(text) {
		n.withPoint = parseFinite(withoutAny(text, ", '"))
	}
	if commaNumber.MatchString(text) {
		n.withComma = parseFinite(strings.Replace(withoutAny(text, ". '"), ",", ".", 1))
	}
	return n, !n.needsPoint() || !n.needsComma()
}

// parsePlainNumeral is the quick way for digits with at most one point or comma among them.
func parsePlainNumeral(text string) (numeral, bool) {
	mark := -1
	for i := range len(text) {
		if isDigit(text[i]) {
			continue
		}
		if mark >= 0 || text[i] != '.' && text[i] != ',' || i == 0 || i == len(text)-1 {
			return numeral{}, false
		}
		mark = i
	}
	if mark < 0 {
		x := parseFinite(text)
		return numeral{withPoint: x, withComma: x}, !math.IsNaN(x)
	}
	asDecimal, asThousands := parseFinite(strings.Replace(text, ",", ".", 1)), math.NaN()
	if len(text)-mark == len(",000") && mark <= 3 && text[0] != '0' {
		asThousands = math.Round(asDecimal * 1000)
	}
	if text[mark] == '.' {
		return numeral{withPoint: asDecimal, withComma: asThousands}, !math.IsNaN(asDecimal)
	}
	return numeral{withPoint: asThousands, withComma: asDecimal}, !math.IsNaN(asDecimal)
}

// normaliseNumeral undoes typography, and the ways in which spreadsheets mark a number as text.
func normaliseNumeral(text string) string {
	if strings.HasPrefix(text, `="`) {
		text = strings.Trim(text[1:], `"`)
	}
	if !isASCII(text) {
		text = strings.Map(func(r rune) rune {
			switch {
			case r == '−' || r == '–':
				return '-'
			case r == '’':
				return '\''
			case unicode.IsSpace(r):
				return ' '
			}
			return r
		}, width.Fold.String(text))
	}
	return strings.TrimSpace(strings.TrimPrefix(text, "'"))
}

func parseFinite(text string) float64 {
	if text == "" {
		return math.NaN()
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return math.NaN()
	}
	if x == 0 {
		return 0 // never −0
	}
	return x
}

func withoutAny(text, characters string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune(characters, r) {
			return -1
		}
		return r
	}, text)
}

func (c cell) numeral() (numeral, bool) {
	if c.typed {
		x := parseFinite(c.text)
		return numeral{withPoint: x, withComma: x}, math.Abs(x) <= math.MaxFloat64
	}
	return parseNumeral(c.text)
}
