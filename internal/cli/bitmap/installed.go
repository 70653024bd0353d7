package bitmap

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/flopp/go-findfont"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/font/opentype/tables"
)

// installedFonts finds the characters that the built-in fonts lack. It reads no
// more of the machine's fonts than it must. The zero value is ready to use.
type installedFonts struct {
	files []*fontFile
	// found holds nil for a character that no font has.
	found map[request]*font.Face
}

// request is the first code point of a character, and whether that is an emoji.
type request struct {
	first rune
	emoji bool
}

// fontFile is the first font of a file.
type fontFile struct {
	path string
	// characters is read first, and face if it is of use. Each is tried once.
	characters                 font.Cmap
	face                       *font.Face
	triedCharacters, triedFace bool
}

// with returns a font that has c, or nil.
func (f *installedFonts) with(c request) *font.Face {
	if f.found == nil {
		f.found, f.files = map[request]*font.Face{}, listFonts()
	}
	face, known := f.found[c]
	if !known {
		face = f.search(c)
		f.found[c] = face
	}
	return face
}

// listFonts returns the machine's fonts, upright sans-serif ones first.
func listFonts() (files []*fontFile) {
	oddness := func(f *fontFile) int {
		t := typefaceOf(filepath.Base(f.path), "")
		return t.styles*len(builtIn) + int(t.family)
	}
	for _, path := range findfont.List() {
		files = append(files, &fontFile{path: path})
	}
	slices.SortStableFunc(files, func(a, b *fontFile) int { return oddness(a) - oddness(b) })
	return files
}

// search prefers a font of emoji for an emoji, and any other for the rest.
func (f *installedFonts) search(c request) *font.Face {
	for _, wanted := range []bool{c.emoji, !c.emoji} {
		for _, file := range f.files {
			if strings.Contains(strings.ToLower(filepath.Base(file.path)), "emoji") == wanted && file.draws(c.first) {
				return file.face
			}
		}
	}
	return nil
}

// draws reports whether the font has a glyph for c that we can paint.
func (f *fontFile) draws(c rune) bool {
	if !f.triedCharacters {
		f.triedCharacters = true
		f.read(f.readCharacters)
	}
	if f.characters == nil {
		return false
	}
	glyph, has := f.characters.Lookup(c)
	if has && !f.triedFace {
		f.triedFace = true
		f.read(f.readFace)
	}
	if !has || f.face == nil {
		return false
	}
	outline, _ := f.face.GlyphDataOutline(glyph)
	return len(outline.Segments) > 0 || pngOf(f.face, glyph) != nil
}

// read passes over a font that is damaged, as the next may do.
func (f *fontFile) read(parse func(*opentype.Loader)) {
	defer func() { _ = recover() }()
	file, err := os.Open(f.path)
	if err != nil {
		return
	}
	defer file.Close()
	if fonts, err := opentype.NewLoaders(file); err == nil && len(fonts) > 0 {
		parse(fonts[0])
	}
}

func (f *fontFile) readCharacters(loader *opentype.Loader) {
	raw, _ := loader.RawTable(opentype.MustNewTag("cmap"))
	if table, _, err := tables.ParseCmap(raw); err == nil {
		f.characters, _, _ = font.ProcessCmap(table, tables.FPNone)
	}
}

func (f *fontFile) readFace(loader *opentype.Loader) {
	if whole, err := font.NewFont(loader); err == nil {
		f.face = font.NewFace(whole)
	}
}

// pngOf returns the picture of a coloured glyph, or nil.
func pngOf(face *font.Face, glyph font.GID) []byte {
	if bitmap, ok := face.GlyphDataBitmap(glyph); ok && bitmap.Format == font.PNG {
		return bitmap.Data
	}
	return nil
}
