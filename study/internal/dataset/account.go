package dataset

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/relstudy/relstudy/study/internal/problem"
)

const (
	mostListed    = 10 // problems or names in one message
	longestQuoted = 60 // characters of a user's text in a message
	exportLess    = "export only the rows and columns that the study needs, or counts per interval"
)

// account gathers what the user must be told about the reading of one file or sheet.
type account struct {
	file, sheet     string
	guessedEncoding string
	omissions       []omission
	notes           []string
	warnings        []string
}

type omission struct {
	reason string
	rows   int
}

func (a *account) leaveOut(rows int, reason string) {
	if rows == 0 {
		return
	}
	if i := slices.IndexFunc(a.omissions, func(o omission) bool { return o.reason == reason }); i >= 0 {
		a.omissions[i].rows += rows
		return
	}
	a.omissions = append(a.omissions, omission{reason, rows})
}

func (a *account) note(text string) { a.notes = append(a.notes, text) }

func (a *account) warn(at position, format string, args ...any) {
	at.column = 0
	a.warnings = append(a.warnings, a.problemAt(at, fmt.Sprintf(format, args...), "").Error())
}

func (a *account) problemAt(at position, message, hint string) problem.Problem {
	if a.sheet != "" {
		message = "sheet " + quote(a.sheet) + ": " + message
	}
	return problem.Problem{Place: problem.Place{File: a.file, Line: int(at.line), Column: int(at.column)}, Message: message, Hint: hint}
}

func (a *account) refuseAt(at position, message, hint string) error {
	return problem.List{a.problemAt(at, message, hint)}
}

func (a *account) refuse(message, hint string) error { return a.refuseAt(position{}, message, hint) }

func (a *account) refuseAbove(limit int, things string) error {
	return a.refuse(fmt.Sprintf("there are more than %d %s, which is the limit", limit, things), exportLess)
}

// reading is the one line that says how the data were read.
func (a *account) reading(summary string) string {
	if a.sheet != "" {
		summary = "sheet " + quote(a.sheet) + ", " + summary
	}
	parts := []string{summary}
	if len(a.omissions) > 0 {
		total, reasons := 0, make([]string, len(a.omissions))
		for i, o := range a.omissions {
			total += o.rows
			reasons[i] = o.reason
			if len(a.omissions) > 1 {
				reasons[i] = fmt.Sprintf("%s: %d", o.reason, o.rows)
			}
		}
		parts = append(parts, fmt.Sprintf("%s left out (%s)", plural(total, "row"), strings.Join(reasons, ", ")))
	}
	if a.guessedEncoding != "" {
		parts = append(parts, "text taken as "+a.guessedEncoding)
	}
	return strings.Join(append(parts, a.notes...), "; ")
}

// faults collects the first few problems of a file and counts the rest.
type faults struct {
	list problem.List
	more int
}

// add takes a function so that a million bad rows cost no formatting.
func (f *faults) add(describe func() problem.Problem) {
	if len(f.list) == mostListed {
		f.more++
		return
	}
	f.list = append(f.list, describe())
}

func (f *faults) err() error {
	if f.more == 0 {
		return f.list.Err()
	}
	rest := problem.Problem{Place: problem.Place{File: f.list[0].Place.File}, Message: "and " + plural(f.more, "more fault")}
	return append(f.list, rest)
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// quote shows a user's text on one line, shortened if need be.
func quote(text string) string {
	text = strings.ReplaceAll(text, itemSeparator, ", ")
	characters := 0
	for i := range text {
		if characters++; characters > longestQuoted {
			return strconv.Quote(text[:i] + "…")
		}
	}
	return strconv.Quote(text)
}

// listOf shows the first few of some items.
func listOf[T any](items []T, show func(T) string) string {
	var shown []string
	for _, item := range items[:min(len(items), mostListed)] {
		shown = append(shown, show(item))
	}
	if rest := len(items) - len(shown); rest > 0 {
		shown = append(shown, fmt.Sprintf("and %d more", rest))
	}
	return strings.Join(shown, ", ")
}

// suggest is the hint for a name that is none of the choices.
func suggest(name string, choices []string) string {
	if nearest, likely := problem.Nearest(name, choices); likely {
		return "did you mean " + quote(nearest) + "?"
	}
	return "use one of: " + listOf(choices, quote)
}

func formatNumber(x float64) string { return strconv.FormatFloat(x, 'g', 12, 64) }
