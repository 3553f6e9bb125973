package dataset

import (
	"encoding/json"
	"errors"
	"io"
	"strings"
)

// deepestJSON is how far down lists and fields are looked for; a GraphQL answer needs five levels.
const deepestJSON = 6

// splitJSON turns JSON into a grid: a list of values, of rows or of objects, which may be wrapped in
// an object or come in several pages or lines; or an object of columns.
func splitJSON(log *account, text string) (*grid, error) {
	if strings.Contains(text, "```") || strings.HasPrefix(strings.TrimSpace(text), "//") {
		text = jsonWrapping.ReplaceAllString(text, "")
	}
	if err := checkJSON(log, text); err != nil {
		return nil, err
	}
	b := jsonGrid{log: log, grid: &grid{separator: ','}, columns: map[string]int{}}
	documents := jsonValue{text, 1}
	for document, ok := documents.next(); ok; document, ok = documents.next() {
		alone := len(b.grid.rows) == 0 && strings.TrimSpace(documents.text) == ""
		if err := b.addDocument(document, alone); err != nil {
			return nil, err
		}
	}
	if len(b.grid.rows) == 0 {
		return nil, log.refuse("the file has no failures: it holds no list with anything in it", "it needs an array of times, dates or issues")
	}
	if b.promised > b.items {
		log.warn(position{}, "the file holds %d of the %d results of a search; fetch the other pages too, into the same file", b.items, b.promised)
	}
	return b.grid, nil
}

// ignored lets the decoder check a value without keeping it.
type ignored struct{}

func (*ignored) UnmarshalJSON([]byte) error { return nil }

func checkJSON(log *account, text string) error {
	decoder := json.NewDecoder(strings.NewReader(text))
	for {
		start := int(decoder.InputOffset())
		err := decoder.Decode(&ignored{})
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err == nil {
			continue
		}
		offset := len(text)
		if syntax, ok := errors.AsType[*json.SyntaxError](json.Unmarshal([]byte(text[start:]), &ignored{})); ok {
			offset = max(0, start+int(syntax.Offset)-1)
		}
		at := position{uint32(strings.Count(text[:offset], "\n") + 1), uint32(offset - strings.LastIndexByte(text[:offset], '\n'))}
		return log.refuseAt(at, "this is not valid JSON: "+err.Error(), "look for a stray comma, a comment or NaN here; if the file was cut short, export it again")
	}
}

type jsonGrid struct {
	log     *account
	grid    *grid
	columns map[string]int
	row     []cell
	lines   []int

	items, promised int // results seen, and those that a page says there are
}

func (b *jsonGrid) addDocument(document jsonValue, alone bool) error {
	if document.isArray() && (alone || !document.first().isScalar() || document.text == "[]") {
		return b.addList(document)
	}
	if !document.isObject() || !alone && hasDate(document) {
		return b.addItem(document)
	}
	if names, ok := document.member("columns"); ok && names.isArray() {
		if data, ok := document.member("data"); ok { // pandas' "split"
			for _, name := range names.members() {
				b.set(name.cell().text, cell{}, 0)
			}
			return b.addList(data)
		}
	}
	if list, size := longestList(document, deepestJSON); size > 0 {
		b.promised = max(b.promised, totalOfPages(document))
		return b.addList(list)
	}
	if first, keyed := document.member("0"); keyed && first.isObject() { // pandas' "index"
		return b.addList(document)
	}
	if !alone {
		return b.addItem(document)
	}
	return b.addColumns(document, deepestJSON)
}

// totalOfPages is the number of results that one page of Jira, GitHub or Redmine says there are in all.
func totalOfPages(page jsonValue) int {
	total, isPaged := 0, false
	for key, member := range page.members() {
		switch key {
		case "total", "total_count":
			total = wholeNumber(member.text)
		case "startAt", "maxResults", "incomplete_results", "offset", "issues", "items":
			isPaged = true
		}
	}
	if !isPaged {
		return 0
	}
	return total
}

// hasDate tells an issue on a line of its own from a page of issues.
func hasDate(object jsonValue) bool {
	_, hasFields := object.member("fields")
	for _, member := range object.members() {
		if _, ok := parseDate(member.cell().text); ok {
			return true
		}
	}
	return hasFields
}

// longestList finds the array of objects or rows, with the most text, that an object wraps.
func longestList(object jsonValue, depth int) (longest jsonValue, size int) {
	for _, member := range object.members() {
		list, n := member, 0
		if member.isArray() && !member.first().isScalar() {
			n = len(member.text)
		} else if member.isObject() && depth > 0 {
			list, n = longestList(member, depth-1)
		}
		if n > size {
			longest, size = list, n
		}
	}
	return longest, size
}

func (b *jsonGrid) addList(list jsonValue) error {
	for _, item := range list.members() {
		var err error
		if item.isArray() && item.first().isObject() { // a page
			err = b.addList(item)
		} else {
			err = b.addItem(item)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (b *jsonGrid) addItem(item jsonValue) error {
	b.items++
	switch {
	case item.isObject():
		if request, ok := item.member("pull_request"); ok && request.isObject() {
			b.log.leaveOut(1, "a pull request") // GitHub's REST API lists them among the issues
			return nil
		}
		b.setFields("", item, deepestJSON/2)
	case item.isArray():
		for _, value := range item.members() {
			b.grid.addAt(value.cell(), position{line: uint32(value.line)})
		}
		return b.grid.endRow(b.log, item.line)
	default:
		b.set("", item.cell(), item.line)
	}
	return b.endRow(item.line)
}

// setFields makes a column of each field. Those of an inner object get names such as fields.created.
func (b *jsonGrid) setFields(prefix string, object jsonValue, depth int) {
	for key, value := range object.members() {
		if nodes, ok := value.member("nodes"); ok {
			value = nodes
		}
		b.set(prefix+key, value.cell(), value.line)
		if value.isObject() && depth > 1 {
			b.setFields(prefix+key+".", value, depth-1)
		}
	}
}

func (b *jsonGrid) set(name string, value cell, line int) {
	column, known := b.columns[name]
	if !known {
		if column = len(b.row); column > MaxColumns {
			return
		}
		b.columns[name] = column
		b.grid.headings, b.row, b.lines = append(b.grid.headings, name), append(b.row, cell{}), append(b.lines, 0)
	}
	b.row[column], b.lines[column] = value, line
}

func (b *jsonGrid) endRow(line int) error {
	if len(b.row) > MaxColumns {
		return b.log.refuseAbove(MaxColumns, "columns")
	}
	for i, value := range b.row {
		b.grid.addAt(value, position{line: uint32(max(line, b.lines[i]))})
	}
	clear(b.row)
	clear(b.lines)
	return b.grid.endRow(b.log, line)
}
