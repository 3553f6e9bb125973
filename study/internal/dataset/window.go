package dataset

import (
	"fmt"

	"github.com/relstudy/relstudy/study/nhpp"
)

// window is the options `start` and `end` in the file's own time.
type window struct {
	start, end float64
	hasEnd     bool
}

func numericWindow(options Options) (window, error) {
	w := window{hasEnd: options.End != ""}
	var err error
	if options.Start != "" {
		if w.start, err = optionNumber("start", options.Start); err != nil {
			return w, err
		}
	}
	if w.hasEnd {
		if w.end, err = optionNumber("end", options.End); err != nil {
			return w, err
		}
	}
	return w, nil
}

func optionNumber(key, text string) (float64, error) {
	if n, ok := parseNumeral(tidy(text)); ok && !n.needsComma() && n.unit == "" {
		return n.withPoint, nil
	}
	return 0, &OptionError{key, fmt.Sprintf("`%s` is %s, but the data count time in plain numbers", key, quote(text)), "give a number in the file's own time, such as 1500 or 12.5"}
}

func endTooEarly(end, lastFailure string) error {
	return &OptionError{"end", fmt.Sprintf("`end` is %s, before the last failure %s", end, lastFailure), "give the end of observation as the file counts time, or remove `end`"}
}

func startTooLate(start, lastFailure string) error {
	return &OptionError{"start", fmt.Sprintf("`start` is %s, which leaves no failures: the last is %s", start, lastFailure), "give the time at which testing began, or remove `start`"}
}

func (l *layout) refuseNoFailures() error {
	return l.refuse("the data have no failures: "+l.values.label()+" records none", "a model needs at least one failure")
}

// checked places the faults that only the record finds, such as times too large to add up.
func (l *layout) checked(record nhpp.Record, err error) (nhpp.Record, error) {
	if err != nil {
		return record, l.refuse(err.Error(), "check the values in "+l.values.label())
	}
	return record, nil
}
