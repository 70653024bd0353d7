package main

import (
	"errors"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
)

// destination is somewhere to write. A regular file is written under a
// temporary name beside it, and takes its own only on commit.
type destination struct {
	name string
	file *os.File
	// target is the file to replace, or "" for what is written directly.
	target  string
	release func()
	written bool
	// err is the first error of a write.
	err error
}

// create opens a destination; "-" is standard output.
func create(name string) (*destination, error) {
	if name == "-" || name == "/dev/stdout" {
		return &destination{name: "standard output", file: os.Stdout}, nil
	}
	d := &destination{name: name}
	return d, fileError(name, d.open())
}

func (d *destination) open() error {
	old, err := os.Stat(d.name)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if old != nil {
		// This also finds out whether the file may be written at all.
		if d.file, err = os.OpenFile(d.name, os.O_WRONLY|os.O_APPEND, 0); err != nil {
			return err
		}
		if !old.Mode().IsRegular() || d.name == "/dev/stderr" || strings.HasPrefix(d.name, "/dev/fd/") {
			return nil
		}
		d.file.Close()
	}
	if d.target, err = followLinks(d.name); err != nil {
		return err
	}
	folder, _ := filepath.Split(d.target)
	temporary := folder + ".dot2seg-" + strconv.FormatUint(rand.Uint64(), 36)
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = old.Mode().Perm()
	}
	d.release, err = guard(func() (err error) {
		d.file, err = os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
		return err
	}, d.remove)
	if err == nil && old != nil {
		// Undo the umask. Some file systems have no modes, which is no failure.
		_ = d.file.Chmod(mode)
	}
	return err
}

// followLinks returns the file that name leads to, which need not exist.
func followLinks(name string) (string, error) {
	for range 40 {
		if info, _ := os.Lstat(name); info == nil || info.Mode()&fs.ModeSymlink == 0 {
			return name, nil
		}
		next, err := os.Readlink(name)
		if err != nil {
			return "", err
		}
		if folder, _ := filepath.Split(name); !filepath.IsAbs(next) {
			next = folder + next
		}
		name = next
	}
	return "", syscall.ELOOP
}

func (d *destination) Write(p []byte) (int, error) {
	if d.err != nil {
		return 0, d.err
	}
	n, err := d.file.Write(p)
	d.written, d.err = d.written || n > 0, fileError(d.name, err)
	return n, d.err
}

// close puts the file in place if keep is set and every write succeeded, and
// otherwise leaves what was there before.
func (d *destination) close(keep bool) error {
	if d.file == os.Stdout {
		return d.err
	}
	err := d.file.Close()
	if d.target != "" {
		defer d.release()
		if keep = keep && d.err == nil && err == nil; keep {
			err = os.Rename(d.file.Name(), d.target)
		}
		if !keep || err != nil {
			d.remove()
		}
	}
	if d.err != nil {
		return d.err
	}
	return fileError(d.name, err)
}

func (d *destination) remove() {
	// Windows cannot remove an open file.
	d.file.Close()
	os.Remove(d.file.Name())
}

// writeFile writes content to one destination, whole or not at all.
func writeFile(name string, content io.WriterTo) error {
	d, err := create(name)
	if err != nil {
		return err
	}
	_, err = content.WriteTo(d)
	if closing := d.close(err == nil); closing != nil {
		return closing
	}
	return err
}

// destinations are written together.
type destinations []*destination

func createAll(names []string) (destinations, error) {
	var all destinations
	for _, name := range names {
		d, err := create(name)
		if err != nil {
			return nil, errors.Join(err, all.close(false))
		}
		all = append(all, d)
	}
	return all, nil
}

func (all destinations) Write(p []byte) (int, error) {
	for _, d := range all {
		if n, err := d.Write(p); err != nil {
			return n, err
		}
	}
	return len(p), nil
}

// close keeps all or, after a failure, none of the rest.
func (all destinations) close(keep bool) (first error) {
	for _, d := range all {
		keep = keep && d.err == nil
	}
	for _, d := range all {
		if err := d.close(keep && first == nil); first == nil {
			first = err
		}
	}
	return first
}
