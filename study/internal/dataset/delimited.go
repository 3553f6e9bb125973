package dataset

import (
	"regexp"
	"slices"
	"strings"
)

var (
	separatorLine = regexp.MustCompile(`^"?(?i:sep)=([\t -~])"?[,;\t]*\n`)
	// The wrappings of a vector as R prints it, and as R, Python or MATLAB code writes it.
	printedIndex = regexp.MustCompile(`(?m)^ *\[\d+\] `)
	codeVector   = regexp.MustCompile(`^\s*(?:[\w.]+\s*(?:<-|=)\s*)?(?:[A-Za-z.]+\(\[?|\[)([-+\d\s.,eE]+)[)\]]+;?\s*$`)
	tibbleTypes  = regexp.MustCompile(`(?m)^(?: +<[a-z]{3,4}>)+ *$`)
	latexRow     = regexp.MustCompile(`(?m)&.*\\\\ *(\\\w+ *)?$`)
	latexMarkup  = regexp.MustCompile(`(?m)\\\\.*$|\\(?:hline|\w+rule)|^\s*\\(?:begin|end|caption|label|centering).*$|\\text\w\w|[{}$]`)
)

// splitText splits delimited or aligned text into cells.
func splitText(log *account, text string, options Options) (*grid, error) {
	text = unwrap(text)
	var separator byte
	if declared := separatorLine.FindStringSubmatch(text[:min(len(text), 1024)]); declared != nil {
		separator, text = declared[1][0], text[len(declared[0])-1:]
	} else {
		var err error
		if separator, err = findSeparator(log, sampleOf(text), options.Decimal); err != nil {
			return nil, err
		}
	}
	rows, cells, err := measure(log, text, separator)
	if err != nil {
		return nil, err
	}
	g := &grid{separator: separator, rows: make([]gridRow, 0, rows), ends: make([]uint32, 0, cells)}
	g.text.Grow(len(text))
	return g, scanRows(log, text, separator, func(fields []string, line int) error {
		for _, field := range fields {
			g.add(cell{text: field})
		}
		return g.endRow(log, line)
	})
}

// measure bounds the rows and cells of a text, and refuses an oversized one before memory is spent on it.
func measure(log *account, text string, separator byte) (rows, cells int, err error) {
	for line := range strings.Lines(text) {
		separators := strings.Count(line, string(separator))
		if separators > maxRows {
			return 0, 0, log.refuseAbove(MaxFailures, "values in a row")
		}
		rows, cells = rows+1, cells+separators+1
	}
	if checkSize(log, rows, cells) == nil {
		return rows, cells, nil
	}
	rows, cells = 0, 0
	err = scanRows(log, text, separator, func(fields []string, _ int) error {
		rows, cells = rows+1, cells+len(fields)
		return checkSize(log, rows, cells)
	})
	return rows, cells, err
}

// unwrap removes the markup of code and of LaTeX tables, keeping every line where it was.
func unwrap(text string) string {
	head := sampleOf(text)
	if printedIndex.MatchString(head) {
		return printedIndex.ReplaceAllString(text, "")
	}
	if strings.HasPrefix(head, "# A tibble") {
		return tibbleTypes.ReplaceAllString(text, "")
	}
	if len(latexRow.FindAllString(head, -1))*3 > strings.Count(head, "\n") {
		return latexMarkup.ReplaceAllString(text, "")
	}
	if at := codeVector.FindStringSubmatchIndex(text); at != nil {
		return strings.Repeat("\n", strings.Count(text[:at[2]], "\n")) + text[at[2]:at[3]]
	}
	return text
}

// scanRows visits each row that is more than empty cells or a ruled line. The slice is reused.
//
// encoding/csv does not serve: it either rejects a stray quote or lets it swallow the rest of the file.
func scanRows(log *account, text string, separator byte, visit func(fields []string, line int) error) error {
	s := scanner{log: log, rest: text, separator: separator, line: 1}
	if separator == ' ' {
		s.alignedWidth = alignedWidth(sampleOf(text))
	}
	for s.rest != "" {
		line := s.line
		if err := s.scanRow(); err != nil {
			return err
		}
		if isDecoration(s.fields) {
			continue
		}
		if err := visit(s.fields, line); err != nil {
			return err
		}
	}
	return nil
}

// isDecoration reports whether a row is empty, a code fence, or a line drawn with dashes or the like.
func isDecoration(fields []string) bool {
	if len(fields) == 1 && strings.HasPrefix(fields[0], "```") {
		return true
	}
	if len(fields) == 1 && len(fields[0]) > 0 && len(fields[0]) < len("---") {
		return false // a lone dash stands for a missing value
	}
	return !slices.ContainsFunc(fields, func(field string) bool {
		return field != "" && (isDigit(field[0]) || strings.Trim(field, "-=_+:|─ ") != "")
	})
}

type scanner struct {
	log          *account
	rest         string
	separator    byte
	alignedWidth int
	line         int
	fields       []string
}

func (s *scanner) scanRow() error {
	s.fields = s.fields[:0]
	if s.separator == ' ' {
		var line string
		line, s.rest, _ = strings.Cut(s.rest, "\n")
		s.fields = splitAligned(s.fields, line, s.alignedWidth)
		s.line++
		return nil
	}
	inComment := isComment(s.rest)
	for {
		field, err := s.scanField(inComment)
		if err != nil {
			return err
		}
		if s.separator == '|' {
			field = strings.Trim(tidy(field), "*`") // Markdown emphasis
		}
		if s.fields = append(s.fields, tidy(field)); len(s.fields) > maxRows {
			return s.log.refuseAbove(MaxFailures, "values in a row")
		}
		if s.rest == "" {
			return nil
		}
		last := s.rest[0] == '\n'
		s.rest = s.rest[1:]
		if last {
			s.line++
			return nil
		}
	}
}

// scanField reads up to the next separator or line end.
func (s *scanner) scanField(inComment bool) (string, error) {
	if opened, isQuoted := strings.CutPrefix(strings.TrimLeft(s.rest, " "), `"`); isQuoted {
		closing := closingQuote(opened)
		if closing < 0 && !inComment && s.separator != '\t' && s.separator != '|' {
			at := position{uint32(s.line), uint32(len(s.fields) + 1)}
			return "", s.log.refuseAt(at, "a quotation mark is never closed", "close or remove it; if the file was cut short, export it again")
		}
		if after := strings.TrimLeft(opened[closing+1:], " "); closing >= 0 && (after == "" || s.endsField(after[0])) {
			s.rest = after
			s.line += strings.Count(opened[:closing], "\n")
			return strings.ReplaceAll(opened[:closing], `""`, `"`), nil
		}
	}
	end := 0
	for end < len(s.rest) && !s.endsField(s.rest[end]) {
		if s.separator == '|' && strings.HasPrefix(s.rest[end:], `\|`) {
			end++
		}
		end++
	}
	field := s.rest[:end]
	s.rest = s.rest[end:]
	return field, nil
}

func (s *scanner) endsField(b byte) bool { return b == '\n' || b == s.separator && b != 0 }

// closingQuote is the index of the first quotation mark that is not doubled, or -1.
func closingQuote(text string) int {
	for i := 0; ; i += 2 {
		next := strings.IndexByte(text[i:], '"')
		if next < 0 {
			return -1
		}
		if i += next; !strings.HasPrefix(text[i:], `""`) {
			return i
		}
	}
}

func isComment(text string) bool {
	if text == "" || text[0] != '#' && text[0] != '%' && !strings.HasPrefix(text, "//") {
		return false
	}
	return !isPlaceholder(text)
}
