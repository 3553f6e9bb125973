package dataset

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// heading is what the words above a column say about it.
type heading struct {
	concepts concept
	unit     string
	unknown  int  // words that are not in the vocabulary
	scaled   bool // it gives a factor, as in "Time ×10⁻²"
}

var (
	wordBreak      = regexp.MustCompile(`(\p{Ll})(\p{Lu}\p{Ll}|ID$)`)
	scaleFactor    = regexp.MustCompile(`(?:[×*/·]|\bx) ?10|10 ?\^|\b1e-?\d|\b10+ ?[a-z]|scaled|normali[sz]ed`)
	sinceLast      = regexp.MustCompile(`since (the )?last|seit (dem )?letzte\w*`)
	deviation      = regexp.MustCompile(`\b(std?\.?|standard) ?dev(iation)?\b`)
	optionalPlural = regexp.MustCompile(`(ure|fault|bug|defect|error)\(s\)`)
	fromTheStart   = regexp.MustCompile(`to date|so far|(since|from) (the )?(test )?(start|beginning)|^[mn] ?\(t\w?\)$`)
	// whichFailure is "Failure No.", as against "No. of failures".
	whichFailure = regexp.MustCompile(`^(failure|fault|error|defect|bug|issue|fehler|ausfall)[ _.-]*(no|nr|num|number|nummer)\b`)
)

func (h heading) has(concepts concept) bool { return h.concepts&concepts != 0 }

// isPlain reports whether every word was understood.
func (h heading) isPlain() bool { return h.unknown == 0 }

func parseHeading(text string) heading {
	const longest = 200
	if len(text) > longest {
		return heading{unknown: 1}
	}
	text = strings.ReplaceAll(fold(wordBreak.ReplaceAllString(text, "$1 $2")), "#", " no ")
	text = strings.ReplaceAll(optionalPlural.ReplaceAllString(text, "${1}s"), "%", " percent ")
	text = fromTheStart.ReplaceAllString(sinceLast.ReplaceAllString(text, "between"), "cumulative")
	text = deviation.ReplaceAllString(text, "stdev")
	h := heading{scaled: scaleFactor.MatchString(text)}
	if whichFailure.MatchString(text) {
		h.concepts = anIdentifier
	}
	governed := false
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return !unicode.IsLetter(r) }) {
		m, known := lookUp(word)
		if !known && (utf8.RuneCountInString(word) > 1 || m.concepts == 0 && word != "x") {
			h.unknown++
		}
		if m.unit != "" && (h.unit == "" || len(word) > 1) {
			h.unit = m.unit
		}
		if governed {
			m.concepts &^= aTime | aPeriod | aGap
		}
		h.concepts |= m.concepts &^ aFillWord
		governed = m.concepts&aPer != 0 || governed && m.concepts == aFillWord
	}
	if strings.HasPrefix(text, "count of ") { // a pivot table's "Count of Issue key"
		h.concepts &^= anIdentifier
	}
	return h
}

// lookUp finds a word, or the parts of a compound such as "Ausfallzeit" or "故障时间".
// In scripts without spaces, the parts that are understood count even if others are not.
func lookUp(word string) (found meaning, known bool) {
	if m, ok := wordMeaning(word); ok {
		return m, true
	}
	first, _ := utf8.DecodeRuneInString(word)
	unspaced := unicode.In(first, unicode.Han, unicode.Hangul, unicode.Katakana, unicode.Hiragana)
	known = true
	for rest := word; rest != ""; {
		m, size := longestPart(rest, unspaced, rest != word)
		if size == 0 {
			if !unspaced {
				return meaning{}, false
			}
			_, size = utf8.DecodeRuneInString(rest)
			known = false
		}
		found.concepts |= m.concepts
		if m.unit != "" {
			found.unit = m.unit
		}
		rest = rest[size:]
	}
	return found, known
}

func wordMeaning(word string) (meaning, bool) {
	if m, ok := vocabulary()[word]; ok {
		return m, true
	}
	for end := len(word); end > 3; end-- {
		if m, ok := vocabulary()[word[:end]+"*"]; ok {
			return m, true
		}
	}
	return meaning{}, false
}

// longestPart is the longest word that text starts with. Short ones count only at a compound's end.
func longestPart(text string, unspaced, inside bool) (meaning, int) {
	for size := len(text); size > 0; size-- {
		m, ok := vocabulary()[text[:size]]
		if ok && (unspaced || size >= 4 || inside && size == len(text) && size > 1) {
			return m, size
		}
	}
	return meaning{}, 0
}

// unitNamed is the English plural of the unit of time that text names, brackets aside, or "".
func unitNamed(text string) string {
	if len(text) > longestValue {
		return ""
	}
	return vocabulary()[strings.TrimPrefix(strings.Trim(fold(text), "()[]. "), "in ")].unit
}

// isTotalLabel recognises the likes of "Total", "Grand total:", "March total" and "Mean".
func isTotalLabel(text string) bool {
	if text == "" || len(text) > 50 || isDigit(text[len(text)-1]) {
		return false
	}
	// Most rows of a tracker come here, so one word is looked at before the whole is parsed.
	words := fold(strings.TrimRight(text, ":. "))
	if strings.HasPrefix(words, "st") {
		words = deviation.ReplaceAllString(words, "stdev")
	}
	first, _, _ := strings.Cut(words, " ")
	if strings.HasSuffix(words, " total") && strings.Count(words, " ") <= 2 {
		return true
	}
	if vocabulary()[first].concepts&(aTotal|aStatistic) == 0 && isASCII(first) && !strings.HasPrefix(first, "gesamt") {
		return false
	}
	h := parseHeading(text)
	return h.has(aTotal|aStatistic) && h.isPlain()
}
