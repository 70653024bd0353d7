package bitmap

import (
	"bytes"
	"fmt"
	"image"
	_ "image/gif" // the formats of images in nodes
	_ "image/jpeg"
	_ "image/png"
	"io"
	"math"

	"golang.org/x/image/draw"
	"golang.org/x/image/math/f64"
)

// paintImage fills the box of an image element.
func (s *sheet) paintImage(e *element) {
	picture, err := s.readImage(e.get("href"))
	if err != nil {
		s.warn("cannot paint the image %q: %v; a bitmap takes PNG, JPEG and GIF", e.get("href"), err)
		return
	}
	width, height := e.number("width"), e.number("height")
	// In a landscape picture Graphviz gives the sides as they are on the page.
	if e.get("transform") != "" {
		width, height = height, width
	}
	s.fill(picture, e.number("x"), e.number("y"), width, height)
}

// fill stretches a picture over a box.
func (s *sheet) fill(picture image.Image, left, top, width, height float64) {
	size := picture.Bounds().Size()
	m := s.toPixels.Translate(left, top).Scale(width/float64(size.X), height/float64(size.Y))
	if pixels := math.Abs(m.A*m.D-m.B*m.C) * float64(size.X*size.Y); pixels >= 1 {
		draw.CatmullRom.Transform(s.pixels, f64.Aff3{m.A, m.C, m.E, m.B, m.D, m.F}, picture, picture.Bounds(), draw.Over, nil)
	}
}

func (s *sheet) readImage(name string) (image.Image, error) {
	file, err := s.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	var header bytes.Buffer
	size, _, err := image.DecodeConfig(io.TeeReader(file, &header))
	if err != nil {
		return nil, err
	}
	if float64(size.Width)*float64(size.Height) > mostPixels {
		return nil, fmt.Errorf("%d by %d pixels is too large", size.Width, size.Height)
	}
	picture, _, err := image.Decode(io.MultiReader(&header, file))
	return picture, err
}
