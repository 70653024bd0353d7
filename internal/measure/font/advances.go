package font

import (
	_ "embed" // for advances.bin
	"unicode"

	"golang.org/x/text/width"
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
		return max(units, dejaVuSerif.table(bold, false).advance(r)%missing), true
	}
	switch kind := width.LookupRune(r).Kind(); {
	case r == '\r' || unicode.In(r, unicode.Mn, unicode.Cf):
		return 0, true
	case r >= 0x2E80 && r < 0x10000 && (kind == width.EastAsianWide || kind == width.EastAsianFullwidth):
		return unitsPerEm, true
	case unicode.IsLetter(r) && r < 0x10000:
		return unitsPerEm, false
	}
	return unitsPerEm * 3 / 2, false
}

// kerning returns the room that DejaVu adds between two glyphs. The pairs that
// it draws closer are left out, which errs on the safe side.
func kerning(t table, a, b rune) int {
	if t >= dejaVuMonoTable || a >= 'a' && b >= 'a' {
		return 0
	}
	pair := [2]rune{a, b}
	if t >= dejaVuSansTable {
		switch pair {
		case [2]rune{'-', 'J'}:
			return 114
		case [2]rune{'-', 'G'}, [2]rune{'-', 'Q'}, [2]rune{'-', 'O'}, [2]rune{'A', 'A'}, [2]rune{'O', '-'}, [2]rune{'Q', '-'}:
			return 75
		case [2]rune{'-', 'o'}, [2]rune{'o', '-'}, [2]rune{'L', 'A'}, [2]rune{'S', 'A'}:
			return 47
		}
		return 0
	}
	switch {
	case b == '-' && (a == 'O' || a == 'Q' || a == 'S'):
		return 75
	case b == '-' && (a == 'B' || a == 'D' || a == 'E' || a == 'G'),
		a == 'B' && (b == 'C' || b == 'G' || b == 'O'), a == 'R' && b == 'a', a == 'T' && b == 'T':
		return 47
	}
	return 0
}
