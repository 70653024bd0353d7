package dotio_test

import (
	"errors"
	"testing"
	"unicode/utf8"

	"github.com/dot2seg/dot2seg/dotio"
)

// FuzzRead checks that any input gives located errors, or graphs that survive
// being annotated, written and read again.
func FuzzRead(f *testing.F) {
	for _, c := range languageCases {
		f.Add(c.text)
	}
	for _, c := range errorCases {
		f.Add(c.text)
	}
	for seed := range uint64(10) {
		f.Add(generate(seed))
	}
	f.Add("graph{charset=big5 \xb3\x5c}\rgraph{\xe9}")
	f.Add("\xff\xfeg\x00r\x00a\x00p\x00h\x00{\x00}\x00")
	f.Fuzz(func(t *testing.T, text string) {
		graphs, faults := readAll(text, dotio.Options{Limits: dotio.Limits{Edges: 2000}})
		for _, g := range graphs {
			for _, warning := range g.Warnings() {
				faults = append(faults, warning)
			}
			if len(g.Source()) == 0 || !utf8.ValidString(g.String()) {
				t.Errorf("source %q, output %q", g.Source(), g)
			}
			checkRoundTrip(t, g)
			checkAnnotation(t, g)
		}
		for _, err := range faults {
			var syntax *dotio.Error
			var limit *dotio.LimitError
			located := errors.As(err, &limit) || errors.As(err, &syntax) && syntax.Pos.Column() > 0 && utf8.ValidString(syntax.Pos.Excerpt())
			if !located || !utf8.ValidString(err.Error()) {
				t.Errorf("unfit error %q", err)
			}
		}
	})
}
