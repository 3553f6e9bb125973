package dataset

import (
	"bytes"
	"path"
	"regexp"
	"strings"
)

const saveAsTable = "save or export the table as CSV or as an .xlsx workbook"

var (
	markupStart = regexp.MustCompile(`(?i)^\s*<(\?xml|!doctype|html|table|rss|meta)`)
	// jsonStart leaves out R's printed vectors, which begin "[1] 12.5", and titles in brackets.
	jsonStart = regexp.MustCompile(`^\s*(\{\s*["}]|\[\s*([\[{"\]]|-?[\d.eE+-]+\s*,))`)
	// jsonWrapping is what surrounds JSON that was copied from a document.
	jsonWrapping = regexp.MustCompile("(?m)^[ \t]*(```|//).*$")
)

func isZip(content []byte) bool { return bytes.HasPrefix(content, []byte("PK\x03\x04")) }

// refuseForeign names the formats that users bring and that are not read.
func refuseForeign(log *account, content []byte) error {
	for _, format := range []struct{ signature, name, hint string }{
		{"\xd0\xcf\x11\xe0", "an old .xls workbook, or one with a password", "save it as .xlsx without a password, or as CSV"},
		{"%PDF-", "a PDF document", "copy the table into a text file"},
		{"\x1f\x8b", "compressed with gzip", "unpack it; from R, save the data with write.csv"},
		{"SQLite format", "an SQLite database", saveAsTable},
		{"PAR1", "a Parquet file", saveAsTable},
		{"{\\rtf", "rich text", "save it as plain text"},
		{"\x89PNG", "a picture", saveAsTable},
		{"\xff\xd8\xff", "a picture", saveAsTable},
	} {
		if bytes.HasPrefix(content, []byte(format.signature)) {
			return log.refuse("the file is "+format.name+", which cannot be read", format.hint)
		}
	}
	return nil
}

// refuseNonTabular refuses decoded text that is markup, or not text at all.
func refuseNonTabular(log *account, text string) error {
	head := sampleOf(text)
	if markupStart.MatchString(head) {
		return log.refuse("the file is HTML or XML, which cannot be read", saveAsTable)
	}
	controls := 0
	for i := range len(head) {
		if b := head[i]; 0 < b && b < '\t' || '\r' < b && b < '\x1a' {
			controls++
		}
	}
	if controls*50 > len(head) {
		return log.refuse("the file is neither text nor an .xlsx workbook", saveAsTable)
	}
	return nil
}

func isJSON(name, text string) bool {
	head := strings.TrimSpace(jsonWrapping.ReplaceAllString(sampleOf(text), ""))
	if strings.EqualFold(path.Ext(name), ".json") {
		return strings.HasPrefix(head, "[") || strings.HasPrefix(head, "{")
	}
	return jsonStart.MatchString(head)
}

// sampleOf is the start of a text, in whole lines where there are any: enough to tell its form.
func sampleOf(text string) string {
	const size = 128 << 10
	if len(text) <= size {
		return text
	}
	if end := strings.LastIndexByte(text[:size], '\n'); end > size/2 {
		return text[:end]
	}
	return text[:size]
}
