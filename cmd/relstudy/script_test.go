package main

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
)

const repository = "../.."

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"relstudy": main}) }

// runScripts runs each script in dir, in a folder of its own that has a copy of studies/ and of the sample inputs.
func runScripts(t *testing.T, dir string) {
	t.Helper()
	testscript.Run(t, testscript.Params{
		Dir: dir, RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			return errors.Join(os.CopyFS(filepath.Join(env.WorkDir, "studies"), os.DirFS(repository+"/studies")),
				os.CopyFS(filepath.Join(env.WorkDir, "inputs"), os.DirFS(inputs)))
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "same": same, "await": await, "near": near},
	})
}

func TestScripts(t *testing.T) { runScripts(t, "testdata/script") }

// exits CODE ARGS... runs relstudy and checks its exit code.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	code := 0
	var exit *exec.ExitError
	if err := ts.Exec("relstudy", args[1:]...); errors.As(err, &exit) {
		code = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}

// same DIR DIR checks that two folders hold the same files with the same bytes.
func same(ts *testscript.TestScript, _ bool, args []string) {
	for i, dir := range args {
		ts.Check(fs.WalkDir(os.DirFS(ts.MkAbs(dir)), ".", func(name string, entry fs.DirEntry, err error) error {
			if err == nil && !entry.IsDir() && ts.ReadFile(filepath.Join(dir, name)) != ts.ReadFile(filepath.Join(args[1-i], name)) {
				err = fmt.Errorf("%s differs", name)
			}
			return err
		}))
	}
}

// await FILE [TEXT] waits until a file exists and holds the text.
func await(ts *testscript.TestScript, _ bool, args []string) {
	for start := time.Now(); time.Since(start) < 2*time.Minute; time.Sleep(5 * time.Millisecond) {
		if _, err := os.Stat(ts.MkAbs(args[0])); err == nil && (len(args) == 1 || strings.Contains(ts.ReadFile(args[0]), args[1])) {
			return
		}
	}
	ts.Fatalf("waited in vain")
}

// near KEY VALUE checks the first number under a JSON key on standard output, to 1e-6.
func near(ts *testscript.TestScript, _ bool, args []string) {
	var got, want float64
	_, err := fmt.Sscan(regexp.MustCompile(`"` + args[0] + `": ([^,\n]*)`).FindString(ts.ReadFile("stdout"))[len(args[0])+3:]+" "+args[1], &got, &want)
	if ts.Check(err); got < want*(1-1e-6) || got > want*(1+1e-6) {
		ts.Fatalf("%s is %v, want %v", args[0], got, want)
	}
}

const inputs = repository + "/study/internal/dataset/testdata/inputs"

func writeScript(t *testing.T, dir, name, script string) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(dir, name+".txtar"), []byte(script), 0o644); err != nil {
		t.Fatal(err)
	}
}

// Each file that users bring gives the expected fit, and a starter study that gives the same.
func TestFilesAsUsersBringThem(t *testing.T) {
	text, err := os.ReadFile(inputs + "/expected.csv")
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	for _, row := range rows[1:] {
		file, fit := "inputs/"+row[0]+" "+row[1], "relstudy fit --json --models goel-okumoto "
		checks := fmt.Sprintf("near failures %s\nnear end %s\nnear theta %s\n", row[2], row[3], row[4])
		script := "exec " + fit + file + "\n" + checks + "exec relstudy init " + file + "\nexec " + fit + "\n" + checks
		if refusal := row[5]; refusal != "" {
			script = fmt.Sprintf("exits 1 fit %s\n! stdout .\nstderr '%s'\nstderr '^inputs.%s'\nstderr 'hint: '\n", file, regexp.QuoteMeta(refusal), row[0])
		}
		writeScript(t, dir, row[0], script)
	}
	runScripts(t, dir)
}
