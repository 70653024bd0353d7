// Package bitmap turns the SVG that Graphviz writes into pixels. The library
// oksvg paints the shapes; it knows neither text nor images, which are added here.
package bitmap

import (
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"image"
	"image/draw"
	"io"
	"io/fs"
	"math"
	"slices"
	"strings"

	"github.com/fyne-io/oksvg"
	"github.com/srwiley/rasterx"
)

// The bounds on a bitmap. The first is also that of dot's own PNG.
const (
	mostSide   = 32767
	mostPixels = 1 << 27
)

// Options say how to paint.
type Options struct {
	// Transparent starts from a clear sheet, not a white one.
	Transparent bool
	// Open opens an image by the name that the SVG gives.
	Open func(name string) (fs.File, error)
}

// sheet is a picture that is being painted.
type sheet struct {
	Options
	pixels *image.RGBA
	// toPixels is the transform of the graph. It turns and scales evenly.
	toPixels rasterx.Matrix2D
	// pending holds the SVG elements that have yet to be painted.
	pending bytes.Buffer
	// gradients counts those that have been met.
	gradients   int
	setter      typesetter
	lacksGlyphs bool
	warnings    []string
}

// FromSVG paints svg, whose colours must be numbers, with a pixel for each of its
// points. A picture that is too large is scaled down, with a warning.
func FromSVG(ctx context.Context, svg []byte, options Options) (picture *image.RGBA, warnings []string, err error) {
	s := &sheet{Options: options, toPixels: rasterx.Identity}
	defer func() {
		// The libraries trust the fonts and images that they are given.
		if fault := recover(); fault != nil {
			picture, warnings, err = nil, nil, fmt.Errorf("painting the picture: %v", fault)
		}
	}()
	// Graphviz passes on what a graph holds, be it XML or not.
	decoder := xml.NewDecoder(bytes.NewReader(bytes.Map(withoutControls, svg)))
	decoder.Strict, decoder.Entity = false, xml.HTMLEntity
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) && s.pixels != nil {
			return s.pixels, s.warnings, s.flush(ctx)
		}
		if ctx.Err() != nil {
			return nil, nil, ctx.Err()
		}
		if start, ok := token.(xml.StartElement); ok {
			err = s.add(ctx, decoder, start)
		}
		if err != nil {
			return nil, nil, fmt.Errorf("painting the picture: %w", err)
		}
	}
}

func withoutControls(c rune) rune {
	if c < ' ' || c == 0xFFFE || c == 0xFFFF {
		return ' '
	}
	return c
}

func (s *sheet) add(ctx context.Context, decoder *xml.Decoder, start xml.StartElement) error {
	e := &element{Attrs: start.Attr}
	switch name := start.Name.Local; {
	case s.pixels == nil:
		s.begin(e.number("width"), e.number("height"))
		return nil
	case name == "g" && e.get("transform") != "":
		return s.setTransform(e.get("transform"))
	case name == "g" || name == "a" || name == "defs":
		return nil
	}
	e = &element{}
	if err := decoder.DecodeElement(e, &start); err != nil {
		return err
	}
	switch e.XMLName.Local {
	case "text":
		return s.addText(ctx, e)
	case "image":
		if err := s.flush(ctx); err != nil {
			return err
		}
		s.paintImage(e)
	case "linearGradient", "radialGradient":
		s.gradients++
		fallthrough
	case "path", "polygon", "polyline", "ellipse":
		return xml.NewEncoder(&s.pending).Encode(e.forOksvg(fmt.Sprint("g", s.gradients)))
	}
	return nil
}

func (s *sheet) begin(width, height float64) {
	width, height = max(1, width), max(1, height)
	shrink := min(1, mostSide/max(width, height), math.Sqrt(mostPixels/(width*height)))
	if shrink < 1 {
		s.warn("the graph is too large for a bitmap, and is scaled by %.3g to fit", shrink)
	}
	s.toPixels = rasterx.Identity.Scale(shrink, shrink)
	s.pixels = image.NewRGBA(image.Rect(0, 0, max(1, int(width*shrink)), max(1, int(height*shrink))))
	if !s.Transparent {
		draw.Draw(s.pixels, s.pixels.Rect, image.White, image.Point{}, draw.Src)
	}
}

func (s *sheet) setTransform(text string) error {
	var scaleX, scaleY, degrees, x, y float64
	if _, err := fmt.Sscanf(text, "scale(%f %f) rotate(%f) translate(%f %f)", &scaleX, &scaleY, &degrees, &x, &y); err != nil {
		return fmt.Errorf("the transform %q: %w", text, err)
	}
	s.toPixels = s.toPixels.Scale(scaleX, scaleY).Rotate(degrees*math.Pi/180).Translate(x, y)
	return nil
}

// flush paints the pending elements.
func (s *sheet) flush(ctx context.Context) error {
	m := s.toPixels
	head := fmt.Sprintf(`<g stroke-width="1" stroke-linejoin="miter" transform="matrix(%.9f %.9f %.9f %.9f %f %f)">`, m.A, m.B, m.C, m.D, m.E, m.F)
	shapes, err := oksvg.ReadIconStream(io.MultiReader(strings.NewReader(head), &s.pending, strings.NewReader("</g>")))
	if err != nil {
		return fmt.Errorf("painting the picture: %w", err)
	}
	// The scanner sizes itself to each shape.
	pen := rasterx.NewDasher(1, 1, rasterx.NewScannerGV(1, 1, s.pixels, s.pixels.Rect))
	scale := math.Hypot(m.A, m.B)
	for _, shape := range shapes.SVGPaths {
		if err := ctx.Err(); err != nil {
			return err
		}
		// oksvg takes the sizes of a pen for pixels.
		shape.LineWidth *= scale
		for i := range shape.Dash {
			shape.Dash[i] *= scale
		}
		shape.Draw(pen, 1)
	}
	return nil
}

func (s *sheet) warn(format string, args ...any) {
	if message := fmt.Sprintf(format, args...); !slices.Contains(s.warnings, message) {
		s.warnings = append(s.warnings, message)
	}
}
