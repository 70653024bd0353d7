package measure

import (
	"strings"

	"github.com/dot2seg/dot2seg/dotio"
)

// IsPinned reports whether a node's attributes ask that it stay at its pos.
func IsPinned(a dotio.Attrs) bool {
	return strings.HasSuffix(strings.TrimSpace(a.Get("pos")), "!") || truth(a.Get("pin"), false)
}
