package embedded

import (
	"context"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/cli/graphviz"
)

// Measure is the [graphviz.Runner] by which a layout asks the embedded Graphviz
// for the sizes that it is unsure of.
func Measure(ctx context.Context, input []byte, args ...string) ([]byte, error) {
	g, err := dotio.Parse(string(input))
	if err != nil {
		return nil, err
	}
	engine, format := graphviz.EngineAndFormat(args)
	out, err := Render(ctx, g, Job{Engine: engine, Format: format})
	return out.Data, err
}
