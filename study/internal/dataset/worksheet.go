package dataset

import (
	"encoding/xml"
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/xuri/excelize/v2"

	"github.com/relstudy/relstudy/study/internal/problem"
)

// storedCell is a cell as a sheet stores it.
type storedCell struct {
	Reference string   `xml:"r,attr"`
	Type      string   `xml:"t,attr"`
	Style     int      `xml:"s,attr"`
	Value     string   `xml:"v"`
	Formula   *string  `xml:"f"`
	Inline    richText `xml:"is"`
}

// sheetReader builds the grid of one sheet.
type sheetReader struct {
	log      *account
	workbook *workbook
	grid     *grid

	line, column int
	row          []cell
	hidden       bool
	hiddenRows   []int

	merged   mergedDates
	formulas formulaSurvey
	results  map[position]string // of formulas that had to be worked out
}

// readSheet reads a sheet with the values saved for its formulas, or where there are none, works them out.
func (w *workbook) readSheet(log *account, s sheet) (*grid, error) {
	r := &sheetReader{log: log, workbook: w, grid: &grid{}}
	if err := r.read(s); err != nil {
		return nil, err
	}
	// Only the end of a sheet tells which cells are merged, and whether formulas lack their values.
	if first := r; first.formulas.lackValues() || first.merged.lastLines != nil {
		r = &sheetReader{log: log, workbook: w, grid: &grid{}, merged: first.merged}
		if first.formulas.lackValues() {
			r.results = w.calculate(s, first.formulas)
		}
		if err := r.read(s); err != nil {
			return nil, err
		}
	}
	if len(r.hiddenRows) > 0 {
		log.warn(position{line: uint32(r.hiddenRows[0])}, "%s, hidden or filtered out, counted like the others; to leave rows out, set `where`", plural(len(r.hiddenRows), "row"))
	}
	return r.grid, nil
}

func (r *sheetReader) read(s sheet) error {
	err := r.workbook.eachElement(s.part, func(decoder *xml.Decoder, e xml.StartElement) error {
		switch e.Name.Local {
		case "row":
			err := r.endRow()
			r.line, r.column, r.hidden = max(r.line+1, wholeNumber(attribute(e, "r"))), 0, isTrue(attribute(e, "hidden"))
			return err
		case "c":
			var stored storedCell
			if err := decoder.DecodeElement(&stored, &e); err != nil {
				return err
			}
			return r.addCell(stored)
		case "mergeCell":
			r.merged.addRange(attribute(e, "ref"))
		}
		return nil
	})
	if _, isLimit := errors.AsType[problem.List](err); err != nil && !isLimit {
		return damaged(r.log, err)
	} else if err != nil {
		return err
	}
	return r.endRow()
}

func (r *sheetReader) addCell(stored storedCell) error {
	r.column++
	if stored.Reference != "" {
		var err error
		if r.column, _, err = excelize.CellNameToCoordinates(stored.Reference); err != nil {
			return err
		}
	}
	if r.column > MaxColumns {
		return r.log.refuseAbove(MaxColumns, "columns")
	}
	at := position{uint32(r.line), uint32(r.column)}
	r.formulas.add(stored, at)
	value := r.workbook.cellOf(stored)
	if stored.Formula != nil && r.results != nil {
		if result, ok := r.results[at]; ok {
			value = r.workbook.cellOf(storedCell{Style: stored.Style, Value: result})
		} else if stored.Value == "" || stored.Value == "0" {
			value = cell{text: "=" + *stored.Formula}
		}
	}
	if value.text != "" {
		r.row = withCell(r.row, r.column, value)
		r.merged.see(value, at)
	}
	return nil
}

func (r *sheetReader) endRow() error {
	texts := make([]string, len(r.row))
	for i, value := range r.row {
		texts[i] = value.text
	}
	if isDecoration(texts) {
		r.row = r.row[:0]
		return nil
	}
	r.row = r.merged.fill(r.row, r.line)
	for _, value := range r.row {
		if r.grid.add(value); r.grid.text.Len() > MaxFileSize {
			return r.log.refuseAbove(MaxFileSize, "bytes of text")
		}
	}
	if r.row = r.row[:0]; r.hidden {
		r.hiddenRows = append(r.hiddenRows, r.line)
	}
	return r.grid.endRow(r.log, r.line)
}

// cellOf gives a number in full, whatever its format shows, and a date or a duration as text.
func (w *workbook) cellOf(stored storedCell) cell {
	switch stored.Type {
	case "s":
		if i, err := strconv.Atoi(stored.Value); err == nil && 0 <= i && i < len(w.strings) {
			return cell{text: w.strings[i]}
		}
		return cell{text: "#REF!"}
	case "inlineStr":
		return cell{text: stored.Inline.String()}
	case "str", "e", "d":
		return cell{text: tidy(stored.Value)}
	}
	x := parseFinite(tidy(stored.Value))
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return cell{text: tidy(stored.Value)}
	}
	style := plainStyle
	if 0 <= stored.Style && stored.Style < len(w.styles) && 0 <= x && x < 3e6 {
		style = w.styles[stored.Style]
	}
	seconds := math.Round(x*secondsPerDay*1000) / 1000
	switch style {
	case dateStyle:
		d := spreadsheetEpoch + day(seconds/secondsPerDay)
		if w.from1904 {
			d += 1462
		}
		return cell{text: d.String()}
	case durationStyle:
		return cell{text: fmt.Sprintf("%d:%02d:%06.3f", int64(seconds/3600), int64(seconds/60)%60, math.Mod(seconds, 60))}
	default:
		// Spreadsheets work to 15 digits; the rest is the noise of binary fractions.
		return cell{text: strconv.FormatFloat(x, 'g', 15, 64), typed: true}
	}
}
