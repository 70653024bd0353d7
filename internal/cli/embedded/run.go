package embedded

import (
	"bytes"
	"context"
	"errors"
	"strings"

	"github.com/dot2seg/dot2seg/internal/cli/embedded/sandbox"
)

// errRefused gives way to Graphviz's own words, if it has any.
var errRefused = errors.New("the embedded Graphviz cannot draw this graph")

// run has a new Graphviz render a graph: as SVG, if the job is a bitmap.
func run(ctx context.Context, dot string, job Job, images imageSource) (Output, error) {
	var stdout, stderr bytes.Buffer
	host := sandbox.Host{Stdout: &stdout, Stderr: &stderr, Open: images.openForGraphviz, LayOutText: layOutText}
	if job.paints() || strings.HasPrefix(job.Format, "svg") {
		host.LayOutText = layOutTextForSVG
	}
	err := sandbox.Run(ctx, host, func(p *sandbox.Process) error { return library{p}.draw(dot, job) })
	out := Output{Data: stdout.Bytes()}
	out.Warnings, out.Faults = messages(stderr.String())
	switch {
	case err == nil:
		return out, nil
	case errors.Is(err, errRefused) && len(out.Faults) > 0:
		return Output{}, errors.New(strings.Join(out.Faults, "\n"))
	}
	return Output{}, err
}

// library is the C interface of a running Graphviz. Nothing is freed, since all
// its memory goes at once.
type library struct{ *sandbox.Process }

// The kinds of object in cgraph.h.
const (
	graphKind = 0
	edgeKind  = 2
)

func (l library) draw(dot string, job Job) error {
	gvc := l.Call("gvContextPlugins", l.plugins(), 0)
	g := l.Call("agmemread", l.NewString(dot))
	if g == 0 {
		return errRefused
	}
	format := job.Format
	if job.paints() {
		format = "svg"
		l.actAsBitmap(g)
	}
	restore := l.divertImages(g)
	if l.Call("gvLayout", gvc, g, l.NewString(job.Engine)) != 0 {
		return errRefused
	}
	restore()
	stdout := l.Word(l.Address("stdout"))
	if l.Call("gvRender", gvc, g, l.NewString(format), stdout) != 0 {
		return errRefused
	}
	l.Call("fflush", stdout)
	return nil
}

// plugins returns the list of Graphviz's plugins and ours.
func (l library) plugins() uint32 {
	var list []uint32
	for _, name := range []string{"gvplugin_core_LTX_library", "gvplugin_dot_layout_LTX_library", "gvplugin_neato_layout_LTX_library"} {
		list = append(list, l.NewString(name), l.Address(name))
	}
	return l.NewWords(append(list, l.NewString("gvplugin_dot2seg_LTX_library"), l.textPlugin(), 0, 0)...)
}

// actAsBitmap has the SVG describe what Graphviz's own bitmaps show.
func (l library) actAsBitmap(g uint32) {
	// The offset of default_dpi in gvdevice_features_t.
	const defaultDPI, bitmapDPI = 40, 96
	device := l.Address("device_features_svg")
	l.SetDouble(device+defaultDPI, bitmapDPI)
	l.SetDouble(device+defaultDPI+8, bitmapDPI)
	// Names such as gray and green mean other colours in SVG, so it gets only numbers.
	const knownColors = 20 // the offset of sz_knowncolors in gvrender_features_t
	l.SetWord(l.Address("render_features_svg")+knownColors, 0)
	// Only SVG lets a label follow its edge.
	if aligned := l.Call("agattr", g, edgeKind, l.NewString("labelaligned"), 0); aligned != 0 {
		no := l.NewString("")
		for n := l.Call("agfstnode", g); n != 0; n = l.Call("agnxtnode", g, n) {
			for e := l.Call("agfstout", g, n); e != 0; e = l.Call("agnxtout", g, e) {
				l.Call("agxset", e, aligned, no)
			}
		}
	}
}

// divertImages sets the imagepath that [imageSource.openForGraphviz] expects.
// After the layout, restore hides it from the formats that write attributes.
func (l library) divertImages(g uint32) (restore func()) {
	name, folder := l.NewString("imagepath"), l.NewString(relativeFolder)
	given := l.NewString("")
	if value := l.Call("agget", g, name); value != 0 {
		given = l.NewString(l.String(value))
	}
	l.Call("agattr", g, graphKind, name, folder)
	return func() {
		l.Call("agattr", g, graphKind, name, given)
		l.SetWord(l.Address("Gvimagepath"), folder)
	}
}
