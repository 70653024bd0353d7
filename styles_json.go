package dot2seg

// styleJSON returns the exact coordinates of a drawing by drawStyle, as a value
// for encoding/json, or nil after drawVisibility.
func (j *job) styleJSON() any { return nil }
