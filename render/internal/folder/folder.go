// Package folder replaces the files of one run by those of the next, whole or not at all.
//
// Files are first written to a staging folder inside the output folder. Writing the manifest there is the
// point of no return: before it, the staging folder is rubbish and the old files are untouched; after it,
// the files are renamed into place, manifest last, and the next run finishes that if a kill interrupts it.
package folder

import (
	"bufio"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"sync"
)

const (
	staging        = ".relstudy-staging"
	stagedManifest = staging + "/" + ManifestName
)

// Folder is an output folder, locked against other runs until Close.
type Folder struct {
	// Warnings tell of files that a user had changed.
	Warnings []string

	dir     string
	root    *os.Root // no name, from a study or an old manifest, can lead out of it
	unlock  func() error
	created bool

	mutex  sync.Mutex
	staged []Entry
}

// Open makes the folder if need be, waits for any other run in it, and mends what a killed one left.
func Open(ctx context.Context, dir string) (*Folder, error) {
	_, err := os.Stat(dir)
	f := &Folder{dir: dir, created: errors.Is(err, fs.ErrNotExist)}
	if f.unlock, err = lock(ctx, dir); err != nil {
		return nil, err
	}
	if f.root, err = os.OpenRoot(dir); err != nil {
		return nil, errors.Join(err, f.unlock())
	}
	if unfinished, readErr := ReadManifest(f.root.FS(), stagedManifest); readErr == nil {
		err = f.install(unfinished)
	}
	if err == nil {
		err = f.root.RemoveAll(staging)
	}
	if err != nil {
		return nil, errors.Join(err, f.Close())
	}
	return f, nil
}

// Stage writes one file, which stays out of sight until Commit. It is safe for concurrent use.
func (f *Folder) Stage(name string, write func(io.Writer) error) error {
	hash, err := f.write(path.Join(staging, name), write)
	if err != nil {
		return err
	}
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.staged = append(f.staged, Entry{Path: name, SHA256: hash})
	return nil
}

func (f *Folder) write(name string, write func(io.Writer) error) (string, error) {
	if err := f.root.MkdirAll(path.Dir(name), 0o777); err != nil {
		return "", err
	}
	file, err := f.root.Create(name)
	if err != nil {
		return "", err
	}
	hash := sha256.New()
	buffer := bufio.NewWriterSize(io.MultiWriter(file, hash), 64<<10)
	if err = write(buffer); err == nil {
		err = buffer.Flush()
	}
	return fmt.Sprintf("%x", hash.Sum(nil)), errors.Join(err, file.Close())
}

// Commit puts the staged files in place under a manifest, to which it adds the outputs.
func (f *Folder) Commit(manifest Manifest) error {
	if err := f.seal(&manifest); err != nil {
		return err
	}
	return f.install(manifest)
}

// seal passes the point of no return, unless a file of somebody else's is in the way.
func (f *Folder) seal(manifest *Manifest) error {
	manifest.Version = 1
	manifest.Outputs = slices.SortedFunc(slices.Values(f.staged), func(a, b Entry) int { return strings.Compare(a.Path, b.Path) })
	if _, err := f.plan(*manifest); err != nil {
		return err
	}
	const partial = stagedManifest + ".partial"
	_, err := f.write(partial, func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		return encoder.Encode(manifest)
	})
	if err != nil {
		return err
	}
	return f.root.Rename(partial, stagedManifest)
}

// Close discards what was staged but not committed, and lets the next run in.
func (f *Folder) Close() error {
	var err error
	if _, unsealed := f.root.Lstat(stagedManifest); unsealed != nil {
		err = f.root.RemoveAll(staging)
	}
	err = errors.Join(err, f.root.Close(), f.unlock())
	if f.created {
		_ = os.Remove(f.dir) // succeeds only if the run left nothing
	}
	return err
}
