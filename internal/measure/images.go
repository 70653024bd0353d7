package measure

import (
	"bytes"
	"encoding/binary"
	"io"
	"math"
	"os"
	"path/filepath"

	"github.com/dot2seg/dot2seg/internal/scene"
)

type images struct {
	// toldSizes holds what Graphviz said, which is zero for an image that it cannot read.
	imageSizes, toldSizes map[string]scene.Size
}

// image returns the size of an image file.
func (m *measurer) image(name string) scene.Size {
	size, known := m.imageSizes[name]
	if known {
		return size
	}
	if size, known = m.toldSizes[name]; !known {
		size = m.readImage(name)
	}
	if size.IsZero() {
		m.warn(m.place(), "cannot read the image %.80q, so it gets no room; check its path, or imagepath", name)
	}
	if m.imageSizes == nil {
		m.imageSizes = map[string]scene.Size{}
	}
	m.imageSizes[name] = size
	return size
}

// readImage sizes a PNG, GIF or JPEG, and has Graphviz asked about other formats.
// A Graphviz that is not the usual one may have other files, so it is asked about all.
func (m *measurer) readImage(name string) (size scene.Size) {
	const guess, defaultDPI = 2 * pointsPerInch, 96
	header, found := readHeader(name, m.g.Attrs().Get("imagepath"))
	width, height, sized := pixelSize(header)
	if sized {
		dpi := m.points(lookup(m.g.Attrs(), "dpi"), m.points(lookup(m.g.Attrs(), "resolution"), 0, 0), 0)
		if dpi < 1 {
			dpi = defaultDPI
		}
		size = scene.Size{W: math.Ceil(float64(width) * pointsPerInch / dpi), H: math.Ceil(float64(height) * pointsPerInch / dpi)}
	} else if found {
		size = scene.Size{W: guess, H: guess}
	}
	if m.opt.givenGraphviz() || found && !sized {
		m.doubt(question{image: name})
	}
	return size
}

// readHeader returns the start of the file that Graphviz would find.
func readHeader(name, searchPath string) (header []byte, found bool) {
	const enough = 1 << 18 // a JPEG's size may follow a thumbnail
	paths := []string{name}
	if searchPath != "" && !filepath.IsAbs(name) {
		paths = nil
		for _, dir := range filepath.SplitList(searchPath) {
			paths = append(paths, filepath.Join(dir, name))
		}
	}
	for _, path := range paths {
		// Opening a pipe or a device could block.
		if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
			continue
		}
		if file, err := os.Open(path); err == nil {
			header, err = io.ReadAll(io.LimitReader(file, enough))
			file.Close()
			return header, err == nil
		}
	}
	return nil, false
}

func pixelSize(header []byte) (width, height int, ok bool) {
	switch {
	case len(header) >= 24 && bytes.HasPrefix(header, []byte("\x89PNG\r\n\x1a\n")):
		return int(binary.BigEndian.Uint32(header[16:])), int(binary.BigEndian.Uint32(header[20:])), true
	case len(header) >= 10 && bytes.HasPrefix(header, []byte("GIF8")):
		return int(binary.LittleEndian.Uint16(header[6:])), int(binary.LittleEndian.Uint16(header[8:])), true
	case bytes.HasPrefix(header, []byte("\xff\xd8")):
		return jpegSize(header[2:])
	}
	return 0, 0, false
}

// jpegSize walks the segments up to the start of a frame.
func jpegSize(rest []byte) (width, height int, ok bool) {
	const baseline, progressive = 0xC0, 0xC2
	for len(rest) >= 9 && rest[0] == 0xFF {
		if rest[1] >= baseline && rest[1] <= progressive {
			return int(binary.BigEndian.Uint16(rest[7:])), int(binary.BigEndian.Uint16(rest[5:])), true
		}
		rest = rest[min(len(rest), 2+int(binary.BigEndian.Uint16(rest[2:]))):]
	}
	return 0, 0, false
}
