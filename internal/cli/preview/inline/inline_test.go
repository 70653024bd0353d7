package inline_test

import (
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg/internal/cli/preview/inline"
)

func TestClean(t *testing.T) {
	for _, c := range []struct{ name, inner, want, note string }{
		{"text stays text", "<text x='1' onclick='f()'>&lt;b&gt; {{a}}\n\n</text>", `<text x="1">&lt;b&gt; &#123;&#123;a&#125;&#125;&#10;&#10;</text>`, ""},
		{"unknown elements go", `<script><g class="node dot2seg_index_3 own" id="node4"/>`, `<g data-node="3" class="node own"/>`, ""},
		{"ids get the prefix", `<linearGradient id="l_0"/><path fill="url(#l_0)"/>`, `<linearGradient id="p-l_0"/><path fill="url(#p-l_0)"/>`, ""},
		{"paint names no other file", `<path fill="url(other.svg)"/>`, `<path fill="black"/>`, ""},
		{"a relative link stays", `<a xlink:href="../a.html#b:c"/>`, `<a href="../a.html#b:c"/>`, ""},
		{"a script link is noted", `<a xlink:href=" JavaScript:f()"/>`, `<a/>`, `the link " JavaScript:f()" is left out`},
	} {
		picture, notes := inline.Clean([]byte("<svg>"+c.inner+"</svg>"), inline.Options{ID: "p"})
		_, inner, _ := strings.Cut(strings.TrimSuffix(picture, "</svg>"), ">")
		said, _, _ := strings.Cut(strings.Join(notes, "\n"), ": ")
		if inner != c.want || said != c.note {
			t.Errorf("%s: %s with notes %q, want %s", c.name, inner, notes, c.want)
		}
	}
}
