package dataset

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// commaPair is a line such as "12,5", which may be one number or two.
var commaPair = regexp.MustCompile(`^(\d+),(\d+)$`)

// findSeparator picks the separator under which most lines are rows of one width that hold a value.
// It returns ' ' for aligned columns and 0 for a single column.
func findSeparator(log *account, sample, decimal string) (byte, error) {
	best, most := byte(0), 0
	for _, separator := range []byte{'\t', ';', '|', ',', '&'} {
		if score := scoreSeparator(sample, separator); score > most {
			best, most = separator, score
		}
	}
	if best != 0 && best != ',' && most*2 > scoreSeparator(sample, ' ') {
		return best, nil
	}
	lines := sampleRows(sample, 0)
	if separator, isPairs, err := separatePairs(log, lines, decimal); isPairs {
		return separator, err
	}
	single, aligned := scoreSeparator(sample, 0), scoreSeparator(sample, ' ')
	switch {
	case single > max(most, aligned) || single > 0 && areDates(lines):
		return 0, nil
	case aligned > 2*most || aligned > 0 && areSpacedNumbers(lines):
		return ' ', nil
	case most == 0 && strings.Contains(sample, ","):
		return ',', nil
	}
	return best, nil
}

// sampleRows is the first rows of a text, without its comments.
func sampleRows(sample string, separator byte) [][]string {
	const enough = 300
	var rows [][]string
	// The sample may end inside a quoted cell; a real fault is reported when the whole text is split.
	_ = scanRows(&account{}, sample, separator, func(fields []string, _ int) error {
		if len(rows) < enough && (!isComment(fields[0]) || len(fields[0]) > 1 && isDigit(fields[0][1])) {
			rows = append(rows, slices.Clone(fields))
		}
		return nil
	})
	return rows
}

func scoreSeparator(sample string, separator byte) int {
	if separator != 0 && strings.IndexByte(sample, separator) < 0 {
		return 0
	}
	withValue, commonest := 0, 0
	widths := map[int]int{}
	for _, fields := range sampleRows(sample, separator) {
		if len(fields) < 2 && separator != 0 {
			continue
		}
		if slices.ContainsFunc(fields, isValue) {
			withValue++
		}
		widths[len(fields)]++
		commonest = max(commonest, widths[len(fields)])
	}
	return 2*withValue + min(commonest, withValue+1)*min(withValue, 1)
}

func areDates(lines [][]string) bool {
	return mostOf(lines, func(line []string) bool { _, ok := parseDate(line[0]); return ok })
}

// areSpacedNumbers recognises lines such as "1 12,5", whose commas belong to the numbers.
func areSpacedNumbers(lines [][]string) bool {
	return mostOf(lines, func(line []string) bool {
		words := strings.Fields(line[0])
		return len(words) > 1 && !slices.ContainsFunc(words, func(word string) bool { return !isValue(word) || spelledOut.MatchString(word) })
	})
}

func mostOf[T any](items []T, test func(T) bool) bool {
	passed := 0
	for _, item := range items {
		if test(item) {
			passed++
		}
	}
	return passed*2 > len(items)
}

// headsTwoColumns tells "Week,Bugs" from "Time, h", which is one heading with its unit.
func headsTwoColumns(line, decimal string) bool {
	if strings.Count(line, ",") != 1 {
		return false
	}
	_, after, _ := strings.Cut(line, ",")
	isSpaced, isUnit := strings.HasPrefix(after, " "), unitNamed(after) != ""
	if decimal == "comma" {
		return !isSpaced && !isUnit
	}
	return !isSpaced || !isUnit
}

// separatePairs decides the case in which every line of values is two runs of digits and a comma.
func separatePairs(log *account, lines [][]string, decimal string) (separator byte, isPairs bool, err error) {
	first := slices.IndexFunc(lines, func(line []string) bool { return isValue(line[0]) })
	if first < 0 {
		return 0, false, nil
	}
	var lefts []float64
	paddedRight := false
	for _, line := range lines[first:] {
		if pair := commaPair.FindStringSubmatch(line[0]); pair != nil {
			left, _ := strconv.ParseFloat(pair[1], 64)
			lefts = append(lefts, left)
			paddedRight = paddedRight || len(pair[2]) > 1 && pair[2][0] == '0'
		} else if !isWording(line[0]) && !strings.Contains(line[0], ",") {
			return 0, false, nil
		}
	}
	switch {
	case len(lefts)*2 <= len(lines)-first:
		return 0, false, nil
	case first > 0 && headsTwoColumns(lines[first-1][0], decimal), decimal == "point":
		return ',', true, nil
	case decimal == "comma", paddedRight:
		return 0, true, nil
	case shapeOf(lefts).isEven() && len(lefts) > 2:
		return ',', true, nil
	case first > 0:
		return 0, true, nil
	}
	return 0, true, log.refuse(quote(lines[first][0])+" may be one number with a decimal comma, or two columns",
		"set `decimal` to comma for one number, or to point for two columns")
}
