package dot2seg_test

import (
	"context"
	"errors"
	"fmt"
	"go/ast"
	"go/types"
	"io"
	"math/big"
	"path"
	"reflect"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/alpha"
	"github.com/dot2seg/dot2seg/embedder/bipolar"
	"github.com/dot2seg/dot2seg/embedder/book"
	"github.com/dot2seg/dot2seg/embedder/labeling"
	"github.com/dot2seg/dot2seg/embedder/quad"
	"github.com/dot2seg/dot2seg/embedder/regular"
	"github.com/dot2seg/dot2seg/embedder/schnyder"
	"github.com/dot2seg/dot2seg/embedder/twocurve"
	"github.com/dot2seg/dot2seg/internal/dev/gen"
	"github.com/dot2seg/dot2seg/pos"
	"github.com/dot2seg/dot2seg/rectilinear"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// A call is a public function, or a method with its receiver first, and good arguments.
type call struct {
	function any
	args     []any
}

// publicCalls builds its arguments afresh, so that they can be spoilt.
func publicCalls(ctx context.Context) []call {
	c := func(function any, args ...any) call { return call{function, args} }
	g := gen.Grid(2, 4)
	dot := must(dotio.Parse(`graph { 0;1;2;3;4;5;6;7; 0--1; 0--4; 1--2; 1--5; 2--3; 2--6; 3--7; 4--5; 5--6; 6--7 }`))
	p, k5, triangle, tree := must(embedder.Embed(g)), gen.Complete(5), gen.Cycle(3), gen.Path(8)
	o := must(bipolar.LeftFirst(p, 0))
	least, greatest, _ := bipolar.Extremes(p, 0)
	marking, other := must(least.Marking(p)), must(greatest.Marking(p))
	completion := must(quad.Complete(p, embedder.None, embedder.None))
	cube := gen.Grid(2, 4)
	cube.Edges = append(cube.Edges, embedder.Edge{U: 0, V: 3}, embedder.Edge{U: 4, V: 7})
	q := must(embedder.Embed(cube))
	frame := labeling.QuadFrame(q, 0)
	l := must(labeling.Find(frame, labeling.Strong))
	low, high := must(l.Min()), must(l.Max())
	model, forward, _ := low.Model()
	last := must(model.Orientation(high))
	cycle := must(alpha.Difference(model.Plane.Graph, forward, last))[0]
	lattice := must(alpha.NewLattice(model.Plane, forward, model.Outer...))
	hexagon := labeling.Frame{Plane: must(embedder.Embed(gen.Cycle(6))), Poles: [2]int32{0, 2}}
	general := must(labeling.Find(hexagon, labeling.Generalized))
	trees := must(l.Trees())
	orders, lines := must(twocurve.Paired(g, nil)), must(twocurve.Unpaired(tree, nil))
	visibility := must(rectilinear.NewVisibility(p, rectilinear.VisibilityOptions{}))
	dual := must(rectilinear.NewInterlocked(p, rectilinear.InterlockOptions{}))
	tiling, pages := must(rectilinear.NewTiling(completion)), must(book.New(completion))
	_, nonPlanar := embedder.Embed(k5)
	proof, _ := errors.AsType[*embedder.NonPlanarError](nonPlanar)
	_, odd := embedder.Bipartition(triangle)
	_, hidden := twocurve.Paired(gen.Grid(4, 4), nil)
	_, cyclic := twocurve.Unpaired(g, nil)
	k4, wheel := must(embedder.Embed(gen.Complete(4))), gen.Cycle(4)
	wheel.N, wheel.Edges = 5, append(wheel.Edges, embedder.Edge{V: 4}, embedder.Edge{U: 1, V: 4}, embedder.Edge{U: 2, V: 4}, embedder.Edge{U: 3, V: 4})
	framed, rim := must(embedder.Embed(wheel)), int32(0)
	if framed.Head(framed.FaceNext(rim)) == 4 {
		rim = 1
	}
	zero, one, thin := int32(0), int32(1), pos.Options{}
	return []call{
		c(embedder.Bipartition, g), c(embedder.Blocks, g), c(embedder.Components, g), c(embedder.Embed, g), c(embedder.TryEmbed, g),
		c(embedder.Planarize, ctx, k5, embedder.PlanarizeOptions{}), c(embedder.FromRotations, gen.Path(3), [][]int32{{0}, {1, 2}, {3}}),
		c(embedder.Graph.Validate, g), c((*embedder.Plane).Verify, p), c((*embedder.Plane).ValidateRotations, p),
		c((*embedder.Kuratowski).Verify, proof.Witness, k5), c((*embedder.OddCycleError).Verify, odd, triangle),
		c((*embedder.Planarization).Verify, must(embedder.Planarize(ctx, k5, embedder.PlanarizeOptions{})), k5),

		c(alpha.All, model.Plane.Graph, forward), c(alpha.Difference, model.Plane.Graph, forward, last), c(alpha.Flip, model.Plane.Graph, forward, cycle),
		c(alpha.Orient, model.Plane.Graph, model.Alpha), c(alpha.Outdegrees, model.Plane.Graph, forward), c(alpha.Verify, model.Plane.Graph, model.Alpha, forward),
		c(alpha.NewLattice, model.Plane, forward, model.Outer), c((*alpha.Lattice).Join, lattice, forward, last),
		c((*alpha.Lattice).Meet, lattice, forward, last), c((*alpha.Lattice).Potential, lattice, last),

		c(bipolar.All, p, zero), c(bipolar.Numbering, g, zero, one), c(bipolar.LeastArea, p, zero, 5), c(bipolar.Extremes, p, zero),
		c(bipolar.LeftFirst, p, zero), c(bipolar.Orient, g, zero), c((*bipolar.Marking).Cycles, marking, p, other),
		c((*bipolar.Marking).Flip, marking, p, slices.Concat(must(marking.Cycles(p, other))...)), c((*bipolar.Marking).Orientation, marking, p), c((*bipolar.Marking).Verify, marking, p),
		c((*bipolar.Orientation).Levels, o, g, make([]int32, len(g.Edges))), c((*bipolar.Orientation).Marking, o, p),
		c((*bipolar.Orientation).Order, o, g), c((*bipolar.Orientation).Verify, o, g),

		c(book.FromLabeling, l), c(book.New, completion), c((*book.Book).Verify, pages, g), c((*book.Book).VerifyAlternating, pages, g),

		c(labeling.Check, hexagon, labeling.Generalized), c(labeling.MoveChords, hexagon), c(labeling.QuadFrame, q, zero),
		c(labeling.Find, frame, labeling.Weak), c(labeling.NewModel, hexagon, labeling.Generalized),
		c((*labeling.Labeling).All, l), c((*labeling.Labeling).Colors, l), c((*labeling.Labeling).Flip, low, cycle),
		c((*labeling.Labeling).Join, low, high), c((*labeling.Labeling).Meet, low, high), c((*labeling.Labeling).Max, l), c((*labeling.Labeling).Min, l),
		c((*labeling.Labeling).Merge, general, zero), c((*labeling.Labeling).Split, general, zero, one), c((*labeling.Labeling).Model, l),
		c((*labeling.Labeling).Quadrangulate, general), c((*labeling.Labeling).Trees, l), c((*labeling.Labeling).Verify, l),
		c((*labeling.Model).Labeling, model, forward), c((*labeling.Model).Orientation, model, high),
		c((*labeling.Regions).Faces, must(trees.Regions()), 0, one), c((*labeling.Regions).Path, must(trees.Regions()), 0, one),
		c((*labeling.Trees).Labeling, trees), c((*labeling.Trees).Regions, trees), c((*labeling.Trees).Verify, trees),

		c(quad.AngleGraph, p), c(quad.Complete, p, zero, int32(embedder.None), []int32{0}), c(quad.New, q, zero),
		c((*quad.Completion).Verify, completion), c((*quad.Quadrangulation).Verify, &completion.Quadrangulation),

		c(schnyder.New, k4, zero), c((*schnyder.Wood).Verify, must(schnyder.New(k4, 0))),
		c(regular.New, framed, rim), c(regular.Toward, framed, rim, make([]float64, 5)), c((*regular.Labeling).Verify, must(regular.New(framed, rim))),
		c(rectilinear.NewFloorplan, p, rectilinear.FloorplanOptions{Outer: []int32{0}}),
		c((*rectilinear.Floorplan).Verify, must(rectilinear.NewFloorplan(p, rectilinear.FloorplanOptions{})), g),

		c(twocurve.IsPaired, g), c(twocurve.Paired, g, make([]bool, g.N)), c(twocurve.Unpaired, tree, make([]bool, g.N)),
		c(twocurve.PairedAsEmbedded, p, make([]bool, g.N), []int32{0}), c((*twocurve.Orders).Draw, orders, g, twocurve.Circle(1), 1.0),
		c(twocurve.VerifyPoints, gen.Path(2), []twocurve.Point{{X: big.NewFloat(0), Y: big.NewFloat(0)}, {X: big.NewFloat(1), Y: big.NewFloat(1)}}),
		c((*twocurve.Orders).Verify, orders, g), c((*twocurve.Orders).VerifyUnpaired, lines, tree),
		c((*twocurve.HiddenError).Verify, hidden, gen.Grid(4, 4)), c((*twocurve.CaterpillarError).Verify, cyclic, g),

		c(rectilinear.NewContact, completion), c(rectilinear.NewTiling, completion),
		c(rectilinear.NewVisibility, p, rectilinear.VisibilityOptions{VertexThickness: make([]int32, g.N)}),
		c(rectilinear.NewVisibility, p, rectilinear.VisibilityOptions{Orientation: o}),
		c(rectilinear.NewInterlocked, p, rectilinear.InterlockOptions{}), c(rectilinear.NewInterlocked, p, rectilinear.InterlockOptions{Orientation: o, Host: p.Clone()}),
		c((*rectilinear.Contact).Verify, &tiling.Contact, g), c((*rectilinear.Crossing).Verify, tiling.Crossing(), g), c((*rectilinear.Tiling).Verify, tiling, g),
		c((*rectilinear.Interlocked).Verify, dual, p), c((*rectilinear.Visibility).Verify, visibility, p),

		c(pos.Topology, dot), c(pos.Book, ctx, dot, pages, thin), c(pos.Circles, ctx, dot, orders, thin),
		c(pos.Layers, ctx, must(dotio.Parse(`graph { 0--1--2--3--4--5--6--7 }`)), lines, thin),
		c(pos.Contact, ctx, dot, &tiling.Contact, thin), c(pos.Crossing, ctx, dot, &tiling.Contact, thin), c(pos.Tiling, ctx, dot, tiling, thin),
		c(pos.Dual, ctx, dot, p, dual, thin), c(pos.Visibility, ctx, dot, p, visibility, thin),

		c(dot2seg.Convert, ctx, io.Discard, strings.NewReader("graph { a }"), dot2seg.Options{}),
		c(dot2seg.Layout, ctx, dot, dot2seg.Options{Check: true}), c((*dot2seg.Options).Set, &dot2seg.Options{}, "dual", "true"),
	}
}

// spoilers returns the ways to make v wrong: in itself, or in one thing that it exports.
func spoilers(v reflect.Value) (ways []func()) {
	set := func(to reflect.Value) { ways = append(ways, func() { v.Set(to) }) }
	switch v.Kind() {
	case reflect.Pointer:
		set(reflect.Zero(v.Type()))
		// A zero dotio.Graph is no graph, as its doc says.
		if v.Type() != reflect.TypeFor[*dotio.Graph]() && !v.IsNil() {
			set(reflect.New(v.Type().Elem()))
			ways = append(ways, spoilers(v.Elem())...)
		}
	case reflect.Func, reflect.Interface:
		if v.Type() != reflect.TypeFor[context.Context]() {
			set(reflect.Zero(v.Type()))
		}
	case reflect.Struct:
		for field, value := range v.Fields() {
			if field.IsExported() {
				ways = append(ways, spoilers(value)...)
			}
		}
	case reflect.Slice, reflect.Array:
		if n := v.Len(); v.Kind() == reflect.Slice && n > 0 {
			set(reflect.Zero(v.Type()))
			set(v.Slice(0, n-1))
			set(reflect.Append(v.Slice3(0, n, n), v.Index(0)))
			ways = append(ways, func() { reflect.Swapper(v.Interface())(0, n-1) })
		}
		for i := 0; i < v.Len(); i += 1 + v.Len()/3 {
			ways = append(ways, spoilers(v.Index(i))...)
		}
	case reflect.Bool:
		set(reflect.ValueOf(!v.Bool()))
	case reflect.Int, reflect.Int32, reflect.Uint8, reflect.Float64:
		for _, x := range []int{-2, -1, 0, 1, 2, 3, 99} {
			set(reflect.ValueOf(x).Convert(v.Type()))
		}
	}
	return ways
}

func (c call) name() string {
	name := path.Base(runtime.FuncForPC(reflect.ValueOf(c.function).Pointer()).Name())
	return strings.NewReplacer("(*", "", ")", "").Replace(name)
}

// prepare returns the arguments, and the ways to spoil them.
func (c call) prepare() (args []reflect.Value, ways []func()) {
	for i, arg := range c.args {
		v := reflect.New(reflect.TypeOf(c.function).In(i)).Elem()
		v.Set(deepCopy(reflect.ValueOf(arg)))
		args, ways = append(args, v), append(ways, spoilers(v)...)
	}
	// As everywhere in Go, a method needs a receiver that is not nil.
	if strings.Count(c.name(), ".") == 2 && args[0].Kind() == reflect.Pointer {
		ways = ways[1:]
	}
	return args, ways
}

// deepCopy copies all that spoilers can reach.
func deepCopy(v reflect.Value) reflect.Value {
	if g, ok := v.Interface().(*dotio.Graph); ok && g == nil {
		return v
	} else if ok {
		return reflect.ValueOf(must(dotio.Parse(g.String())))
	} else if _, ok := v.Interface().(context.Context); ok {
		return v
	}
	c := reflect.New(v.Type()).Elem()
	c.Set(v)
	switch {
	case v.IsZero():
	case v.Kind() == reflect.Pointer:
		c.Set(deepCopy(v.Elem()).Addr())
	case v.Kind() == reflect.Struct:
		for field, value := range c.Fields() {
			if field.IsExported() {
				value.Set(deepCopy(value))
			}
		}
	case v.Kind() == reflect.Slice:
		c.Set(reflect.MakeSlice(v.Type(), v.Len(), v.Len()))
		fallthrough
	case v.Kind() == reflect.Array:
		for i := range v.Len() {
			c.Index(i).Set(deepCopy(v.Index(i)))
		}
	}
	return c
}

func (c call) try(args []reflect.Value) (fault any) {
	defer func() {
		if r := recover(); r != nil {
			fault = fmt.Sprintf("%v\n%s", r, debug.Stack())
		}
	}()
	if f := reflect.ValueOf(c.function); f.Type().IsVariadic() {
		f.CallSlice(args)
	} else {
		f.Call(args)
	}
	return nil
}

func TestNoPublicFunctionPanicsOnBadInput(t *testing.T) {
	t.Parallel()
	for _, c := range publicCalls(t.Context()) {
		_, all := c.prepare()
		for i := range all {
			args, ways := c.prepare()
			ways[i]()
			if fault := c.try(args); fault != nil {
				t.Errorf("%s, spoilt in way %d: %v", c.name(), i, fault)
				break
			}
		}
	}
}

func TestEveryPublicFunctionThatCanFailIsMisused(t *testing.T) {
	misused := map[string]bool{}
	for _, c := range publicCalls(t.Context()) {
		misused[c.name()] = true
	}
	for name, f := range declarations(t) {
		function, ok := f.(*ast.FuncDecl)
		if !ok || function.Type.Results == nil || slices.ContainsFunc(strings.Split(name, ".")[1:], func(part string) bool { return !ast.IsExported(part) }) {
			continue
		}
		results := function.Type.Results.List
		// An Output can only come from Layout.
		if types.ExprString(results[len(results)-1].Type) == "error" && function.Name.Name != "Unwrap" && name != "dot2seg.Output.WriteTo" && !misused[name] {
			t.Errorf("publicCalls lacks %s", name)
		}
	}
}
