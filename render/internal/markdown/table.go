package markdown

import (
	"bytes"
	"math"
	"strconv"
	"strings"

	"github.com/yuin/goldmark/ast"
	tables "github.com/yuin/goldmark/extension/ast"

	"github.com/relstudy/relstudy/render/internal/doc"
)

const captionPrefix = "Table:"

func (c *converter) isCaption(node ast.Node) bool {
	paragraph, ok := node.(*ast.Paragraph)
	return ok && bytes.HasPrefix(paragraph.Lines().Value(c.source), []byte(captionPrefix))
}

// captioned returns the table that the node is the caption of, if any. A caption between two tables
// goes with the second if the first has one above, and else with the first.
func (c *converter) captioned(node ast.Node) ast.Node {
	if !c.isCaption(node) {
		return nil
	}
	if above, ok := node.PreviousSibling().(*tables.Table); ok && c.captioned(above.PreviousSibling()) != ast.Node(above) {
		return above
	}
	if below, ok := node.NextSibling().(*tables.Table); ok {
		return below
	}
	return nil
}

func (c *converter) table(node *tables.Table) *doc.Table {
	t := &doc.Table{Stub: 1}
	for _, neighbour := range []ast.Node{node.PreviousSibling(), node.NextSibling()} {
		if c.captioned(neighbour) == ast.Node(node) {
			t.Caption = c.line(neighbour, 0)
			t.Caption[0].Text = strings.TrimPrefix(t.Caption[0].Text, captionPrefix)
			t.Caption = trimmed(t.Caption)
		}
	}
	columns := make([][]doc.Cell, len(node.Alignments))
	for row := node.FirstChild(); row != nil; row = row.NextSibling() {
		c.checkWidth(row, len(columns))
		for i, cell := 0, row.FirstChild(); cell != nil; i, cell = i+1, cell.NextSibling() {
			columns[i] = append(columns[i], doc.Cell{Text: c.line(cell, 0)})
		}
	}
	for i, cells := range columns {
		columns[i] = cells[1:]
		t.Columns = append(t.Columns, doc.Column{Heading: cells[0].Text, Align: align(columns[i], node.Alignments[i])})
	}
	t.Rows = node.ChildCount() - 1
	t.Cell = func(row, column int) doc.Cell { return columns[column][row] }
	return t
}

// checkWidth finds cells beyond the last column, which goldmark drops.
func (c *converter) checkWidth(row ast.Node, columns int) {
	last := row.LastChild()
	if last == nil || last.Lines().Len() == 0 {
		return
	}
	end := last.Lines().At(0).Stop
	if rest, _, _ := bytes.Cut(c.source[end:], []byte("\n")); len(bytes.Trim(rest, "| \t")) > 0 {
		c.fail(end, `this row has more cells than the table's %d headings; write \| for a bar in text, and \mid in mathematics`, columns)
	}
}

// align turns the cells of a column of plain numbers into numbers, unless the author chose a side.
func align(cells []doc.Cell, chosen tables.Alignment) doc.Align {
	if chosen == tables.AlignCenter {
		return doc.Centre
	}
	numbers := make([]*doc.Number, len(cells))
	for i, cell := range cells {
		if numbers[i] = number(cell.Text); chosen == tables.AlignLeft || numbers[i] == nil && len(cell.Text) > 0 {
			return doc.Left
		}
	}
	for i, n := range numbers {
		if n != nil {
			cells[i] = doc.Cell{Number: n, Bold: cells[i].Text[0].Style == doc.Bold}
		}
	}
	return doc.Decimal
}

// number returns nil unless the text is a number that would be printed with the very digits typed.
func number(text doc.Text) *doc.Number {
	if len(text) != 1 || text[0].Style&^doc.Bold != 0 || text[0].URL != "" {
		return nil
	}
	typed := strings.Replace(text[0].Text, "−", "-", 1)
	value, err := strconv.ParseFloat(typed, 64)
	_, fraction, _ := strings.Cut(typed, ".")
	n := doc.Number{Value: value, Decimals: len(fraction)}
	if err != nil || math.IsNaN(value) || n.Text().String() != strings.Replace(typed, "-", "−", 1) {
		return nil
	}
	return &n
}
