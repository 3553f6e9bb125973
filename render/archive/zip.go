package archive

import (
	"archive/zip"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"time"
)

// Limits on an archive. Real contents shrink some twentyfold at most, and only a bomb far more.
const (
	maxEntries    = 10_000
	maxUnpacked   = 2 << 30
	maxRatio      = 200
	freeOfRatio   = 32 << 20 // unpacked bytes below which the ratio does not matter
	zipComment    = "relstudy archive"
	notAnArchive  = "give a zip file that  relstudy archive  wrote"
	unsafeArchive = "relstudy does not write such archives: ask its sender for a new one"
)

func refuseForeignFile(zipPath string) error {
	if _, err := os.Lstat(zipPath); errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if existing, err := zip.OpenReader(zipPath); err == nil {
		ours := existing.Comment == zipComment
		if err := existing.Close(); err != nil || ours {
			return err
		}
	}
	return fmt.Errorf("%s is in the way: it is not an archive that relstudy wrote\n  hint: move it, or name another file with -o", zipPath)
}

// writeZip packs all files in the order of their names, with nothing of the clock or the machine.
func writeZip(ctx context.Context, zipPath string, files fs.FS) (err error) {
	if err := os.MkdirAll(filepath.Dir(zipPath), 0o777); err != nil {
		return err
	}
	partial, err := os.CreateTemp(filepath.Dir(zipPath), ".relstudy-*.zip")
	if err != nil {
		return err
	}
	defer func() {
		if err != nil {
			err = errors.Join(err, os.Remove(partial.Name()))
		}
	}()
	if err := errors.Join(compress(ctx, partial, files), partial.Chmod(0o644), partial.Close()); err != nil {
		return err
	}
	// An archive that Verify would refuse proves nothing.
	if err := withZip(partial.Name(), func([]*zip.File) error { return nil }); err != nil {
		return fmt.Errorf("the archive would be too large to verify\n  hint: give the study shorter grids\n%w", err)
	}
	return os.Rename(partial.Name(), zipPath)
}

func compress(ctx context.Context, w io.Writer, files fs.FS) error {
	archive := zip.NewWriter(w)
	err := fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err = errors.Join(err, ctx.Err()); err != nil || entry.IsDir() {
			return err
		}
		header := &zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Date(1980, 1, 2, 0, 0, 0, 0, time.UTC)}
		header.SetMode(0o644)
		to, err := archive.CreateHeader(header)
		if err != nil {
			return err
		}
		from, err := files.Open(name)
		if err != nil {
			return err
		}
		_, err = io.Copy(to, from)
		return errors.Join(err, from.Close())
	})
	return errors.Join(err, archive.SetComment(zipComment), archive.Close())
}

// withZip hands over an archive's files once all its entries are found harmless.
func withZip(zipPath string, use func([]*zip.File) error) error {
	info, err := os.Stat(zipPath)
	if err != nil {
		return fmt.Errorf("%s cannot be read: %w\n  hint: %s", zipPath, errors.Unwrap(err), notAnArchive)
	}
	archive, err := zip.OpenReader(zipPath)
	if archive == nil {
		return fmt.Errorf("%s is not a whole zip file: %w\n  hint: %s", zipPath, err, notAnArchive)
	}
	files, err := harmless(archive.File, uint64(info.Size()))
	if err != nil {
		err = fmt.Errorf("%s is refused: %w\n  hint: %s", zipPath, err, unsafeArchive)
	} else {
		err = use(files)
	}
	return errors.Join(err, archive.Close())
}

// harmless trusts the declared sizes, since the zip reader fails on an entry that exceeds its own.
func harmless(entries []*zip.File, packed uint64) ([]*zip.File, error) {
	if len(entries) > maxEntries {
		return nil, fmt.Errorf("it has %d entries, and the limit is %d", len(entries), maxEntries)
	}
	var files []*zip.File
	var total uint64
	seen := map[string]bool{}
	for _, entry := range entries {
		name := strings.TrimSuffix(entry.Name, "/")
		total += min(entry.UncompressedSize64, maxUnpacked+1)
		switch mode := entry.Mode(); {
		case !fs.ValidPath(name) || !filepath.IsLocal(name) || strings.ContainsAny(name, "\\\x00") || len(name) > 1 && name[1] == ':':
			return nil, fmt.Errorf("the entry %q leads outside the archive", entry.Name)
		case !mode.IsRegular() && !mode.IsDir():
			return nil, fmt.Errorf("the entry %q is a link or a device, not a file", entry.Name)
		case seen[strings.ToLower(name)]:
			return nil, fmt.Errorf("the entry %q is there twice", entry.Name)
		case total > maxUnpacked || total > freeOfRatio && total/maxRatio > packed:
			return nil, fmt.Errorf("it is too large: with %q it unpacks to over %d MB, and the limit is %d MB or %d times its size", entry.Name, total>>20, maxUnpacked>>20, maxRatio)
		case mode.IsRegular():
			files = append(files, entry)
			seen[strings.ToLower(name)] = true
		}
	}
	return files, nil
}

// unpack writes the files below dir and returns their names.
func unpack(ctx context.Context, files []*zip.File, dir string) ([]string, error) {
	var names []string
	for _, file := range files {
		if err := errors.Join(ctx.Err(), extract(file, filepath.Join(dir, filepath.FromSlash(file.Name)))); err != nil {
			return nil, fmt.Errorf("the entry %q cannot be unpacked: %w\n  hint: fetch the archive again", file.Name, err)
		}
		names = append(names, path.Clean(file.Name))
	}
	return names, nil
}

func extract(file *zip.File, target string) error {
	if err := os.MkdirAll(filepath.Dir(target), 0o777); err != nil {
		return err
	}
	from, err := file.Open()
	if err != nil {
		return err
	}
	to, err := os.OpenFile(target, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil {
		_, err = io.Copy(to, from)
		err = errors.Join(err, to.Close())
	}
	return errors.Join(err, from.Close())
}
