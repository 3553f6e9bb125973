// Package archive packs a study with its outputs into one zip file, and proves such a file by running it again.
//
// The layout is version 1 of the format:
//
//	study.yaml and the files that it names
//	outputs/                 every output, and the manifest.json that lists inputs and outputs
//	archive.json             the format's version, and the platform that did the arithmetic
//	README.md                how to run it again
//	ro-crate-metadata.json   for repositories
package archive

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"

	"github.com/relstudy/relstudy/render"
	"github.com/relstudy/relstudy/study"
)

const (
	formatVersion = 1
	outputsFolder = "outputs"
	labelName     = "archive.json"
	readmeName    = "README.md"
	crateName     = "ro-crate-metadata.json"
)

// label is archive.json.
type label struct {
	Version  int    `json:"version"`
	Platform string `json:"platform"`
}

// platform tells apart what can change the last digits or the compression under one version of relstudy:
// the toolchain, and processors whose exp and log round differently.
func platform() string {
	probe := sha256.New()
	for x := 0.1; x < 50; x += 0.37 {
		fmt.Fprint(probe, math.Exp(-x), math.Log(x), math.Pow(x, 1.3), x*x-x)
	}
	return fmt.Sprintf("%s %s %x", runtime.Version(), runtime.GOARCH, probe.Sum(nil)[:4])
}

// run makes all outputs of the study in dir, reading nothing outside dir but, if allowed, installed fonts.
func run(ctx context.Context, dir, out string, overrides study.Overrides, options render.Options) (*study.Results, render.Written, error) {
	s, err := study.Load(filepath.Join(dir, study.FileName), study.Options{Overrides: overrides, Confined: true})
	if err != nil {
		return nil, render.Written{}, err
	}
	results, err := study.Run(ctx, s, options.Progress)
	if err != nil {
		return nil, render.Written{}, err
	}
	written, err := render.Write(ctx, results, out, options)
	return results, written, err
}

func inTemporaryFolder(work func(dir string) error) error {
	dir, err := os.MkdirTemp("", "relstudy-")
	if err != nil {
		return err
	}
	return errors.Join(work(dir), os.RemoveAll(dir))
}

func save(dir string, files ...study.File) error {
	for _, file := range files {
		name := filepath.Join(dir, filepath.FromSlash(file.Name))
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(name, file.Data, 0o666); err != nil {
			return err
		}
	}
	return nil
}
