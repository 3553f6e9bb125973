package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/relstudy/relstudy/render"
	"github.com/relstudy/relstudy/study"
)

const templatesFolder = "my-templates"

func initCommand() *cobra.Command {
	var overrides study.Overrides
	var templates bool
	command := &cobra.Command{
		Use:   "init [DATA]",
		Short: "Write a commented study.yaml and a Makefile in this folder",
		Long:  "Write a commented study.yaml, its schema for editors and a Makefile in this folder.\nWithout DATA, the study holds example values. No file is overwritten.",
		Args:  cobra.MaximumNArgs(1),
		RunE: action(func(_ context.Context, out console, args []string) error {
			if !templates || len(args) > 0 {
				if err := initStudy(out, strings.Join(args, ""), overrides); err != nil || !templates {
					return err
				}
			}
			return initTemplates(out)
		}).runE,
	}
	command.Flags().BoolVar(&templates, "templates", false, "write the report's default wording and styles to "+templatesFolder+"/")
	addDatasetFlags(command, &overrides)
	return command
}

func initStudy(out console, data string, overrides study.Overrides) error {
	if _, err := os.Lstat(study.FileName); err == nil {
		return fmt.Errorf("%s exists already\n  hint: edit it, or start the new study in another folder", study.FileName)
	}
	text, s, err := study.Starter(data, overrides)
	if err != nil {
		return err
	}
	if s != nil {
		out.warn(s.Warnings...)
		out.say(render.Reading(s))
	}
	next := "make report"
	for _, file := range []study.File{{Name: study.FileName, Data: text}, {Name: study.SchemaFileName, Data: study.Schema()}, {Name: "Makefile", Data: makefile()}} {
		if err := create(file); errors.Is(err, fs.ErrExist) {
			out.say("Kept the " + file.Name + " that was here")
			next = "relstudy report"
		} else if err != nil {
			return err
		} else {
			out.say("Wrote " + file.Name)
		}
	}
	out.say("Next: " + next)
	return nil
}

func initTemplates(out console) error {
	if _, err := os.Lstat(templatesFolder); err == nil {
		return fmt.Errorf("%s exists already\n  hint: move it away to get the defaults again", templatesFolder)
	}
	files, err := render.Templates()
	if err != nil {
		return err
	}
	for _, file := range files {
		if err := create(study.File{Name: path.Join(templatesFolder, file.Name), Data: file.Data}); err != nil {
			return err
		}
	}
	out.say(fmt.Sprintf("Wrote %d templates to %s/", len(files), templatesFolder),
		"Next: delete those that you leave as they are, and add to study.yaml  report: {templates: "+templatesFolder+"}")
	return nil
}

// create writes a file that does not exist yet.
func create(file study.File) error {
	if err := os.MkdirAll(filepath.Dir(file.Name), 0o777); err != nil {
		return err
	}
	created, err := os.OpenFile(file.Name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = created.Write(file.Data)
	return errors.Join(err, created.Close())
}

// makefile calls relstudy by its name where the shell can find it, else by its path.
func makefile() []byte {
	program := "relstudy"
	if _, err := exec.LookPath(program); err != nil {
		if own, err := os.Executable(); err == nil {
			program = strings.NewReplacer("$", "$$", "#", `\#`).Replace(filepath.ToSlash(own))
		}
	}
	return []byte("RELSTUDY ?= " + program + `
STUDY ?= study.yaml

.PHONY: report check archive
report check archive:
	"$(RELSTUDY)" $@ "$(STUDY)"
`)
}
