package dataset

import (
	"fmt"
	"slices"
	"strings"
)

// addColumns reads an object whose members are columns: arrays, or objects keyed by row as pandas
// writes them. An object of plain numbers is a count for each date or period.
func (b *jsonGrid) addColumns(object jsonValue, depth int) error {
	type list struct {
		name  string
		rest  jsonValue
		keyed bool
	}
	var lists []list
	for key, member := range object.members() {
		if _, keyed := member.member("0"); member.isArray() || keyed {
			lists = append(lists, list{key, jsonValue{member.text[1 : len(member.text)-1], member.line}, keyed})
		} else if parseHeading(key).has(anEnd) && member.isScalar() {
			b.log.warn(position{line: uint32(member.line)}, "%s was not used; if it is the end of observation, set `end` to it", quote(key))
		}
	}
	if len(lists) == 0 {
		for _, inner := range object.members() {
			if inner.isObject() && depth > 0 && strings.Contains(inner.text, "[") {
				return b.addColumns(inner, depth-1)
			}
		}
		return b.addPairs(object)
	}
	for {
		var ended []list
		line := 0
		for i, l := range lists {
			if l.keyed {
				lists[i].rest.next()
			}
			if value, ok := lists[i].rest.next(); ok {
				b.set(l.name, value.cell(), value.line)
				line = min(value.line, max(line, object.line))
			} else {
				ended = append(ended, l)
			}
		}
		if len(ended) == len(lists) {
			return nil
		}
		if len(b.grid.rows) == 0 {
			lists = slices.DeleteFunc(lists, func(l list) bool { return slices.Contains(ended, l) })
		} else if len(ended) > 0 && parseHeading(ended[0].name).has(aTime|aGap|aFailure|aCount|aDate) {
			return b.log.refuse(fmt.Sprintf("the list %s is shorter than another", quote(ended[0].name)), "give every list one value for each row")
		}
		if err := b.endRow(line); err != nil {
			return err
		}
	}
}

func (b *jsonGrid) addPairs(object jsonValue) error {
	for key, value := range object.members() {
		if label := periodLabel.FindStringSubmatch(key); !isValue(key) && (label == nil || !parseHeading(label[1]).has(aPeriod)) {
			return nil
		}
		b.set("", cell{text: key}, value.line)
		b.set("value", value.cell(), value.line)
		if err := b.endRow(value.line); err != nil {
			return err
		}
	}
	return nil
}
