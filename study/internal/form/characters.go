package form

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
)

// Decode returns a text file's content as editors save it: UTF-8 or UTF-16, with or without a byte-order
// mark, with any line end. Anything else is taken as Windows-1252, and guessed says so.
func Decode(content []byte) (text string, guessed bool) {
	from := encoding.Nop
	switch {
	case bytes.HasPrefix(content, []byte{0xFF, 0xFE}), len(content) > 1 && content[0] != 0 && content[1] == 0:
		from = utf16.UTF16(utf16.LittleEndian, utf16.UseBOM)
	case bytes.HasPrefix(content, []byte{0xFE, 0xFF}), len(content) > 1 && content[0] == 0:
		from = utf16.UTF16(utf16.BigEndian, utf16.UseBOM)
	case !utf8.Valid(content):
		from, guessed = charmap.Windows1252, true
	}
	// These decoders replace what they cannot read and never fail.
	decoded, _ := from.NewDecoder().Bytes(content)
	text = strings.TrimSuffix(strings.TrimLeft(string(decoded), "\ufeff"), "\x1a")
	return strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text), guessed
}

// checkCharacters names the invisible characters that YAML would refuse without a place, or misread.
func (f *Form) checkCharacters(text string) error {
	line, column, indenting, colons := 1, 0, true, 0
	for i, r := range text {
		column++
		switch {
		case r == '\n':
			line, column, indenting, colons = line+1, 0, true, 0
		case r == ' ' || r == '\t':
		case unicode.IsControl(r):
			return f.at(line, column, fmt.Sprintf("here is the control character %U", r), "remove it, and save the file as UTF-8 text")
		case indenting && unicode.IsSpace(r):
			return f.at(line, column, fmt.Sprintf("this line is indented with the special space %U", r), "indent with ordinary spaces")
		case colons == 1 && text[i-1] == ':' && unicode.IsSpace(r):
			return f.at(line, column, fmt.Sprintf("the colon is followed by the special space %U", r), "type an ordinary space")
		case r == ':':
			indenting, colons = false, colons+1
		default:
			indenting = false
		}
	}
	return nil
}
