package dataset

import (
	"bytes"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

var terminalColour = regexp.MustCompile("\x1b\\[[0-9;]*m")

// codePages are tried, in this order, on text that is not Unicode.
func codePages() []string {
	return []string{"windows-1252", "windows-1250", "windows-1251", "shift_jis", "gbk", "euc-kr", "big5"}
}

// decode returns the content as UTF-8 with line feeds for line ends.
func decode(log *account, content []byte, options Options) (string, error) {
	chosen := unicodeForm(content)
	if chosen == nil && options.Encoding != "" {
		chosen, _ = encodingNamed(options.Encoding)
	}
	if chosen == nil && !utf8.Valid(content) {
		if isMostlyUTF8(content) {
			log.guessedEncoding = "UTF-8 with stray windows-1252 letters"
			content = mendStrayBytes(content)
		} else {
			log.guessedEncoding = guessCodePage(content, options)
			chosen, _ = encodingNamed(log.guessedEncoding)
		}
	}
	if chosen != nil {
		var err error
		if content, err = chosen.NewDecoder().Bytes(content); err != nil {
			return "", log.refuse("the text cannot be decoded: "+err.Error(), "save the file as UTF-8")
		}
	}
	text := strings.TrimRight(strings.TrimLeft(string(content), "\ufeff"), "\x1a")
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	if strings.Contains(text, "\x1b[") {
		text = terminalColour.ReplaceAllString(text, "")
	}
	return text, refuseNonTabular(log, text)
}

// unicodeForm recognises an encoding by its byte-order mark, and UTF-16 also by its zero bytes.
func unicodeForm(content []byte) encoding.Encoding {
	var zeros [2]int
	head := content[:min(len(content), 1024)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch start := string(head); {
	case strings.HasPrefix(start, "\xef\xbb\xbf") && utf8.Valid(content):
		return encoding.Nop
	case strings.HasPrefix(start, "\xff\xfe\x00\x00"), strings.HasPrefix(start, "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case strings.HasPrefix(start, "\xff\xfe"), strings.HasPrefix(start, "\xfe\xff"), zeros[1] > len(head)/4 && zeros[0] < zeros[1]/4:
		return utf16.UTF16(utf16.LittleEndian, utf16.UseBOM)
	case zeros[0] > len(head)/4 && zeros[1] < zeros[0]/4:
		return utf16.UTF16(utf16.BigEndian, utf16.UseBOM)
	}
	return nil
}

func encodingNamed(name string) (encoding.Encoding, bool) {
	switch strings.ToLower(name) {
	case "cp932":
		name = "shift_jis"
	case "cp936":
		name = "gbk"
	case "cp949":
		name = "euc-kr"
	case "cp950":
		name = "big5"
	case "latin-1":
		name = "latin1"
	}
	if found, err := htmlindex.Get(name); err == nil {
		return found, true
	}
	found, err := ianaindex.IANA.Encoding(name)
	return found, err == nil && found != nil
}

// isMostlyUTF8 tells a UTF-8 file with a few pasted bytes from a code page, where valid sequences are rare.
func isMostlyUTF8(content []byte) bool {
	if bytes.HasPrefix(content, []byte("\ufeff")) {
		return true
	}
	valid, invalid := 0, 0
	for len(content) > 0 {
		r, size := utf8.DecodeRune(content)
		if size > 1 {
			valid++
		} else if r == utf8.RuneError {
			invalid++
		}
		content = content[size:]
	}
	return valid > 2*invalid
}

func mendStrayBytes(content []byte) []byte {
	mended := make([]byte, 0, len(content))
	for len(content) > 0 {
		r, size := utf8.DecodeRune(content)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(content[0])
		}
		mended, content = utf8.AppendRune(mended, r), content[size:]
	}
	return mended
}

// guessCodePage picks the code page under which the text has most words that mean something here:
// headings, month names and what the options name. Digits read the same under all of them.
func guessCodePage(content []byte, options Options) string {
	wanted := []string{options.Column}
	for _, condition := range options.Where {
		wanted = append(append(wanted, condition.Column), condition.Values...)
	}
	best, most := codePages()[0], 0
	for _, name := range codePages() {
		page, _ := encodingNamed(name)
		sample, err := page.NewDecoder().Bytes(content[:min(len(content), 32<<10)])
		if err != nil || bytes.Count(sample, []byte("\ufffd")) > 1 { // the cut may split one character
			continue
		}
		if score := meaningfulWords(string(sample), wanted); score > most {
			best, most = name, score
		}
	}
	return best
}

func meaningfulWords(text string, wanted []string) int {
	score := 0
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return !unicode.IsLetter(r) }) {
		if isASCII(word) || utf8.RuneCountInString(word) < 2 {
			continue
		}
		if h := parseHeading(word); h.concepts != 0 && h.isPlain() || monthNamed(fold(word)) != 0 {
			score++
		}
	}
	folded := fold(text)
	for _, name := range wanted {
		if !isASCII(name) && strings.Contains(folded, fold(name)) {
			score += 100
		}
	}
	return score
}
