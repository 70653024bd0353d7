package dot2seg

// structures is what a style built its drawing from.
type structures struct{}
