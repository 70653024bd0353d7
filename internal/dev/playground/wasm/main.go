//go:build js && wasm

// Wasm is dot2seg for the playground's worker, to which it gives the function
// dot2segLay. The types in worker.js match those here.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"syscall/js"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/cli/graphviz"
	"github.com/dot2seg/dot2seg/internal/cli/preview"
)

type request struct {
	Source  string            `json:"source"`
	Options map[string]string `json:"options"`
}

type answer struct {
	Frame      preview.Frame `json:"frame"`
	Positioned string        `json:"positioned"`
	Plain      string        `json:"plain"`
}

func main() {
	js.Global().Set("dot2segLay", js.FuncOf(func(_ js.Value, args []js.Value) any {
		var a answer
		if err := a.fill(context.Background(), args[0].String(), measureWith(args[1])); err != nil {
			a.Frame = a.Frame.Failed(err)
		}
		text, _ := json.Marshal(a)
		return string(text)
	}))
	select {}
}

func (a *answer) fill(ctx context.Context, text string, measure graphviz.Runner) error {
	var r request
	if err := json.Unmarshal([]byte(text), &r); err != nil {
		return err
	}
	options := dot2seg.Options{Graphviz: measure}
	for name, value := range r.Options {
		if value == "" {
			continue
		}
		if err := options.Set(name, value); err != nil {
			return err
		}
	}
	draft, err := preview.Lay(ctx, []byte(r.Source), options, func(g *dotio.Graph) {
		// dot can draw a graph that does not admit our style.
		preview.MarkEnds(g)
		a.Plain = g.String()
	})
	if err != nil {
		return err
	}
	a.Frame, a.Positioned = draft.Frame, draft.Positioned.String()
	return nil
}

// measureWith has the worker's Graphviz answer a layout's questions about sizes.
func measureWith(render js.Value) graphviz.Runner {
	return func(_ context.Context, input []byte, args ...string) ([]byte, error) {
		engine, format := graphviz.EngineAndFormat(args)
		out := render.Invoke(string(input), engine, format).String()
		if out == "" {
			return nil, errors.New("the page's Graphviz gives no answer")
		}
		return []byte(out), nil
	}
}
