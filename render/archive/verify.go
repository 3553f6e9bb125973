package archive

import (
	"archive/zip"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/relstudy/relstudy/render"
	"github.com/relstudy/relstudy/render/internal/folder"
	"github.com/relstudy/relstudy/study"
)

// Outcome is what running an archive again shows.
type Outcome int

// The outcomes.
const (
	Different   Outcome = iota // a hash or a result does not hold
	SameNumbers                // under another version or platform, every number is within Tolerance
	Identical                  // every output is the same, byte for byte
)

// Tolerance is the relative difference up to which two versions or platforms give the same number.
const Tolerance = 1e-5

// Verdict is the outcome with its grounds.
type Verdict struct {
	Outcome     Outcome
	MadeBy      string   // the version and platform that packed the archive
	Outputs     int      // how many the archive has
	Differences []string // each starts with the file's name
	// Uncompared lists, for SameNumbers, the reports and figures whose bytes differ. Their hashes hold, but
	// only the same version on the same platform can show that they follow from the inputs.
	Uncompared []string
}

// Verify checks an archive's hashes, runs its study again and compares the outputs. It reads and writes
// only a temporary folder. An error means that the archive was refused or its study could not be run.
func Verify(ctx context.Context, zipPath string, progress study.Progress) (verdict Verdict, err error) {
	err = withZip(zipPath, func(files []*zip.File) error {
		return inTemporaryFolder(func(dir string) error {
			v := verifier{unpacked: filepath.Join(dir, "archive"), rerun: filepath.Join(dir, "rerun"), progress: progress}
			if err := v.verify(ctx, files); err != nil {
				return relocated{err, v.unpacked + string(filepath.Separator), zipPath}
			}
			verdict = v.Verdict
			return nil
		})
	})
	return verdict, err
}

// relocated is an error that names the archive in place of the temporary folder.
type relocated struct {
	error
	folder, zipPath string
}

func (r relocated) Error() string {
	return r.zipPath + ": " + strings.ReplaceAll(r.error.Error(), r.folder, "")
}

func (r relocated) Unwrap() error { return r.error }

type verifier struct {
	Verdict
	unpacked, rerun string
	progress        study.Progress
	manifest        folder.Manifest
	exact           bool // the archive was made by this version on this platform
}

func (v *verifier) verify(ctx context.Context, files []*zip.File) error {
	names, err := unpack(ctx, files, v.unpacked)
	if err != nil {
		return err
	}
	if err := v.readDescription(); err != nil {
		return err
	}
	if v.checkHashes(names); v.Differences != nil {
		return nil
	}
	options := render.Options{NoInstalledFonts: true, Progress: v.progress}
	results, _, err := run(ctx, v.unpacked, filepath.Join(v.rerun, outputsFolder), v.manifest.Options.Overrides, options)
	if err != nil {
		return err
	}
	return v.compareWithRerun(results.Study, names)
}

func (v *verifier) readDescription() error {
	var made label
	content, err := fs.ReadFile(os.DirFS(v.unpacked), labelName)
	if err != nil || json.Unmarshal(content, &made) != nil || made.Version < 1 {
		return fmt.Errorf("it has no readable %s at its top\n  hint: %s", labelName, notAnArchive)
	}
	if made.Version > formatVersion {
		return fmt.Errorf("it is of version %d, and this relstudy reads up to version %d\n  hint: install a newer relstudy", made.Version, formatVersion)
	}
	if v.manifest, err = folder.ReadManifest(os.DirFS(v.unpacked), manifestPath); err != nil {
		return fmt.Errorf("%s cannot be read: %w\n  hint: %s", manifestPath, err, notAnArchive)
	}
	v.MadeBy, v.Outputs = fmt.Sprintf("relstudy %s (%s)", v.manifest.Relstudy, made.Platform), len(v.manifest.Outputs)
	v.exact = v.manifest.Relstudy == render.Version() && made.Platform == platform()
	return nil
}

func (v *verifier) differs(name, how string) { v.Differences = append(v.Differences, name+": "+how) }

func (v *verifier) checkHashes(names []string) {
	listed := slices.Clone(v.manifest.Inputs)
	for _, output := range v.manifest.Outputs {
		listed = append(listed, folder.Entry{Path: outputsFolder + "/" + output.Path, SHA256: output.SHA256})
	}
	known := map[string]bool{manifestPath: true, labelName: true, readmeName: true, crateName: true}
	for _, entry := range listed {
		known[entry.Path] = true
		if !slices.Contains(names, entry.Path) {
			v.differs(entry.Path, "the manifest lists it, but the archive lacks it")
		} else if hash, err := folder.Hash(os.DirFS(v.unpacked), entry.Path); err != nil || hash != entry.SHA256 {
			v.differs(entry.Path, "its SHA-256 is not the one in the manifest")
		}
	}
	for _, name := range names {
		if !known[name] {
			v.differs(name, "it is in the archive, but not in the manifest")
		}
	}
}

func (v *verifier) compareWithRerun(s *study.Study, names []string) error {
	manifest, err := folder.ReadManifest(os.DirFS(v.rerun), manifestPath)
	if err != nil {
		return err
	}
	notes, err := describe(s, manifest)
	if err = errors.Join(err, save(v.rerun, notes...)); err != nil {
		return err
	}
	// Without these two, a forged version could leave nothing to compare.
	required := []string{"results.json", "tables/data.csv"}
	if v.exact {
		required = nil
		for _, output := range manifest.Outputs {
			required = append(required, output.Path)
		}
	}
	for _, name := range required {
		if name = path.Join(outputsFolder, name); !slices.Contains(names, name) {
			v.differs(name, "the study gives it, but the archive lacks it")
		}
	}
	v.Outcome = Identical
	for _, output := range v.manifest.Outputs {
		v.compare(path.Join(outputsFolder, output.Path))
	}
	if v.exact && v.Differences == nil {
		v.compare(manifestPath)
		v.compare(readmeName)
		v.compare(crateName)
	}
	if v.Differences != nil {
		v.Outcome = Different
	}
	return nil
}

func (v *verifier) compare(name string) {
	archived, rerun := os.DirFS(v.unpacked), os.DirFS(v.rerun)
	before, _ := folder.Hash(archived, name) // a missing file has no hash, and so differs
	after, err := folder.Hash(rerun, name)
	if before == after {
		return
	}
	v.Outcome = SameNumbers
	tolerance := Tolerance
	if v.exact {
		tolerance = 0
	}
	compareNumbers := comparerOf(name)
	switch {
	case err != nil && (v.exact || compareNumbers != nil):
		v.differs(name, "the study does not give this file")
	case compareNumbers != nil:
		if how := firstDifference(archived, rerun, name, compareNumbers, tolerance); how != "" {
			v.differs(name, how)
		} else if v.exact {
			v.differs(name, "its bytes are not those that the study gives")
		}
	case v.exact:
		v.differs(name, "its bytes are not those that the study gives")
	default:
		v.Uncompared = append(v.Uncompared, name)
	}
}
