package scene

// Figure is a shape painted behind a drawing, such as a tile or a guide line.
type Figure struct {
	// Points are the corners of a filled polygon, or the ends of a dashed line.
	Points []Point
	// Round makes it a dashed ellipse in the box that two Points span.
	Round bool
	// Color is written as #rrggbb or #rrggbbaa.
	Color string
}
