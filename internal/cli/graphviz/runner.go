package graphviz

import (
	"context"
	"strings"
)

// Runner does the work of [Run].
type Runner = func(ctx context.Context, input []byte, args ...string) ([]byte, error)

// EngineAndFormat reads the -K and -T among the arguments that a [Runner] gets.
func EngineAndFormat(args []string) (engine, format string) {
	engine, format = "dot", "dot"
	for _, arg := range args {
		if value, ok := strings.CutPrefix(arg, "-K"); ok {
			engine = value
		} else if value, ok := strings.CutPrefix(arg, "-T"); ok {
			format = value
		}
	}
	return engine, format
}
