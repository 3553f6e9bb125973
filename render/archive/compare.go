package archive

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"
)

// comparer returns, as an error, the first value of an archived file that the rerun does not have.
// The rerun may have more keys or columns, since later versions add some.
type comparer func(archived, rerun io.Reader, tolerance float64) error

// comparerOf is nil for a file that does not hold plain numbers.
func comparerOf(name string) comparer {
	switch {
	case name == outputsFolder+"/results.json":
		return compareJSON
	case path.Ext(name) == ".csv":
		return compareCSV
	}
	return nil
}

func firstDifference(archived, rerun fs.FS, name string, compare comparer, tolerance float64) string {
	before, err := archived.Open(name)
	if err != nil {
		return err.Error()
	}
	after, err := rerun.Open(name)
	if err == nil {
		err = errors.Join(compare(before, after, tolerance), after.Close())
	}
	if err = errors.Join(err, before.Close()); err != nil {
		return err.Error()
	}
	return ""
}

// isWording tells the fields whose words may change between versions.
func isWording(field string) bool {
	return slices.Contains([]string{"warnings", "reason", "reading", "name"}, field)
}

// isDifference tells the fields that subtract near-equal numbers, whose own digits can be all noise.
func isDifference(field string) bool {
	return slices.Contains([]string{"gap", "bias", "largest_difference", "time_change", "cost_change"}, field)
}

func agree(field, archived, rerun string, tolerance float64) bool {
	a, errA := strconv.ParseFloat(archived, 64)
	b, errB := strconv.ParseFloat(rerun, 64)
	if errA != nil || errB != nil {
		return archived == rerun || tolerance > 0 && isWording(field)
	}
	size := math.Min(math.Abs(a), math.Abs(b))
	if isDifference(field) {
		size = math.Max(size, 1)
	}
	return math.Abs(a-b) <= tolerance*size
}

func mismatch(place, archived, rerun string) error {
	return fmt.Errorf("%s is %.70s, but the study gives %.70s", place, strconv.Quote(archived), strconv.Quote(rerun))
}

func compareCSV(archived, rerun io.Reader, tolerance float64) error {
	before, after := csv.NewReader(archived), csv.NewReader(rerun)
	headings, errBefore := before.Read()
	newHeadings, errAfter := after.Read()
	if err := errors.Join(errBefore, errAfter); err != nil {
		return err
	}
	columns := make([]int, len(headings))
	for i, heading := range headings {
		if columns[i] = slices.Index(newHeadings, heading); columns[i] < 0 {
			return fmt.Errorf("the study gives no column %.70q", heading)
		}
	}
	for line := 2; ; line++ {
		row, errBefore := before.Read()
		newRow, errAfter := after.Read()
		switch endBefore, endAfter := errors.Is(errBefore, io.EOF), errors.Is(errAfter, io.EOF); {
		case endBefore && endAfter:
			return nil
		case endBefore || endAfter:
			return fmt.Errorf("from line %d on, it has not as many rows as the study gives", line)
		case errBefore != nil || errAfter != nil:
			return errors.Join(errBefore, errAfter)
		}
		for i, column := range columns {
			if !agree(headings[i], row[i], newRow[column], tolerance) {
				return mismatch(fmt.Sprintf("on line %d (%s), %s", line, newRow[0], headings[i]), row[i], newRow[column])
			}
		}
	}
}

func compareJSON(archived, rerun io.Reader, tolerance float64) error {
	const maxSize = 64 << 20
	var before, after json.RawMessage
	if err := errors.Join(json.NewDecoder(io.LimitReader(archived, maxSize)).Decode(&before), json.NewDecoder(rerun).Decode(&after)); err != nil {
		return err
	}
	return compareValues("", "", before, after, tolerance)
}

// compareValues goes no deeper than the rerun's values do, however deep the archived ones are.
func compareValues(place, field string, archived, rerun json.RawMessage, tolerance float64) error {
	var object, newObject map[string]json.RawMessage
	var list, newList []json.RawMessage
	switch {
	case tolerance > 0 && isWording(field):
	case bytes.HasPrefix(archived, []byte("{")) && json.Unmarshal(rerun, &newObject) == nil && json.Unmarshal(archived, &object) == nil:
		for _, key := range slices.Sorted(maps.Keys(object)) {
			if _, has := newObject[key]; !has {
				return fmt.Errorf("the study gives no %s.%.70q", place, key)
			}
			if err := compareValues(strings.TrimPrefix(place+"."+key, "."), key, object[key], newObject[key], tolerance); err != nil {
				return err
			}
		}
	case bytes.HasPrefix(archived, []byte("[")) && json.Unmarshal(rerun, &newList) == nil && json.Unmarshal(archived, &list) == nil:
		if len(list) != len(newList) {
			return fmt.Errorf("%s has %d items, but the study gives %d", place, len(list), len(newList))
		}
		for i := range list {
			if err := compareValues(fmt.Sprintf("%s[%d]", place, i), field, list[i], newList[i], tolerance); err != nil {
				return err
			}
		}
	case !agree(field, string(archived), string(rerun), tolerance):
		return mismatch(place, strings.Trim(string(archived), `"`), strings.Trim(string(rerun), `"`))
	}
	return nil
}
