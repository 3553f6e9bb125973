package dataset

import (
	"regexp"
	"slices"
	"strings"
)

var wideGap = regexp.MustCompile(`[\s\p{Zs}]{2,}|\t`)

// alignedWidth is the usual number of columns in text whose columns are set apart by spaces.
func alignedWidth(sample string) int {
	votes := map[int]int{}
	best := 0
	for line := range strings.Lines(sample) {
		fields := splitWords(nil, line)
		if !slices.ContainsFunc(fields, isValue) {
			continue
		}
		if slices.ContainsFunc(fields, isWording) {
			if spaced := splitAtGaps(line); len(spaced) > 1 {
				fields = spaced
			}
		}
		if votes[len(fields)]++; votes[len(fields)] > votes[best] {
			best = len(fields)
		}
	}
	return best
}

// splitAligned appends a line's cells to fields. A single space may part two cells or two words of
// one cell, so the split that gives the usual width is taken.
func splitAligned(fields []string, line string, width int) []string {
	fields = splitWords(fields, line)
	if len(fields) == 0 || !slices.ContainsFunc(fields, hasLetter) {
		return fields
	}
	if fields[0] == "#" && len(fields) == width+1 {
		fields = append(fields[:0], fields[1:]...) // a header as NumPy writes it
		fields[0] = "# " + fields[0]
	}
	spaced := splitAtGaps(line)
	switch {
	case len(spaced) == width:
		return spaced
	case len(fields) == width && len(spaced) != width-1, len(fields) == width && len(spaced) == 1 && !isCaption(fields):
		return fields
	case len(fields) == width-1 && !slices.ContainsFunc(fields, isValue) && !isCaption(fields):
		return fields
	case isValue(fields[0]), isTotalLabel(fields[0]):
		return fields
	}
	return spaced
}

// isCaption recognises words such as "Failure times", which are one phrase and not two headings.
func isCaption(words []string) bool {
	if len(words) < 2 || words[0] == strings.ToLower(words[0]) {
		return false
	}
	return words[1] == strings.ToLower(words[1]) && len(words[1]) > 2
}

func splitAtGaps(line string) []string {
	fields := wideGap.Split(tidy(line), MaxColumns)
	for i, field := range fields {
		if len(field) > 1 && strings.Count(field, `"`) == 2 {
			fields[i] = strings.TrimSuffix(strings.TrimPrefix(field, `"`), `"`)
		}
	}
	return fields
}

// splitWords splits at every space, but for those inside a quotation or a date, or before a unit.
func splitWords(fields []string, line string) []string {
	words := strings.FieldsFunc(line, func(r rune) bool { return r == ' ' || r == '\t' || r == '\n' || r == '\u3000' })
	plain := !hasLetter(line) && !strings.ContainsAny(line, `:"`)
	for len(words) > 0 {
		if words[0][0] == '#' && len(fields) > 0 && isValue(fields[len(fields)-1]) {
			break // a comment after the values
		}
		n := 1
		if !plain {
			n = wordsInCell(words)
		}
		fields = append(fields, tidy(strings.Trim(strings.Join(words[:n], " "), `"`)))
		words = words[n:]
	}
	return fields
}

// wordsInCell is how many of the words belong to the first cell.
func wordsInCell(words []string) int {
	const longestCell = 7
	words = words[:min(len(words), longestCell)]
	if words[0][0] == '"' {
		return max(1, 1+slices.IndexFunc(words, func(word string) bool { return strings.HasSuffix(word, `"`) }))
	}
	for n := len(words); n > 1; n-- {
		joined := strings.Join(words[:n], " ")
		if _, ok := parseDate(joined); ok || spelledOut.MatchString(joined) {
			return n
		}
	}
	if len(words) > 1 && unitNamed(words[1]) != "" && (isValue(words[0]) || strings.ContainsAny(words[1], "([")) {
		return 2
	}
	return 1
}
