package dataset

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// itemSeparator joins the items of a JSON array in one cell.
const itemSeparator = "\x1f"

// mostRemembered bounds the caches that spare parsing a repeated text again.
const mostRemembered = 100_000

// filter keeps the rows that meet every condition.
func (t *table) filter(conditions []Condition) error {
	t.nameCASREColumns()
	t.allRows = t.rows
	for _, condition := range conditions {
		columns, err := t.columnsNamed("where", condition.Column)
		if err != nil {
			return err
		}
		m := newMatcher(condition.Values)
		kept := slices.DeleteFunc(slices.Clone(t.rows), func(row int32) bool {
			return !slices.ContainsFunc(columns, func(column int) bool { return m.matches(t.grid.at(int(row), column)) })
		})
		wanted := listOf(condition.Values, quote)
		if len(kept) == 0 {
			message := fmt.Sprintf("no row has %s in column %s", wanted, quote(condition.Column))
			if len(t.rows) < len(t.allRows) {
				message += " and meets the conditions before it"
			}
			return &OptionError{"where", message, t.withEncodingHint(suggest(strings.Join(condition.Values, ","), t.valuesIn(columns)))}
		}
		for _, value := range condition.Values {
			if !m.found[valueKey(value)] {
				t.warn(position{}, "`where` asks for %s in column %s, which no row has", quote(value), quote(condition.Column))
			}
		}
		t.leaveOut(len(t.rows)-len(kept), fmt.Sprintf("%s is not %s", quote(condition.Column), strings.ReplaceAll(wanted, `", "`, `" or "`)))
		t.rows = kept
	}
	return nil
}

// matcher remembers which of the wanted values it has met, and its verdict on each text.
type matcher struct {
	found    map[string]bool
	verdicts map[string]bool
}

func newMatcher(values []string) matcher {
	m := matcher{map[string]bool{}, map[string]bool{}}
	for _, value := range values {
		m.found[valueKey(value)] = false
	}
	return m
}

// matches reports whether the text, or an item of it where it is a list of labels, is wanted.
func (m matcher) matches(text string) bool {
	verdict, known := m.verdicts[text]
	if known {
		return verdict
	}
	for _, item := range append(itemsOf(text), text) {
		if _, wanted := m.found[valueKey(item)]; wanted {
			m.found[valueKey(item)], verdict = true, true
		}
	}
	if len(m.verdicts) < mostRemembered {
		m.verdicts[text] = verdict
	}
	return verdict
}

func itemsOf(text string) []string {
	if strings.Contains(text, itemSeparator) {
		return strings.Split(text, itemSeparator)
	}
	if isValue(text) {
		return []string{text}
	}
	return strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == ';' })
}

// valueKey also makes 1.0, as pandas writes whole numbers, equal to 1. Version 1.10 stays apart from 1.1.
func valueKey(text string) string { return strings.TrimSuffix(matchKey(text), ".0") }

// valuesIn is the first different values of some columns.
func (t *table) valuesIn(columns []int) []string {
	const enough = 100
	var values []string
	for _, row := range spread(t.rows) {
		for _, column := range columns {
			for _, item := range itemsOf(t.grid.at(int(row), column)) {
				if item = tidy(item); len(values) < enough && !slices.ContainsFunc(values, func(v string) bool { return strings.EqualFold(v, item) }) {
					values = append(values, item)
				}
			}
		}
	}
	return values
}

// columnsNamed finds the columns with a heading, or the one with a number. Trackers repeat a heading
// for each label of an issue, and JSON nests names, as in fields.issuetype.
func (t *table) columnsNamed(key, name string) ([]int, error) {
	wanted := matchKey(name)
	for _, matches := range []func(heading string) bool{
		func(heading string) bool { return heading == name },
		func(heading string) bool { return matchKey(heading) == wanted },
		func(heading string) bool { return withoutAny(matchKey(heading), " _-") == withoutAny(wanted, " _-") },
		func(heading string) bool { return strings.HasSuffix(matchKey(heading), "."+wanted) },
	} {
		var found []int
		for column, heading := range t.headings {
			if heading != "" && matches(heading) {
				found = append(found, column)
			}
		}
		if len(found) > 0 {
			return found, nil
		}
	}
	if n, err := strconv.Atoi(name); err == nil && 1 <= n && n <= t.width() {
		return []int{n - 1}, nil
	}
	hint := fmt.Sprintf("the columns have no headings: give a number from 1 to %d", t.width())
	if headings := slices.DeleteFunc(slices.Clone(t.headings), func(h string) bool { return h == "" }); len(headings) > 0 {
		hint = t.withEncodingHint(suggest(name, slices.Compact(headings)))
	}
	return nil, &OptionError{key, fmt.Sprintf("%s has no column %s", t.file, quote(name)), hint}
}

func (t *table) withEncodingHint(hint string) string {
	if t.guessedEncoding == "" {
		return hint
	}
	return fmt.Sprintf("%s (the text was taken as %s; if that is wrong, set `encoding`)", hint, t.guessedEncoding)
}

// warnOfMixedIssues points out a tracker export in which tasks and stories would count as failures.
func (t *table) warnOfMixedIssues() {
	for _, c := range t.columns {
		if c.content != words || !c.heading.has(aCategory) || c.heading.has(anIdentifier) || strings.Contains(c.name, "user.") {
			continue
		}
		values := t.valuesIn([]int{c.index})
		isFailure := func(value string) bool { return parseHeading(value).has(aFailure) }
		if at := slices.IndexFunc(values, isFailure); at >= 0 && !allOf(values, isFailure) {
			t.warn(position{}, "every row was counted as a failure, though %s has %s; to count some only, set `where`, such as %s=%s",
				c.label(), listOf(values, quote), c.name, values[at])
			return
		}
	}
}

func allOf[T any](items []T, test func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !test(item) })
}
