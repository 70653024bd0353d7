package dotio

// Format is a language of input.
type Format string

// The formats. All but DOT are those of nauty and plantri, whose nodes have
// numbers for names: from 0, or in planar_code from 1.
const (
	FormatDOT      Format = "dot"
	FormatGraph6   Format = "graph6"
	FormatSparse6  Format = "sparse6"
	FormatDigraph6 Format = "digraph6"
	// FormatPlanarCode lists the neighbours of each node in clockwise order.
	FormatPlanarCode Format = "planar_code"
)

// Formats returns all formats.
func Formats() []Format {
	return []Format{FormatDOT, FormatGraph6, FormatSparse6, FormatDigraph6, FormatPlanarCode}
}
