package study_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/relstudy/relstudy/study"
)

// Each mistake gives exactly one message, with its place and a hint.
func TestMistakes(t *testing.T) {
	const (
		costs   = "E1: 1, C2: 1, C3: 1, C4: 1, operation: 1"
		printed = inline + "models: [{model: goel-okumoto, published: {theta: 4, b: 1}}, erlang]\npublished: {tables: [{id: a, quantity: mean, file: a.csv}]}"
	)
	bomb := inline + "a: &a0 [x, x, x, x, x, x, x, x]\n"
	for i := range 12 {
		bomb += fmt.Sprintf("a%d: &a%d [*a%d, *a%[3]d, *a%[3]d, *a%[3]d, *a%[3]d]\n", i, i+1, i)
	}
	for _, c := range []struct{ study, table, place, message, hint string }{
		{study: "", place: "study.yaml:1", message: "empty", hint: "dataset:"},
		{study: "title: x", place: "study.yaml:1:1", message: "no dataset", hint: "file:"},
		{study: "datset: {file: a.csv}", place: "study.yaml:1:1", message: `unknown key "datset"`, hint: `"dataset"`},
		{study: inline + "version: 2\nnovelty: 1", place: "study.yaml:2:10", message: "version 2", hint: "newer"},
		{study: "dataset:\n\ttimes: [1]", place: "study.yaml:2:1", message: "tab", hint: "spaces"},
		{study: "dataset:\n\u00a0 times: [1]", place: "study.yaml:2:1", message: "U+00A0", hint: "ordinary"},
		{study: inline + "title:\u00a0x", place: "study.yaml:2:7", message: "U+00A0", hint: "ordinary"},
		{study: inline + "title: Cost: a study", place: "study.yaml:2", message: "not valid YAML", hint: "quotation"},
		{study: inline + "title: a\ntitle: b", place: "study.yaml:3:1", message: "twice, first on line 2", hint: "keep one"},
		{study: inline + "---\ntitle: a", place: "study.yaml:2", message: "second YAML document", hint: "---"},
		{study: inline + `title: "a\bugs"`, place: "study.yaml:2:8", message: "control character", hint: "single quotation"},
		{study: bomb, place: "study.yaml:", message: "aliases", hint: "write the values out"},
		{study: inline + "name: ../up", place: "study.yaml:2:7", message: "name cannot be", hint: "output folder"},
		{study: inline + "confidence: 95", place: "study.yaml:2:13", message: "from 0.5 to 0.9999", hint: "0.95"},
		{study: inline + "horizon: 1,5", place: "study.yaml:2:10", message: "must be a number", hint: "decimal point"},

		{study: "dataset: {file: b.csv}", place: "study.yaml:1:17", message: "no file b.csv", hint: `"a.csv"`},
		{study: "dataset: {file: a.csv}", table: "time\n1\n2\n3.x\n4\n5\n", place: "a.csv:4", message: "3.x", hint: " "},
		{study: "dataset: {times: [1, 5], end: 3}", place: "study.yaml:1:31", message: "before", hint: " "},
		{study: "dataset: {times: [1], counts: [1]}", place: "study.yaml:1:31", message: "both", hint: "keep one"},
		{study: "dataset: {intervals: [12,5, 31,0]}", place: "study.yaml:1:23", message: "12,5 could be", hint: "decimal point"},

		{study: inline + "models: [weibul]", place: "study.yaml:2:10", message: `unknown model "weibul"`, hint: `"weibull"`},
		{study: inline + "report: {figures: {trend: {y: {log: true}}}}", place: "study.yaml:2:31", message: "cannot be logarithmic", hint: "remove log"},
		{study: inline + "models: [GO]", place: "study.yaml:2:10", message: `unknown model "GO"`, hint: `"goel-okumoto"`},
		{study: inline + "models: [S-shaped]", place: "study.yaml:2:10", message: "unknown model", hint: `"delayed-s-shaped"`},
		{study: inline + "models: erlang, weibull", place: "study.yaml:2:9", message: "unknown model", hint: "between brackets"},
		{study: inline + "models: [{model: pareto, fixed: {a=2}}]", place: "study.yaml:2:34", message: `unknown key "a=2"`, hint: "in place of ="},
		{study: inline + "end: 300", place: "study.yaml:2:1", message: `unknown key "end"`, hint: "belongs under dataset"},
		{study: "dataset: {times: [9 21 32]}", place: "study.yaml:1:19", message: "is not a number", hint: "a comma between them"},
		{study: inline + "models: [erlang, delayed-s-shaped]", place: "study.yaml:2:18", message: `"erlang" is already used`, hint: "id of its own"},
		{study: inline + "models: [{model: erlang, id: mse}]", place: "study.yaml:2:30", message: "reserved", hint: "another"},
		{study: inline + "models: [{model: pareto, fixed: {k: 2}}]", place: "study.yaml:2:34", message: `unknown key "k"`, hint: "theta, a, b"},
		{study: inline + "models: [{model: erlang, fixed: {a: 2.5}}]", place: "study.yaml:2:37", message: "whole", hint: "another value"},
		{study: inline + "models: [{model: rayleigh, published: {theta: 4}}]", place: "study.yaml:2:39", message: "has no b", hint: "printed value"},
		{study: inline + "models: [rayleigh]\nparameters: published", place: "study.yaml:2:10", message: "rayleigh has none", hint: "published:"},
		{study: inline + `models: [{id: f, formula: "1 - exb(-b*t)"}]`, place: "study.yaml:2:32", message: "exb", hint: "exp"},
		{study: inline + `models: [{id: f, formula: "exp(-b*t)"}]`, place: "study.yaml:2:27", message: "t = 0", hint: " "},
		{study: inline + "models: [" + strings.Repeat("erlang, ", 201) + "]", place: "study.yaml:2:9", message: "201 models", hint: "200"},

		{study: inline + "assumptions: [{id: a, E1: 1, C2: 1, C3: -1, C4: 1, operation: 1}]", place: "study.yaml:2:41", message: "C3 must be 0 or more", hint: "negative"},
		{study: inline + "assumptions: [{id: a, E1: 1, C2: 1, C3: 1,5, C4: 1, operation: 1}]", place: "study.yaml:2:43", message: `unknown key "5"`, hint: "decimal point"},
		{study: inline + "assumptions: [{id: a, E1: 1, c2: 1, C3: 1, C4: 1, operation: 1}]", place: "study.yaml:2:30", message: `unknown key "c2"`, hint: `"C2"`},
		{study: inline + "assumptions: [{id: a, E1: 1, C2: 1, C3: 1, operation: 1}]", place: "study.yaml:2:15", message: "has no C4", hint: "in the field"},
		{study: inline + "assumptions: [{id: ../a, " + costs + "}]", place: "study.yaml:2:20", message: "cannot be an id", hint: `"a"`},
		{study: inline + "assumptions: [{id: basic, " + costs + "}, {id: b, base: basis}]", place: "study.yaml:2:84", message: `"basis"`, hint: `"basic"`},
		{study: inline + "assumptions: [{id: a, base: b}, {id: b, base: a}, {id: c, base: a}]", place: "study.yaml:2:29", message: "circle: a → b → a", hint: "no base"},

		{study: inline + "grids: {mean: {from: 0, to: 1, step: 0}}", place: "study.yaml:2:38", message: "above 0", hint: "never ends"},
		{study: inline + "grids: {mean: {from: 0, to: 1e9, step: 1e-9}}", place: "study.yaml:2:15", message: "limit is 100000", hint: "larger step"},
		{study: inline + "grids: {mean: {from: 2, to: 1, step: 1}}", place: "study.yaml:2:29", message: "before its start", hint: "swap"},
		{study: inline + "report: {figures: {mean: {y: {log: true, from: 0}}}}", place: "study.yaml:2:48", message: "logarithmic", hint: "above 0"},
		{study: inline + "report: {date: 31.01.2026}", place: "study.yaml:2:16", message: "date cannot be", hint: "2026-01-31"},

		{study: printed, table: "t,goel-okumotto\n1,2\n", place: "a.csv:1:2", message: "no model", hint: `"goel-okumoto"`},
		{study: printed, table: "time,goel-okumoto\n1,2\n", place: "a.csv:1", message: "no line of headings", hint: "times t"},
		{study: printed, table: "Table 1\nt,goel-okumoto\n1,2\n#N/A,3\n", place: "a.csv:4:1", message: "#N/A", hint: "digit for digit"},
		{study: printed, table: "t,erlang\n1,2\n", place: "a.csv:1:2", message: "no published parameters", hint: "published:"},
		{study: printed, table: "t,goel-okumoto\n1,2\n\n2,3.l\n", place: "a.csv:4:2", message: `"3.l" is not a number`, hint: "digit for digit"},
		{study: printed, table: "t,goel-okumoto\n1,2,5\n", place: "a.csv:2:3", message: "3 cells", hint: "decimal point"},
	} {
		t.Chdir(t.TempDir())
		write(t, "a.csv", c.table)
		_, err := study.Load(write(t, "study.yaml", c.study), study.Options{})
		lines := strings.Split(fmt.Sprint(err), "\n")
		if len(lines) != 2 || !strings.HasPrefix(lines[0], c.place) || !strings.Contains(lines[0], c.message) || !strings.Contains(lines[1], c.hint) {
			t.Errorf("%.200s\ngives: %v\nwant:  %s: %s; %s", c.study, err, c.place, c.message, c.hint)
		}
	}
}
