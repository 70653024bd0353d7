//go:build js && wasm

package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/drawing"
	"github.com/dot2seg/dot2seg/internal/cli/fontless"
	"github.com/dot2seg/dot2seg/internal/cli/preview"
	"github.com/dot2seg/dot2seg/internal/cli/preview/inline"
	"github.com/dot2seg/dot2seg/internal/cli/preview/pin"
)

type request struct {
	Verb    string         `json:"verb"`
	Options map[string]any `json:"options"`
	// Picture is for the verbs that render, and Drawn and Moved are for pin.
	Picture struct {
		Alt      string `json:"alt"`
		ID       string `json:"id"`
		Adaptive bool   `json:"adaptive"`
	} `json:"picture"`
	Drawn pin.Picture  `json:"drawn"`
	Moved preview.Node `json:"moved"`

	source []byte
	viz    viz
}

type layout struct {
	DOT       string         `json:"dot"`
	Drawing   *drawing.Graph `json:"drawing"`
	Style     dot2seg.Style  `json:"style"`
	Crossings int            `json:"crossings"`
	Bends     int            `json:"bends"`
}

type picture struct {
	SVG     string          `json:"svg"`
	Outline preview.Outline `json:"outline"`
}

// result is what a verb makes of a graph. The parts that it does not make are left out.
type result struct {
	*layout
	*picture
	Warnings []remark `json:"warnings"`
}

func (r *request) answer(ctx context.Context) (any, error) {
	if r.Verb == "pin" {
		return pin.Move(string(r.source), r.Drawn, r.Moved)
	}
	options, err := optionsOf(r.Options)
	if err != nil {
		return nil, err
	}
	g, warnings, err := preview.Read(r.source, options.Input)
	if err != nil {
		return nil, err
	}
	made := result{Warnings: remarksOf(warnings)}
	if r.Verb == "renderWithDot" {
		err = r.render(ctx, g, &made)
		return made, err
	}
	options.Graphviz = fontless.Fitted(r.viz.run)
	options.Check = r.Verb == "check"
	options.JSON = options.Check || r.Verb == "describe"
	out, err := dot2seg.Layout(ctx, g, options)
	if err != nil {
		return nil, err
	}
	var text bytes.Buffer
	if _, err := out.WriteTo(&text); err != nil || options.JSON {
		return json.RawMessage(text.Bytes()), err
	}
	made.layout = &layout{text.String(), out.Drawing(), out.Style, out.Crossings, out.Bends}
	made.Warnings = append(made.Warnings, remarksOf(out.Warnings)...)
	if r.Verb == "render" {
		err = r.render(ctx, g, &made)
	}
	return made, err
}

// render has Graphviz draw g, with the engine that g names.
func (r *request) render(ctx context.Context, g *dotio.Graph, made *result) error {
	name, outline := cmp.Or(r.Picture.Alt, preview.Describe(g)), preview.Mark(g)
	svg, said, err := r.viz.render(fontless.Pad(ctx, g.String()), "dot", "svg")
	if err != nil {
		return &dotio.Error{Pos: g.SubgraphPos(dotio.Root), Msg: err.Error()}
	}
	clean, dropped := inline.Clean(fontless.Strip(svg), inline.Options{Name: name, ID: r.Picture.ID, Adaptive: r.Picture.Adaptive})
	if clean == "" {
		return errors.New(dropped[0])
	}
	made.picture = &picture{clean, outline}
	for _, message := range append(said, dropped...) {
		made.Warnings = append(made.Warnings, remark{Message: message})
	}
	return nil
}
