package embedded

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// imageSource finds images where dot does.
type imageSource struct{ imagePath, filePath string }

// open opens an image by the name that the graph gives it.
func (s imageSource) open(name string) (fs.File, error) {
	folders := filepath.SplitList(s.imagePath)
	switch {
	case s.filePath != "":
		folders, name = filepath.SplitList(s.filePath), name[strings.LastIndexAny(name, `/\:`)+1:]
	case len(folders) == 0 || filepath.IsAbs(name):
		return openRegular(name)
	}
	for _, folder := range folders {
		if file, err := openRegular(filepath.Join(folder, name)); err == nil {
			return file, nil
		}
	}
	return nil, fs.ErrNotExist
}

// relativeFolder is the imagepath that Graphviz is given. Its C library drops
// the slash from an absolute name, so this marks the others.
const relativeFolder = "\x01"

func (s imageSource) openForGraphviz(path string) (fs.File, error) {
	if name, relative := strings.CutPrefix(path, relativeFolder+"/"); relative {
		return s.open(name)
	}
	return s.open("/" + path)
}

// openRegular refuses a pipe or a device, which could block.
func openRegular(name string) (fs.File, error) {
	if info, err := os.Stat(name); err != nil {
		return nil, err
	} else if !info.Mode().IsRegular() {
		return nil, fs.ErrInvalid
	}
	return os.Open(name)
}
