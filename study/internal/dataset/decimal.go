package dataset

import (
	"fmt"
	"math"
)

// markEvidence counts the cells that tell which decimal mark is in use.
type markEvidence struct {
	points, commas int
}

func (e *markEvidence) add(n numeral) {
	if n.needsPoint() {
		e.points++
	} else if n.needsComma() {
		e.commas++
	}
}

// mark is the value of the option `decimal` that the evidence supports, if any.
func (e markEvidence) mark() string {
	switch {
	case e.commas > e.points:
		return "comma"
	case e.points > 0:
		return "point"
	}
	return ""
}

// readNumbers fills a column's values. One decimal mark holds for the whole column: the option's,
// else the one that the column shows, else the one that the rest of the table shows.
func (c *column) readNumbers(decimal string) {
	var evidence markEvidence
	ambiguous, example := 0, 0
	c.cellUnit = c.usualUnit()
	c.values = make([]float64, len(c.table.rows))
	for i := range c.values {
		n, ok := c.cell(i).numeral()
		if !ok || !c.admitsUnit(n) {
			c.values[i] = math.NaN()
			continue
		}
		c.values[i] = n.withPoint
		evidence.add(n)
		if n.isAmbiguous() {
			if ambiguous++; ambiguous == 1 {
				example = i
			}
		}
	}
	if decimal == "" {
		decimal = evidence.mark()
	}
	if decimal == "" && ambiguous > 0 {
		decimal = c.table.decimalMark()
	}
	if decimal == "" && ambiguous > 0 {
		decimal = c.likelyMark(ambiguous, example)
	}
	if decimal == "comma" {
		c.values = c.valuesWithComma()
	}
	c.shape = shapeOf(c.values)
}

// usualUnit is the unit that most cells have after their number. In a single cell, as in "97S", a
// letter is more likely a slip.
func (c *column) usualUnit() string {
	sample, votes := spread(c.table.rows), map[string]int{}
	for _, row := range sample {
		n, _ := c.table.grid.cell(int(row), c.index).numeral()
		if votes[n.unit]++; votes[n.unit]*2 > len(sample) {
			return n.unit
		}
	}
	return ""
}

func (c *column) admitsUnit(n numeral) bool { return n.unit == "" || n.unit == c.cellUnit }

func (c *column) valuesWithComma() []float64 {
	values := make([]float64, len(c.values))
	for i := range values {
		values[i] = math.NaN()
		if n, ok := c.cell(i).numeral(); ok && c.admitsUnit(n) {
			values[i] = n.withComma
		}
	}
	return values
}

func (t *table) decimalMark() string {
	var evidence markEvidence
	for _, row := range spread(t.rows) {
		for column := range t.grid.width(int(row)) {
			if n, ok := t.grid.cell(int(row), column).numeral(); ok {
				evidence.add(n)
			}
		}
	}
	return evidence.mark()
}

// likelyMark decides a column whose only marks are followed by three digits. Where it cannot, the
// column gets a doubt, which is an error if the column comes to be used.
func (c *column) likelyMark(ambiguous, example int) string {
	n, _ := c.cell(example).numeral()
	hasPoints := n.withPoint < n.withComma
	few := ambiguous*2 <= len(c.values)
	pointSorts, commaSorts := shapeOf(c.values).falls == 0, shapeOf(c.valuesWithComma()).falls == 0
	switch separator := c.table.grid.separator; {
	case separator == ',' && hasPoints:
		return "point"
	case commaSorts && !pointSorts:
		return "comma"
	case pointSorts && !commaSorts, separator == ',' && few, separator != ';' && hasPoints && !few:
		return "point"
	}
	c.doubt = c.refuseAt(example,
		fmt.Sprintf("%s may be %s or %s", quote(c.cell(example).text), formatNumber(n.withPoint), formatNumber(n.withComma)),
		fmt.Sprintf("set `decimal` to point for %s, or to comma for %s", formatNumber(n.withPoint), formatNumber(n.withComma)))
	return "point"
}
