package dataset

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/relstudy/relstudy/study/internal/problem"
	"github.com/relstudy/relstudy/study/nhpp"
)

// Read reads the last column of a plain CSV file.
func Read(name string, content []byte, options Options) (Data, error) {
	kind := Times
	var values []Value
	for i, line := range strings.Split(strings.TrimSpace(string(content)), "\n") {
		text := strings.TrimSpace(line[strings.LastIndex(line, ",")+1:])
		switch text {
		case "time":
		case "interval":
			kind = Intervals
		case "count":
			kind = Counts
		default:
			values = append(values, Value{text, problem.Place{File: name, Line: i + 1}})
		}
	}
	return FromValues(kind, values, options)
}

// FromValues reads the values written in a study file.
func FromValues(kind Kind, values []Value, options Options) (Data, error) {
	var times []float64
	var counts []int
	var end float64
	for _, value := range values {
		x, err := strconv.ParseFloat(value.Text, 64)
		if err != nil {
			return Data{}, problem.List{{Place: value.Place, Message: fmt.Sprintf("%q is not a number", value.Text)}}
		}
		switch kind {
		case Times:
			end = x
		case Intervals:
			end += x
		default:
			end++
		}
		times, counts = append(times, end), append(counts, int(x))
	}
	if x, err := strconv.ParseFloat(options.End, 64); err == nil {
		end = x
	}
	record, err := nhpp.NewTimes(times, end)
	if kind == Counts {
		record, err = nhpp.NewCounts(times, counts)
	}
	return Data{Record: record, Kind: kind, Reading: fmt.Sprintf("%d values as %s", len(values), kind)}, err
}
