package embedded

import (
	"github.com/dot2seg/dot2seg/internal/cli/embedded/sandbox"
	"github.com/dot2seg/dot2seg/internal/measure/font"
)

// The offsets of fields in textspan_t and textfont_t, and the latter's flags.
const (
	spanText, spanFont           = 0, 4
	spanLayout, spanFreeLayout   = 8, 12
	spanBaseline, spanCentreline = 16, 24
	spanWidth, spanHeight        = 32, 40

	fontName, fontSize, fontFlags = 0, 16, 24
	boldFlag, italicFlag          = 1, 2
)

// textPlugin returns a gvplugin_library_t that has text sized by layOutText.
// Without one, Graphviz takes a list of fonts for Times and CJK for spaces.
func (l library) textPlugin() uint32 {
	const quality = 1
	engine := l.Call("wasm_bridge_new_TextLayoutEngine")
	l.Call("wasm_bridge_set_TextLayoutEngine_textlayout", engine)
	types := l.NewWords(0, l.NewString("textlayout"), quality, engine, 0, 0, 0, 0, 0, 0)
	apis := l.NewWords(l.Call("wasm_bridge_get_API_textlayout"), types, 0, 0)
	return l.NewWords(l.NewString("dot2seg"), apis)
}

// layOutText gives a span the width in which it is shown. Its heights are those
// of Graphviz's own estimate.
func layOutText(p *sandbox.Process, span uint32) {
	const centreline = 0.1
	textFont := p.Word(span + spanFont)
	flags := p.Word(textFont + fontFlags)
	f := font.Font{
		Face: font.Named(p.String(p.Word(textFont + fontName))),
		Size: p.Double(textFont + fontSize),
		Bold: flags&boldFlag != 0, Italic: flags&italicFlag != 0,
	}
	p.SetWord(span+spanLayout, 0)
	p.SetWord(span+spanFreeLayout, 0)
	p.SetDouble(span+spanBaseline, 0)
	p.SetDouble(span+spanCentreline, centreline*f.Size)
	size := (&font.Ruler{Model: font.Shipped}).Line(&f, p.String(p.Word(span+spanText)))
	p.SetDouble(span+spanWidth, size.W)
	p.SetDouble(span+spanHeight, size.H)
}

// layOutTextForSVG also mends the name of the font, which Graphviz writes into the
// SVG as it is. A list in the manner of CSS has quotes.
func layOutTextForSVG(p *sandbox.Process, span uint32) {
	layOutText(p, span)
	field := p.Word(span+spanFont) + fontName
	if name := p.String(p.Word(field)); font.ForSVG(name) != name {
		p.SetWord(field, p.NewString(font.ForSVG(name)))
	}
}
