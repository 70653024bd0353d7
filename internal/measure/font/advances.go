package font

import (
	_ "embed" // for advances.bin
	"strings"
	"unicode"
)

//go:generate go run ./gen

// advances holds, for each table, a big-endian width for each rune from U+0000
// to U+05FF and from U+1E00 to U+27FF.
//
//go:embed advances.bin
var advances string

const (
	unitsPerEm  = 2048
	tableLength = 0x600 + 0xA00
	missing     = 0xFFFF
)

// table is one face's place in advances.
type table int

// The first table of each family. Bold follows it, then for the serif
// families italic and bold italic.
const (
	dejaVuSerifTable table = 0
	dejaVuSansTable  table = 4
	dejaVuMonoTable  table = 6
	timesTable       table = 7
	helveticaTable   table = 11
)

func (f family) table(bold, italic bool) table {
	var weight, slant table
	if bold {
		weight = 1
	}
	if italic {
		slant = 2
	}
	switch f {
	case dejaVuSerif:
		return dejaVuSerifTable + weight + slant
	case times:
		return timesTable + weight + slant
	case helvetica:
		return helveticaTable + weight
	case mono:
		return dejaVuMonoTable
	}
	return dejaVuSansTable + weight
}

func (t table) advance(r rune) int {
	i := int(r)
	if r >= 0x600 {
		if r < 0x1E00 || r >= 0x2800 {
			return missing
		}
		i -= 0x1E00 - 0x600
	}
	i = 2 * (int(t)*tableLength + i)
	return int(advances[i])<<8 | int(advances[i+1])
}

// substitute returns the width of a rune that the font lacks, and whether that
// is more than a generous guess.
func substitute(r rune, bold bool) (units int, sure bool) {
	if units = dejaVuSans.table(bold, false).advance(r); units != missing {
		return max(units, dejaVuSerif.table(bold, false).advance(r)%missing), false
	}
	switch {
	case r == '\r':
		return 0, true
	case isSquare(r):
		return unitsPerEm, true
	case unicode.In(r, unicode.Mn, unicode.Cf):
		return 0, false
	case unicode.IsLetter(r) && r < 0x10000:
		return unitsPerEm * 5 / 4, false
	}
	// This covers emoji, and the box of hex digits that stands for a missing glyph.
	return 2 * unitsPerEm, false
}

// isSquare is true of Kana, Han and their punctuation, in every font.
func isSquare(r rune) bool {
	return r >= 0x3000 && (r < 0x3100 || r >= 0x4E00 && r < 0xA000 || r > 0xFF00 && r <= 0xFF60)
}

// kerning returns the most room that DejaVu adds between two glyphs. The pairs
// that it draws closer are left out, which errs on the safe side.
func kerning(t table, a, b rune) int {
	if t >= dejaVuMonoTable || a > '~' {
		return 0
	}
	var followers string
	switch {
	case t < dejaVuSansTable:
		followers = serifPairs[a]
	case t == dejaVuSansTable:
		followers = sansPairs[a]
	default:
		followers = sansBoldPairs[a]
	}
	switch {
	case followers == "" || !strings.ContainsRune(followers, b):
		return 0
	case a == '-' || b == '-':
		return 114
	}
	return 57
}

// For each glyph, those that keep a greater distance after it.
var (
	serifPairs    = [128]string{'B': "-CGO", 'D': "-", 'E': "-", 'G': "-", 'O': "-", 'Q': "-", 'R': "a", 'S': "-", 'T': "T"}
	sansPairs     = [128]string{'-': "GJOQo", 'A': "A", 'L': "A", 'O': "-", 'Q': "-", 'S': "A", 'o': "-"}
	sansBoldPairs = [128]string{'A': ",.:;", 'C': "-S", 'D': "-", 'O': "-", 'P': "y", 'Q': "-", 'R': ",.", 'T': "T"}
)
