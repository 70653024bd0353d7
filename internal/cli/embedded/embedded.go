// Package embedded renders with a Graphviz that is part of the program.
package embedded

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image/jpeg"
	"image/png"
	"regexp"
	"slices"
	"strings"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/cli/bitmap"
	"github.com/dot2seg/dot2seg/internal/cli/graphviz"
)

// Engines lists the layout engines.
var Engines = []string{"circo", "dot", "fdp", "neato", "nop", "nop1", "nop2", "osage", "patchwork", "sfdp", "twopi"}

var (
	bitmapFormats = []string{"jpe", "jpeg", "jpg", "png"}
	ownFormats    = []string{"canon", "cmap", "cmapx", "cmapx_np", "dot", "dot_json", "eps", "fig", "gv", "imap", "imap_np", "ismap",
		"json", "json0", "pic", "plain", "plain-ext", "pov", "ps", "ps2", "svg", "svg_inline", "tk", "xdot", "xdot1.2", "xdot1.4", "xdot_json"}

	// Formats lists the output formats.
	Formats = slices.Sorted(slices.Values(slices.Concat(bitmapFormats, ownFormats)))
)

const jpegQuality = 92

// Job says what to make of a graph.
type Job struct {
	// Engine lays the graph out, unless its layout attribute names another.
	Engine, Format string
	// FilePath, as dot's --filepath, lists the only folders that images come from.
	FilePath string
}

// Output is what Graphviz made of a graph.
type Output struct {
	Data     []byte
	Warnings []string
	// Faults holds the errors past which Graphviz drew on, such as a bad label.
	Faults []string
}

// Render lays g out and renders it. Calls share nothing, and may run at once.
func Render(ctx context.Context, g *dotio.Graph, job Job) (Output, error) {
	if !slices.Contains(Formats, job.Format) {
		return Output{}, fmt.Errorf("the embedded Graphviz has no format %q", job.Format)
	}
	if err := graphviz.CheckDepth(g); err != nil {
		return Output{}, err
	}
	images := imageSource{imagePath: g.Attrs().Get("imagepath"), filePath: job.FilePath}
	out, err := run(ctx, g.String(), job, images)
	if err != nil || !job.paints() {
		return out, err
	}
	picture, warnings, err := bitmap.FromSVG(ctx, out.Data, bitmap.Options{
		Transparent: job.Format == "png" && g.Attrs().Get("bgcolor") != "",
		Open:        images.open,
	})
	if err != nil {
		return Output{}, err
	}
	var data bytes.Buffer
	if job.Format == "png" {
		err = png.Encode(&data, picture)
	} else {
		err = jpeg.Encode(&data, picture, &jpeg.Options{Quality: jpegQuality})
	}
	return Output{data.Bytes(), append(out.Warnings, warnings...), out.Faults}, err
}

// paints reports whether the format is a bitmap. This Graphviz has none, so they
// are painted from its SVG.
func (j Job) paints() bool { return slices.Contains(bitmapFormats, j.Format) }

// Version returns that of the embedded Graphviz as dot prints it: 12.1.2 (0).
func Version(ctx context.Context) (string, error) {
	out, err := Render(ctx, dotio.New("", false), Job{Engine: "dot", Format: "svg"})
	if err != nil {
		return "", err
	}
	match := regexp.MustCompile(`graphviz version (.*)`).FindSubmatch(out.Data)
	if match == nil {
		return "", errors.New("the embedded Graphviz does not tell its version")
	}
	return strings.TrimSpace(string(match[1])), nil
}
