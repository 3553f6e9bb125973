package dataset

import "slices"

// isCASRE recognises CASRE's files: a unit alone on the first line, then numbered rows without a header.
func (t *table) isCASRE() bool {
	first := int(t.rows[0])
	return len(t.headings) == 0 && len(t.titles) > 0 && unitNamed(t.titles[len(t.titles)-1]) != "" &&
		t.grid.at(first, 0) == "1" && t.grid.filled(first) >= 2 && (len(t.rows) == 1 || slices.Contains([]string{"1", "2"}, t.grid.at(int(t.rows[1]), 0)))
}

// nameCASREColumns gives a CASRE file the header that it leaves unsaid.
func (t *table) nameCASREColumns() {
	if !t.isCASRE() {
		return
	}
	width := lastFilled(t.grid, int(t.rows[0])) + 1
	endsInSeverity := allOf(t.rows, func(row int32) bool {
		text := t.grid.at(int(row), width-1)
		return len(text) == 1 && text != "0"
	})
	switch {
	case width == 2:
		return
	case width == 3 && endsInSeverity:
		t.headings = []string{"failure number", "interval", "severity"}
	default:
		t.headings = append([]string{"interval number", "count", "length"}, make([]string, width-3)...)
		if width > 3 {
			t.headings[width-1] = "severity"
		}
	}
	t.omissions = slices.DeleteFunc(t.omissions, func(o omission) bool { return o == omission{aboveTheTable, 1} })
	t.note("CASRE layout")
}
