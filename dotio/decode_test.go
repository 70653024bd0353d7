package dotio_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/dot2seg/dot2seg/dotio"
)

func TestSavedInOtherWays(t *testing.T) {
	const clean = "// menu\ndigraph G {\n  café -> b [label=\"5 € \\\nnet\"] // end\n  /* two\n  lines */\n}\n"
	variants := map[string]string{
		"CRLF":            strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":              strings.ReplaceAll(clean, "\n", "\r"),
		"trailing blanks": strings.ReplaceAll(clean, "end\n", "end \t\n") + "\n\n",
		"DOS end of file": clean + "\x1a",
		"no-break spaces": strings.NewReplacer("  c", "\u00a0\u00a0c", " -> ", "\u00a0->\u00a0", "h G", "h\u00a0G").Replace(clean),
	}
	for name, e := range map[string]encoding.Encoding{
		"UTF-8 with a mark":    unicode.UTF8BOM,
		"UTF-16LE with a mark": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE with a mark": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16LE":             unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE":             unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE with a mark": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"UTF-32BE":             utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
		"Windows-1252":         charmap.Windows1252,
	} {
		text, err := e.NewEncoder().String(clean)
		if err != nil {
			t.Fatal(err)
		}
		variants[name] = text
		if source := string(parse(t, text).Source()); strings.HasPrefix(name, "UTF") && source != clean {
			t.Errorf("%s: Graphviz would be given %q", name, source)
		}
	}
	want := parse(t, clean).String()
	for name, text := range variants {
		if got := parse(t, text).String(); got != want {
			t.Errorf("%s: got\n%s\nwant\n%s", name, got, want)
		}
	}
}

func TestCharset(t *testing.T) {
	for text, want := range map[string]string{
		"graph { charset=latin1; caf\xe9 }":        "[charset=UTF-8] café",
		"graph { charset=latin1; café }":           "[charset=UTF-8] café",
		"graph { charset=utf8; café }":             "[charset=utf8] café",
		"graph { 漢字 é caf\xe9 }":                   "漢字 é café",
		"graph { \xc9\xbb \xe9\xe9 }":              "É» éé",
		"graph { charset=\"Big-5\"; \"\xb3\x5c\"}": "[charset=UTF-8] 許",
		"graph { a\u00a0b [label=\u00a0] }":        "a\u00a0b[label=\u00a0]",
		"graph { a [label=\"x\ry\"] }":             "a[label=x\ry]",
	} {
		g := parse(t, text)
		if got := meaning(g); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
		if got := string(g.Source()); got != text {
			t.Errorf("source is %q, want %q", got, text)
		}
		checkRoundTrip(t, g)
	}
}

func TestEachGraphKeepsItsOwnBytes(t *testing.T) {
	parts := []string{"graph { charset=latin1 \xe9\xe9 }", "\n\ufeffgraph { é }", "\ngraph { \x80 } // \xe9\n"}
	graphs, faults := readAll(strings.Join(parts, ""), dotio.Options{})
	if len(graphs) != len(parts) || faults != nil {
		t.Fatal(len(graphs), faults)
	}
	for i, g := range graphs {
		if got := string(g.Source()); got != parts[i] || g.NodeName(0) != []string{"éé", "é", "€"}[i] {
			t.Errorf("graph %d has node %q and source %q", i, g.NodeName(0), got)
		}
	}
}
