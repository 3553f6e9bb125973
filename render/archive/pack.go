package archive

import (
	"context"
	"os"
	"path/filepath"
	"slices"

	"github.com/relstudy/relstudy/render"
	"github.com/relstudy/relstudy/render/internal/folder"
	"github.com/relstudy/relstudy/study"
)

// Pack writes the archive of a study to a zip file, and returns the run's warnings. The outputs come from
// the packed copy of the study, so they are what the archive itself gives. The same study gives the same
// bytes. A file at that path is replaced only if it is such an archive.
func Pack(ctx context.Context, s *study.Study, zipPath string, progress study.Progress) (warnings []string, err error) {
	if err := refuseForeignFile(zipPath); err != nil {
		return nil, err
	}
	err = inTemporaryFolder(func(dir string) error {
		results, written, err := assemble(ctx, s, nil, dir, render.Options{Progress: progress})
		if err == nil && len(written.InstalledFonts) > 0 {
			// The fonts that this computer lent become the study's own.
			if err = os.RemoveAll(dir); err == nil {
				results, written, err = assemble(ctx, s, written.InstalledFonts, dir, render.Options{Progress: progress, NoInstalledFonts: true})
			}
		}
		if err != nil {
			return err
		}
		warnings = slices.Concat(results.Warnings, written.Warnings)
		manifest, err := folder.ReadManifest(os.DirFS(dir), manifestPath)
		if err != nil {
			return err
		}
		notes, err := describe(results.Study, manifest)
		if err != nil {
			return err
		}
		if err := save(dir, notes...); err != nil {
			return err
		}
		return writeZip(ctx, zipPath, os.DirFS(dir))
	})
	return warnings, err
}

const manifestPath = outputsFolder + "/" + folder.ManifestName

func assemble(ctx context.Context, s *study.Study, fonts []study.File, dir string, options render.Options) (*study.Results, render.Written, error) {
	// out is where running the unpacked study will write.
	files, err := s.Bundle([]string{outputsFolder, "out", labelName, readmeName, crateName}, fonts)
	if err == nil {
		err = save(dir, files...)
	}
	if err != nil {
		return nil, render.Written{}, err
	}
	return run(ctx, dir, filepath.Join(dir, outputsFolder), s.Overrides, options)
}
