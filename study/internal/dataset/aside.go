package dataset

import (
	"fmt"
	"slices"
)

// hideAside hides a short block, such as a total and a mean, that an empty column parts from the table on its left.
func hideAside(log *account, g *grid) {
	const tallest = 12
	// The block has few rows, so the usual row ends at or before the empty column.
	var used []bool
	edge, reaches := 0, map[int]int{}
	for row := range g.rows {
		last := lastFilled(g, row)
		if last >= MaxColumns {
			return
		}
		if reaches[last]++; reaches[last] > reaches[edge] {
			edge = last
		}
		used = append(used, make([]bool, max(0, last+1-len(used)))...)
		for column := range last + 1 {
			used[column] = used[column] || g.at(row, column) != ""
		}
	}
	gap := edge + 1
	for gap < len(used) && used[gap] {
		gap++
	}
	var rows []int
	for row := 0; row < len(g.rows) && gap < len(used); row++ {
		if lastFilled(g, row) > gap {
			rows = append(rows, row)
		}
	}
	// A label beside the last row says what that row is, and the table's own headings start its next part.
	if len(rows) == 0 || len(rows) > min(tallest, len(g.rows)/2) || slices.Contains(rows, len(g.rows)-1) || repeatsHeading(g, rows[0], gap) {
		return
	}
	for _, row := range rows {
		for _, text := range g.texts(row)[gap:] {
			if h := parseHeading(text); h.has(anEnd) && h.isPlain() {
				log.warn(g.place(row, gap), "%s beside the table was not used; if it gives the end of observation, set `end` to that", quote(text))
			}
		}
	}
	g.shownColumns = gap
	log.note(fmt.Sprintf("the cells to the right of column %d are no part of the table", gap))
}

func repeatsHeading(g *grid, row, gap int) bool {
	first, _ := g.lead(row)
	return isHeading(first) && slices.Contains(g.texts(row)[gap:], first)
}
