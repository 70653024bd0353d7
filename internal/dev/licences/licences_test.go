package licences

import (
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg/internal/cli/embedded"
)

func TestAnArchiveHasTheTermsOfWhatItHolds(t *testing.T) {
	text, err := ForArchive(nil, "../../../cmd/dot2seg", "../../../cmd/dot2seg-render")
	if err != nil {
		t.Fatal(err)
	}
	version, err := embedded.Version(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		"== Go\n", "== github.com/spf13/pflag\n", "== github.com/go-text/typesetting\n", "== github.com/tetratelabs/wazero\n",
		"Graphviz " + strings.Fields(version)[0] + ",", "Eclipse Public License - v 1.0",
		"SIL OPEN FONT LICENSE", "bindings of go-graphviz", "Expat maintainers",
	} {
		if strings.Count(string(text), want) == 0 {
			t.Errorf("%q is missing", want)
		}
	}
}
