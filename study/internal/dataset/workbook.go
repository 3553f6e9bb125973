package dataset

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"strings"
)

// workbook is an opened .xlsx file.
//
// Its sheets are streamed here, not through excelize, whose row iterator tells neither a date from a
// number nor a number from text, and whose other readers hold a whole sheet in memory.
type workbook struct {
	content  []byte
	parts    map[string]*zip.File
	unpacked uint64
	sheets   []sheet
	strings  []string
	styles   []numberStyle
	from1904 bool
}

type sheet struct {
	name, part string
	hidden     bool
}

// numberStyle is what a cell's format says its number is.
type numberStyle int

const (
	plainStyle numberStyle = iota
	dateStyle
	durationStyle
)

var errNoPart = errors.New("a part is missing")

func openWorkbook(log *account, content []byte) (*workbook, error) {
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return nil, damaged(log, err)
	}
	w := &workbook{content: content, parts: map[string]*zip.File{}}
	for _, file := range archive.File {
		// archive/zip fails on a part that is longer than it declares.
		if w.unpacked += min(file.UncompressedSize64, MaxUnpackedSize+1); w.unpacked > MaxUnpackedSize {
			return nil, log.refuse(fmt.Sprintf("the workbook unpacks to more than the limit of %d MB", MaxUnpackedSize>>20), "save the sheet with the failures as CSV")
		}
		w.parts[strings.ToLower(strings.ReplaceAll(file.Name, `\`, "/"))] = file
	}
	if w.parts["xl/workbook.xml"] == nil {
		return nil, log.refuse("the file is a zip archive, or a document such as .ods or .xlsb, but not an .xlsx workbook", saveAsTable)
	}
	if err := errors.Join(w.readSheetList(), w.readStyles(), w.readStrings()); err != nil {
		return nil, damaged(log, err)
	}
	return w, nil
}

func damaged(log *account, err error) error {
	reason, _, _ := strings.Cut(err.Error(), "\n")
	return log.refuse("the workbook is damaged: "+reason, "open it in a spreadsheet program and save it again, or export it as CSV")
}

// eachElement calls visit at the start of each element of a part. visit may decode the element.
func (w *workbook) eachElement(part string, visit func(*xml.Decoder, xml.StartElement) error) error {
	file := w.parts[strings.ToLower(part)]
	if file == nil {
		return fmt.Errorf("%w: %s", errNoPart, quote(part))
	}
	reader, err := file.Open()
	if err != nil {
		return err
	}
	defer func() { _ = reader.Close() }()
	decoder := xml.NewDecoder(reader)
	for {
		token, err := decoder.Token()
		if start, isStart := token.(xml.StartElement); isStart {
			err = visit(decoder, start)
		}
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
	}
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func isTrue(value string) bool { return value == "1" || value == "true" }

func (w *workbook) readSheetList() error {
	targets := map[string]string{}
	err := w.eachElement("xl/_rels/workbook.xml.rels", func(_ *xml.Decoder, e xml.StartElement) error {
		target, isAbsolute := strings.CutPrefix(attribute(e, "Target"), "/")
		if !isAbsolute {
			target = path.Join("xl", target)
		}
		if strings.HasSuffix(attribute(e, "Type"), "/worksheet") {
			targets[attribute(e, "Id")] = target
		}
		return nil
	})
	if err != nil {
		return err
	}
	listed := map[string]bool{}
	return w.eachElement("xl/workbook.xml", func(_ *xml.Decoder, e xml.StartElement) error {
		if e.Name.Local == "workbookPr" && isTrue(attribute(e, "date1904")) {
			w.from1904 = true
		}
		if part := targets[attribute(e, "id")]; e.Name.Local == "sheet" && part != "" && !listed[part] {
			listed[part] = true
			w.sheets = append(w.sheets, sheet{attribute(e, "name"), part, strings.Contains(strings.ToLower(attribute(e, "state")), "hidden")})
		}
		return nil
	})
}

func (w *workbook) readStyles() error {
	codes := map[string]string{}
	inCellStyles := false
	return optional(w.eachElement("xl/styles.xml", func(_ *xml.Decoder, e xml.StartElement) error {
		switch id := attribute(e, "numFmtId"); e.Name.Local {
		case "numFmt":
			codes[id] = attribute(e, "formatCode")
		case "cellXfs", "cellStyleXfs":
			inCellStyles = e.Name.Local == "cellXfs"
		case "xf":
			if inCellStyles {
				w.styles = append(w.styles, styleOf(wholeNumber(id), codes[id]))
			}
		}
		return nil
	}))
}

func optional(err error) error {
	if errors.Is(err, errNoPart) {
		return nil
	}
	return err
}

// formatLiteral is the parts of a number format that are printed as they are, and its colours.
var formatLiteral = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]hms][^\]]*\]|\[m[^m\]][^\]]*\]|general|am/pm`)

// styleOf reads a format's code, or for one that is built in, its number in ECMA-376.
func styleOf(id int, code string) numberStyle {
	letters := formatLiteral.ReplaceAllString(strings.ToLower(code[:min(len(code), 255)]), "")
	switch {
	case strings.ContainsAny(letters, "dy"), code == "" && (14 <= id && id <= 17 || id == 22 || 27 <= id && id <= 31 || id == 36 || 50 <= id && id <= 58):
		return dateStyle
	case strings.ContainsAny(letters, "hs"), code == "" && (18 <= id && id <= 21 || 45 <= id && id <= 47):
		return durationStyle
	}
	return plainStyle
}

// richText is a string as a workbook stores it. Phonetic guides are left out.
type richText struct {
	Text string   `xml:"t"`
	Runs []string `xml:"r>t"`
}

func (r richText) String() string {
	return tidy(strings.ReplaceAll(r.Text+strings.Join(r.Runs, ""), "_x000D_", ""))
}

func (w *workbook) readStrings() error {
	return optional(w.eachElement("xl/sharedStrings.xml", func(decoder *xml.Decoder, e xml.StartElement) error {
		if e.Name.Local != "si" {
			return nil
		}
		var item richText
		err := decoder.DecodeElement(&item, &e)
		w.strings = append(w.strings, item.String())
		return err
	}))
}
