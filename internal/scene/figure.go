package scene

// Figure is a shape painted behind a drawing, such as a tile or a guide line.
type Figure struct {
	// Points are the corners of a filled polygon, or of a dashed line if Open.
	Points []Point
	Open   bool
	// Color is written as #rrggbb or #rrggbbaa.
	Color string
	// Pen, unless zero, makes the figure a line through the points.
	Pen Pen
}
