package dotio

import (
	"io"
	"io/fs"
	"slices"
	"strings"
	"sync"
)

// source is one input, decoded to UTF-8.
type source struct {
	name, text string
	// legacy is the input as it came, if that was in a legacy encoding, and
	// braces maps the offset after each closing brace of text to its own.
	legacy string
	braces map[int]int
	// guesses holds the offset of the first character on each line that was
	// taken for Windows-1252.
	guesses []uint32
	// linesBefore and columnsBefore place a piece within its stream.
	linesBefore, columnsBefore int

	// coded is set if the text is one graph in a format other than DOT.
	coded *coded

	once  sync.Once
	lines []uint32
}

func (s *source) lineStarts() []uint32 {
	s.once.Do(func() {
		s.lines = []uint32{0}
		for i := range len(s.text) {
			if s.text[i] == '\n' {
				s.lines = append(s.lines, uint32(i+1))
			}
		}
	})
	return s.lines
}

func (s *source) firstGuess(from, to int) (at uint32, ok bool) {
	if i, _ := slices.BinarySearch(s.guesses, uint32(from)); i < len(s.guesses) && int(s.guesses[i]) < to {
		return s.guesses[i], true
	}
	return 0, false
}

// original returns text[from:to] in the encoding that it may declare.
func (s *source) original(from, to int) []byte {
	if s == nil {
		return nil
	}
	if s.coded != nil {
		return []byte(s.coded.graph(&Options{}).String())
	}
	start, knownStart := s.braces[from]
	end, knownEnd := s.braces[to]
	if knownStart && knownEnd {
		return []byte(s.legacy[start:end])
	}
	return []byte(s.text[from:to])
}

// sizeOf returns the size of r, or any size beyond the limit, or 0 if r does not know it.
func sizeOf(r io.Reader, limit int) (size int) {
	switch r := r.(type) {
	case interface{ Len() int }:
		size = r.Len()
	case interface{ Stat() (fs.FileInfo, error) }:
		if info, err := r.Stat(); err == nil && info.Mode().IsRegular() {
			size = int(min(info.Size(), int64(limit)+1))
		}
	}
	return size
}

// readAll returns all of r, up to a limit. It copies the bytes once if it is
// told their number, and twice if size is 0.
func readAll(r io.Reader, size, limit int) (string, error) {
	if size > limit {
		return "", &LimitError{Limit: LimitBytes, Max: limit}
	}
	var chunks []string
	buffer := make([]byte, min(max(size, 4<<10), 64<<10))
	for total, want := 0, size+1; ; want = min(max(total, 4<<10), 4<<20) {
		var chunk strings.Builder
		chunk.Grow(want)
		got, err := io.CopyBuffer(&chunk, io.LimitReader(r, int64(want)), buffer)
		if err != nil {
			return "", err
		}
		if total += int(got); total > limit {
			return "", &LimitError{Limit: LimitBytes, Max: limit}
		}
		chunks = append(chunks, chunk.String())
		if int(got) < want {
			return strings.Join(chunks, ""), nil
		}
		if total >= 64<<10 && len(buffer) < 64<<10 {
			buffer = make([]byte, 64<<10)
		}
	}
}
