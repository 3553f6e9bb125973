package dataset

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// tidy removes the spaces and invisible characters round a cell's text.
func tidy(text string) string {
	if text == "" || isVisibleASCII(text[0]) && isVisibleASCII(text[len(text)-1]) {
		return text
	}
	return strings.TrimFunc(text, func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r) || unicode.Is(unicode.Cf, r)
	})
}

func isVisibleASCII(b byte) bool { return b > ' ' && b < 0x7f }

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

func hasLetter(text string) bool { return strings.ContainsFunc(text, unicode.IsLetter) }

// fold makes texts equal that differ only in letter case, accents or character width.
func fold(text string) string {
	if isASCII(text) {
		return strings.ToLower(text)
	}
	return norm.NFC.String(strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) || unicode.Is(unicode.Cf, r) {
			return -1
		}
		return unicode.ToLower(unicode.ToUpper(r))
	}, norm.NFKD.String(text)))
}

// matchKey is the form in which names and values that the user typed are compared with the file's.
func matchKey(text string) string {
	return strings.TrimSuffix(strings.Join(strings.Fields(fold(text)), " "), ".")
}

// isPlaceholder reports whether text is one of the usual ways to write "no value".
func isPlaceholder(text string) bool {
	if len(text) > len("-infinity") {
		return false
	}
	switch strings.ToLower(strings.TrimLeft(text, "+-–—")) {
	case "", "?", ".", "na", "n/a", "n.a.", "<na>", "nan", "nat", "null", "none", "nil", "inf", "infinity", "∞",
		"#n/a", "#div/0!", "#value!", "#ref!", "#name?", "#num!", "#null!":
		return true
	}
	return false
}

// isWording reports whether text could be a heading or a note, rather than a value gone wrong.
func isWording(text string) bool {
	if isPlaceholder(text) || text[0] == '=' {
		return false
	}
	digits, letters := 0, 0
	for _, r := range text {
		if unicode.IsDigit(r) {
			digits++
		} else if unicode.IsLetter(r) {
			letters++
		}
	}
	first, _ := utf8.DecodeRuneInString(text)
	return digits == 0 || letters > digits || letters > 0 && unicode.IsLetter(first) && letters+1 >= digits || letters >= 4
}

// isValue reports whether text is a number or a date in any spelling.
func isValue(text string) bool {
	if _, ok := parseNumeral(text); ok {
		return true
	}
	_, ok := parseDate(text)
	return ok
}
