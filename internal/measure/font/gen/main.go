// Command gen writes advances.bin, the font package's table of glyph widths,
// from Debian's fonts-dejavu and fonts-liberation2.
package main

import (
	"encoding/binary"
	"flag"
	"log"
	"os"
	"path/filepath"

	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// The files and the ranges are in the order that advances.go expects.
var (
	files = []string{
		"dejavu/DejaVuSerif", "dejavu/DejaVuSerif-Bold", "dejavu/DejaVuSerif-Italic", "dejavu/DejaVuSerif-BoldItalic",
		"dejavu/DejaVuSans", "dejavu/DejaVuSans-Bold",
		"dejavu/DejaVuSansMono",
		"liberation2/LiberationSerif-Regular", "liberation2/LiberationSerif-Bold",
		"liberation2/LiberationSerif-Italic", "liberation2/LiberationSerif-BoldItalic",
		"liberation2/LiberationSans-Regular", "liberation2/LiberationSans-Bold",
	}
	ranges = [][2]rune{{0, 0x600}, {0x1E00, 0x2800}}
)

const unitsPerEm, missing = 2048, 0xFFFF

func main() {
	dir := flag.String("fonts", "/usr/share/fonts/truetype", "the folder that holds dejavu and liberation2")
	flag.Parse()
	var table []byte
	for _, name := range files {
		var err error
		if table, err = appendFace(table, filepath.Join(*dir, name+".ttf")); err != nil {
			log.Fatal(err)
		}
	}
	if err := os.WriteFile("advances.bin", table, 0o644); err != nil {
		log.Fatal(err)
	}
}

func appendFace(table []byte, path string) ([]byte, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	face, err := sfnt.Parse(data)
	if err != nil {
		return nil, err
	}
	for _, span := range ranges {
		for r := span[0]; r < span[1]; r++ {
			width := missing
			if glyph, err := face.GlyphIndex(nil, r); err == nil && glyph != 0 {
				advance, err := face.GlyphAdvance(nil, glyph, fixed.I(unitsPerEm), font.HintingNone)
				if err != nil {
					return nil, err
				}
				width = advance.Round()
			}
			table = binary.BigEndian.AppendUint16(table, uint16(width))
		}
	}
	return table, nil
}
