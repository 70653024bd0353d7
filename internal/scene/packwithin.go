package scene

// PackWithin is [Pack] for a page of a given width, or that of the widest rectangle.
// It also returns the size that they take.
func PackWithin(sizes []Size, gap, width float64) ([]Point, Size) {
	p := packer{sizes: sizes, gap: gap, corners: make([]Point, len(sizes))}
	for _, s := range sizes {
		width = max(width, s.W)
	}
	return p.corners, p.pack(width)
}
