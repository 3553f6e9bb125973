package folder

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
)

// step is one rename or removal. Planning again after any number of them gives the rest.
type step func() error

func (f *Folder) install(manifest Manifest) error {
	steps, err := f.plan(manifest)
	if err != nil {
		return err
	}
	for _, step := range steps {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}

func (f *Folder) plan(next Manifest) ([]step, error) {
	previous, err := ReadManifest(f.root.FS(), ManifestName)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, f.inTheWay(ManifestName)
	}
	var steps []step
	written, wanted := hashes(previous.Outputs), hashes(next.Outputs)
	for _, entry := range next.Outputs {
		more, err := f.replace(entry, written[entry.Path])
		if err != nil {
			return nil, err
		}
		steps = append(steps, more...)
	}
	for _, entry := range previous.Outputs {
		if _, stays := wanted[entry.Path]; !stays {
			steps = append(steps, func() error { return f.retire(entry) })
		}
	}
	return append(steps, func() error { return f.root.Rename(stagedManifest, ManifestName) }), nil
}

// present is the hash of what stands at name: empty for nothing, and no hash for what is not a plain file.
func (f *Folder) present(name string) (string, error) {
	info, err := f.root.Lstat(name)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return "", nil
	case err != nil:
		return "", err
	case !info.Mode().IsRegular():
		return "not a file", nil
	}
	return Hash(f.root.FS(), name)
}

// replace plans one output. written is the hash that the previous run left there, if it wrote that file.
func (f *Folder) replace(entry Entry, written string) ([]step, error) {
	staged := path.Join(staging, entry.Path)
	if _, err := f.root.Lstat(staged); err != nil {
		return nil, nil // an interrupted run moved it already
	}
	move := func() error {
		if err := f.root.MkdirAll(path.Dir(entry.Path), 0o777); err != nil {
			return err
		}
		return f.root.Rename(staged, entry.Path)
	}
	switch present, err := f.present(entry.Path); {
	case err != nil:
		return nil, err
	case present == entry.SHA256:
		return nil, nil
	case present == "" || present == written:
		return []step{move}, nil
	case written == "":
		return nil, f.inTheWay(entry.Path)
	}
	return []step{func() error { return f.setAside(entry.Path) }, move}, nil
}

func (f *Folder) inTheWay(name string) error {
	return fmt.Errorf("%s is in the way: no manifest says that relstudy wrote it\n  hint: move or delete it, or choose another folder with -o", filepath.Join(f.dir, name))
}

// setAside keeps an output that somebody edited.
func (f *Folder) setAside(name string) error {
	kept := name + ".edited"
	for n := 2; ; n++ {
		if _, err := f.root.Lstat(kept); err != nil {
			break
		}
		kept = fmt.Sprintf("%s.edited-%d", name, n)
	}
	f.Warnings = append(f.Warnings, fmt.Sprintf("%s had been changed since it was written, and is kept as %s", name, kept))
	return f.root.Rename(name, kept)
}

// retire removes an output of the previous run, unless somebody has made it their own.
func (f *Folder) retire(entry Entry) error {
	present, err := f.present(entry.Path)
	if err != nil || present == "" {
		return nil // gone, or not in this folder at all
	}
	if present != entry.SHA256 {
		f.Warnings = append(f.Warnings, entry.Path+" no longer belongs to the report, but is kept since it had been changed")
		return nil
	}
	if err := f.root.Remove(entry.Path); err != nil {
		return err
	}
	if parent := path.Dir(entry.Path); parent != "." {
		_ = f.root.Remove(parent) // succeeds only if that was its last file
	}
	return nil
}
