package dataset

import (
	"encoding/json"
	"iter"
	"strings"
)

// jsonValue is a piece of valid JSON text. Walking the text, rather than decoding it into maps, keeps
// the order of keys and the line of each value, and takes no memory.
type jsonValue struct {
	text string
	line int
}

func (v jsonValue) isObject() bool { return v.text[0] == '{' }
func (v jsonValue) isArray() bool  { return v.text[0] == '[' }
func (v jsonValue) isScalar() bool { return !v.isObject() && !v.isArray() }

// members yields the values of an object with their keys, or those of an array with empty keys.
func (v jsonValue) members() iter.Seq2[string, jsonValue] {
	return func(yield func(string, jsonValue) bool) {
		if v.isScalar() {
			return
		}
		rest := jsonValue{v.text[1 : len(v.text)-1], v.line}
		for {
			member, ok := rest.next()
			key := ""
			if ok && v.isObject() {
				key = member.cell().text
				member, ok = rest.next()
			}
			if !ok || !yield(key, member) {
				return
			}
		}
	}
}

// next cuts the first value from a sequence of them.
func (v *jsonValue) next() (jsonValue, bool) {
	text := strings.TrimLeft(v.text, " \t\n,:")
	if text == "" {
		return jsonValue{}, false
	}
	first := jsonValue{text[:valueLength(text)], v.line + strings.Count(v.text[:len(v.text)-len(text)], "\n")}
	*v = jsonValue{text[len(first.text):], first.line + strings.Count(first.text, "\n")}
	return first, true
}

func valueLength(text string) int {
	depth, inString := 0, false
	for i := 0; i < len(text); i++ {
		switch b := text[i]; {
		case inString && b == '\\':
			i++
			continue
		case b == '"' && (inString || depth > 0 || i == 0):
			inString = !inString
		case inString:
			continue
		case depth == 0 && i > 0 && strings.IndexByte(" \t\n,\"[{", b) >= 0:
			return i
		case b == '[' || b == '{':
			depth++
		case b == ']' || b == '}':
			depth--
		default:
			continue
		}
		if depth == 0 && !inString {
			return i + 1
		}
	}
	return len(text)
}

// first is the first member, or null.
func (v jsonValue) first() jsonValue {
	for _, member := range v.members() {
		return member
	}
	return jsonValue{"null", v.line}
}

func (v jsonValue) member(name string) (jsonValue, bool) {
	for key, member := range v.members() {
		if key == name {
			return member, true
		}
	}
	return jsonValue{}, false
}

// cell is a scalar's text, an object's name, or the names of an array's items.
func (v jsonValue) cell() cell {
	switch first := v.text[0]; {
	case first == '"' && !strings.Contains(v.text, `\`):
		return cell{text: tidy(v.text[1 : len(v.text)-1])}
	case first == '"':
		var text string
		_ = json.Unmarshal([]byte(v.text), &text) // the whole text is known to be valid
		return cell{text: tidy(text)}
	case v.isObject():
		return v.name()
	case v.isArray():
		var items []string
		for _, item := range v.members() {
			if !item.isArray() {
				items = append(items, item.cell().text)
			}
		}
		return cell{text: strings.Join(items, itemSeparator)}
	case v.text == "null":
		return cell{}
	default:
		return cell{text: v.text, typed: first == '-' || isDigit(first)}
	}
}

func (v jsonValue) name() cell {
	for _, key := range []string{"name", "login", "username", "title", "displayName", "value"} {
		if name, ok := v.member(key); ok && name.isScalar() {
			return name.cell()
		}
	}
	return cell{}
}
