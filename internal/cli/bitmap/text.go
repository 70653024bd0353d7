package bitmap

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"html"
	"image/png"
	"strings"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/shaping"

	measure "github.com/dot2seg/dot2seg/internal/measure/font"
)

// Proportions of text, in ems.
const (
	scriptSize  = 0.75
	scriptShift = 0.25
	ruleWidth   = 0.06
)

// rules gives the height of each kind of line above the baseline, in ems.
var rules = map[string]float64{"underline": -0.15, "line-through": 0.25, "overline": 0.85}

// pen is where the next glyph goes, and how wide and high an em is there.
type pen struct{ x, y, across, up float64 }

// at returns the point that lies some ems to the right of the pen and above it.
func (p pen) at(right, above float64) (x, y float64) {
	return p.x + right*p.across, p.y - above*p.up
}

// addText adds a line of text.
func (s *sheet) addText(ctx context.Context, e *element) error {
	face := typefaceOf(e.get("font-family"), e.get("font-weight")+" "+e.get("font-style"))
	l, err := s.setter.set(face, e.Text)
	if err != nil || l.width <= 0 {
		return err
	}
	if l.lacking != "" && !s.lacksGlyphs {
		s.lacksGlyphs = true
		s.warn("no installed font has %q, so it and any like it are drawn as squares; install one that does, or use SVG", l.lacking)
	}
	// A font that is wider than the one which the text was measured in is squeezed.
	measured := measure.Font{Face: measure.Named(e.get("font-family")), Size: 1, Bold: face.styles&bold != 0, Italic: face.styles&italic != 0}
	p := startOf(e, l.width, min(l.width, measure.Shown(&measured, e.Text)))
	paint := fmt.Sprintf(`fill="%s" fill-opacity="%s"`,
		html.EscapeString(cmp.Or(e.get("fill"), "black")), html.EscapeString(cmp.Or(e.get("fill-opacity"), "1")))
	for decoration := range strings.SplitSeq(e.get("text-decoration"), ",") {
		if height, known := rules[decoration]; known {
			x, y := p.at(0, height+ruleWidth)
			fmt.Fprintf(&s.pending, `<rect %s x="%.2f" y="%.2f" width="%.2f" height="%.2f"/>`, paint, x, y, l.width*p.across, ruleWidth*p.up)
		}
	}
	var path []byte
	for _, run := range l.runs {
		for _, glyph := range run.Glyphs {
			here := p
			here.x, here.y = p.at(ems(glyph.XOffset), ems(glyph.YOffset))
			p.x, _ = p.at(ems(glyph.Advance), 0)
			if data := pngOf(run.Face, glyph.GlyphID); data == nil {
				path = appendOutline(path, here, run.Face, glyph.GlyphID)
			} else if e.get("fill-opacity") == "" || e.number("fill-opacity") > 0 {
				if err := s.paintGlyph(ctx, here, glyph, data); err != nil {
					return err
				}
			}
		}
	}
	fmt.Fprintf(&s.pending, `<path %s d="%s"/>`, paint, path)
	return nil
}

// startOf returns the pen by which a line of some ems takes only room ems.
func startOf(e *element, width, room float64) pen {
	p := pen{x: e.number("x"), y: e.number("y"), up: e.number("font-size")}
	switch e.get("baseline-shift") {
	case "super":
		p.y, p.up = p.y-scriptShift*p.up, scriptSize*p.up
	case "sub":
		p.y, p.up = p.y+scriptShift*p.up, scriptSize*p.up
	}
	p.across = p.up * room / width
	switch e.get("text-anchor") {
	case "middle":
		p.x -= room * p.up / 2
	case "end":
		p.x -= room * p.up
	}
	return p
}

var pathCommands = [...]byte{
	opentype.SegmentOpMoveTo: 'M', opentype.SegmentOpLineTo: 'L', opentype.SegmentOpQuadTo: 'Q', opentype.SegmentOpCubeTo: 'C',
}

func appendOutline(path []byte, p pen, face *font.Face, glyph font.GID) []byte {
	outline, _ := face.GlyphDataOutline(glyph)
	unitsPerEm := float64(face.Upem())
	for _, segment := range outline.Segments {
		path = append(path, pathCommands[segment.Op])
		for _, point := range segment.ArgsSlice() {
			x, y := p.at(float64(point.X)/unitsPerEm, float64(point.Y)/unitsPerEm)
			path = fmt.Appendf(path, "%.2f %.2f ", x, y)
		}
	}
	return path
}

// paintGlyph paints a glyph that is a picture, as coloured emoji are.
func (s *sheet) paintGlyph(ctx context.Context, p pen, glyph shaping.Glyph, data []byte) error {
	picture, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		s.warn("an installed font has a damaged glyph: %v", err)
		return nil
	}
	if err := s.flush(ctx); err != nil {
		return err
	}
	left, top := p.at(ems(glyph.XBearing), ems(glyph.YBearing))
	s.fill(picture, left, top, ems(glyph.Width)*p.across, -ems(glyph.Height)*p.up)
	return nil
}
