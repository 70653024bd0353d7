package label

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/dot2seg/dot2seg/internal/measure/font"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// A Gauge gives the size of a run of text.
type Gauge func(f *font.Font, text string) scene.Size

// Prose is a label as lines of words, ready to be broken at any width.
type Prose struct {
	source string
	lines  []paragraph
}

// A glyph is one character as it shows, written at source[from:to].
type glyph struct {
	text     string
	from, to int
	font     *font.Font
}

// A paragraph is one of the author's lines.
type paragraph struct {
	words []word
	size  scene.Size
	// mark is what breaks it, and last what must then follow its last word.
	mark, last string
}

// A word is text with no break in it. A break after it replaces source[from:to].
type word struct {
	width, space float64
	from, to     int
}

// add makes a paragraph of the glyphs. A kept one is a single word.
func (p *Prose) add(glyphs []glyph, gauge Gauge, kept bool, mark, last string) {
	if len(glyphs) == 0 {
		return
	}
	line := paragraph{size: sizeOf(glyphs, gauge), mark: mark, last: last}
	ends := []int{len(glyphs)}
	if !kept {
		ends = wordEnds(glyphs)
	}
	start := 0
	for _, end := range ends {
		ink := end
		for ink > start+1 && glyphs[ink-1].text == " " {
			ink--
		}
		w := word{width: sizeOf(glyphs[start:ink], gauge).W, from: glyphs[ink-1].to, to: glyphs[ink-1].to}
		if ink < end {
			w.space, w.from, w.to = sizeOf(glyphs[ink:end], gauge).W, glyphs[ink].from, glyphs[ink].to
		}
		// Spaces beyond a tag stay, since a tag may not be left empty.
		for i := ink + 1; i < end && glyphs[i].from == w.to; i++ {
			w.to = glyphs[i].to
		}
		line.words, start = append(line.words, w), end
	}
	p.lines = append(p.lines, line)
}

func sizeOf(glyphs []glyph, gauge Gauge) (size scene.Size) {
	var run strings.Builder
	for i, g := range glyphs {
		run.WriteString(g.text)
		if i+1 == len(glyphs) || glyphs[i+1].font != g.font {
			s := gauge(g.font, run.String())
			size = scene.Size{W: size.W + s.W, H: max(size.H, s.H)}
			run.Reset()
		}
	}
	return size
}

// wordEnds returns where Unicode allows a break (UAX #14) that is after a space or
// beside a wide character. Its breaks at hyphens and slashes would split names.
func wordEnds(glyphs []glyph) (ends []int) {
	var text strings.Builder
	for _, g := range glyphs {
		text.WriteString(g.text)
	}
	isWide := func(g glyph) bool { return g.text[0] >= utf8.RuneSelf && uniseg.StringWidth(g.text) == 2 }
	indent := slices.IndexFunc(glyphs, func(g glyph) bool { return g.text != " " })
	next, beyond := 0, 0
	for rest, state := text.String(), -1; rest != ""; {
		var segment string
		segment, rest, _, state = uniseg.FirstLineSegmentInString(rest, state)
		for beyond += len(segment); beyond > 0; next++ {
			beyond -= len(glyphs[next].text)
		}
		if beyond < 0 || next == len(glyphs) || next <= indent {
			continue
		}
		if before := glyphs[next-1]; before.text == " " || isWide(before) || isWide(glyphs[next]) {
			ends = append(ends, next)
		}
	}
	return append(ends, len(glyphs))
}

// Lines counts the author's own.
func (p *Prose) Lines() int { return len(p.lines) }

// Widths returns the width of the widest word, and that of the widest line.
func (p *Prose) Widths() (narrowest, widest float64) {
	for _, line := range p.lines {
		widest = max(widest, line.size.W)
		for _, w := range line.words {
			narrowest = max(narrowest, w.width)
		}
	}
	return narrowest, widest
}

// Break returns the label with no line wider than width, unless it is one word,
// and about how large its lines are when set under one another. It reports false
// if it broke none.
func (p *Prose) Break(width float64) (label string, size scene.Size, broken bool) {
	var out strings.Builder
	done := 0
	for _, line := range p.lines {
		starts, widest := []int(nil), line.size.W
		if widest > width {
			starts, widest = evenLines(line.words, width)
		}
		size = scene.Size{W: max(size.W, widest), H: size.H + float64(len(starts)+1)*line.size.H}
		for _, start := range starts {
			w := line.words[start-1]
			out.WriteString(p.source[done:w.from] + line.mark)
			done, broken = w.to, true
		}
		if end := line.words[len(line.words)-1]; len(starts) > 0 && line.last != "" {
			out.WriteString(p.source[done:end.from] + line.last)
			done = end.to
		}
	}
	return out.String() + p.source[done:], size, broken
}

// evenLines returns the words that start a new line, and the widest line's width. Of the
// ways with the fewest lines it takes that with the least sum of squared widths.
func evenLines(words []word, width float64) (starts []int, widest float64) {
	type way struct {
		lines, start   int
		squares, width float64
	}
	best := make([]way, len(words)+1)
	for end := 1; end <= len(words); end++ {
		length := -words[end-1].space
		for start := end - 1; start >= 0; start-- {
			length += words[start].width + words[start].space
			alone := start == end-1
			if length > width && !alone {
				break
			}
			w := way{best[start].lines + 1, start, best[start].squares + length*length, length}
			if old := best[end]; alone || w.lines < old.lines || w.lines == old.lines && w.squares < old.squares {
				best[end] = w
			}
		}
	}
	for end := len(words); end > 0; end = best[end].start {
		starts, widest = append(starts, best[end].start), max(widest, best[end].width)
	}
	slices.Reverse(starts)
	return starts[1:], widest
}
