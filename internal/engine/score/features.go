package score

import (
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// Features are what a reader sees of a drawing.
type Features struct {
	Arrows
	Change
	// Size is that of the page, in the page's axes.
	Size      scene.Size
	Crossings int
	// OnTrunks counts the edges that share a line past a row.
	OnTrunks int
	// Elbows counts the corners of edges that meet others at their lower node. Unlike
	// those of a comb, they are the reader's to follow.
	Elbows int
	// OffAxis counts the ends of edges that miss both axes of their node.
	OffAxis int
	// Length sums the edges, and half of what bars have gained in width.
	Length float64
	// Growth is the share by which the nodes' breadths have grown.
	Growth float64
	// Disorder is the share of siblings out of the file's order.
	Disorder float64
	// SwappedClusters is what sibling clusters out of that order are worth, in crossings.
	SwappedClusters float64

	// The rest needs [Rubric.Rows]. Rows and OwnRows count those of the drawing and
	// of the file, and Strange is set if they differ. Leaves may lie anywhere.
	Rows, OwnRows int
	Strange       bool
	// Shifted is set if two sibling clusters begin in one of the file's rows, and not here.
	Shifted bool
	// Buried is the share of the rows that lie above the start.
	Buried float64
}

// Arrows are the features that one look at each edge gives.
type Arrows struct {
	// Bends counts the corners of edges other than loops.
	Bends int
	// Backward counts the visible arrows that point against the flow, and Turned
	// those of them that should follow it. Overruled counts the invisible ones that should.
	Backward, Turned, Overruled int
	// StartTurned is set if a turned arrow leaves the start.
	StartTurned bool
}

// slack is the least difference of coordinates that is more than rounding.
const slack = 0.01

func (r Rubric) frame() scene.Frame {
	if r.InFrame {
		return scene.Frame{}
	}
	return scene.Frame{Toward: r.Scene.Toward}
}

// box returns one of the drawing in the frame.
func (r Rubric) box(b scene.Box) scene.Box {
	return scene.Span(r.frame().In(b.Min), r.frame().In(b.Max))
}

func (r Rubric) centre(d *scene.Drawing, v int32) scene.Point {
	return r.frame().In(d.Nodes[v].Centre())
}

// Arrows takes linear time.
func (r Rubric) Arrows(d *scene.Drawing) (a Arrows) {
	for i, e := range r.Scene.Edges {
		route := d.Route(int32(i))
		seen := !e.Invisible && len(route) > 0 && e.Tail != e.Head
		if seen && !d.Routes[i].Curved {
			a.Bends += max(0, len(route)-2)
		}
		if !r.Scene.Directed || r.centre(d, e.Head).Y > r.centre(d, e.Tail).Y-slack {
			continue
		}
		if seen {
			a.Backward++
		}
		switch returns := r.Returns != nil && r.Returns[i]; {
		case !r.Directed || e.Unconstrained || returns:
		case e.Invisible:
			a.Overruled++
		default:
			a.Turned++
			a.StartTurned = a.StartTurned || e.Tail == r.Start
		}
	}
	return a
}

// Outline gives only the arrows and the size, in linear time.
func (r Rubric) Outline(d *scene.Drawing) Features {
	f := Features{Arrows: r.Arrows(d), Size: d.Bounds().Size()}
	if r.InFrame {
		f.Size = scene.Frame{Toward: r.Scene.Toward}.Size(f.Size)
	}
	return f
}

// Features measures a rectilinear drawing.
func (r Rubric) Features(d *scene.Drawing) Features {
	s, f := r.Scene, r.Outline(d)
	f.Disorder, f.SwappedClusters = r.disorder(d), r.swappedClusters(d)
	breadth, degree := 1.0, s.Degrees()
	for v, box := range d.Nodes {
		least := r.frame().Size(s.Nodes[v].Size).W
		breadth, f.Growth = breadth+least, f.Growth+max(0, r.box(box).Size().W-least)
	}
	f.Length, f.Growth = f.Growth/2, f.Growth/breadth
	for i, e := range s.Edges {
		route := d.Route(int32(i))
		for k := 1; k < len(route); k++ {
			f.Length += math.Abs(route[k].X-route[k-1].X) + math.Abs(route[k].Y-route[k-1].Y)
		}
		for end := 0; end < 2 && len(route) > 0 && !e.Invisible; end++ {
			if miss := route[end*(len(route)-1)].Sub(d.Nodes[e.Node(end)].Centre()); min(math.Abs(miss.X), math.Abs(miss.Y)) > 1 {
				f.OffAxis++
			}
		}
	}
	f.Elbows = r.elbows(d)
	level, upright := lines(d, r.frame())
	f.OnTrunks = r.onTrunks(upright, degree)
	f.Crossings = crossings(level, upright)
	if s.Earlier != nil {
		f.Change = r.Change(d)
	}
	if r.Rows != nil {
		r.compareRows(d, degree, &f)
	}
	return f
}

// lowerOf returns the node of an edge that lies further down, or -1.
func (r Rubric) lowerOf(d *scene.Drawing, i int32) int32 {
	e := r.Scene.Edges[i]
	switch drop := r.centre(d, e.Head).Y - r.centre(d, e.Tail).Y; {
	case drop > slack:
		return e.Head
	case drop < -slack:
		return e.Tail
	}
	return -1
}

func (r Rubric) elbows(d *scene.Drawing) (count int) {
	entered, corners := make([]int32, len(d.Nodes)), make([]int, len(d.Nodes))
	for i, e := range r.Scene.Edges {
		if lower := r.lowerOf(d, int32(i)); lower >= 0 && !e.Invisible {
			entered[lower]++
			corners[lower] += max(0, len(d.Route(int32(i)))-2)
		}
	}
	for v, edges := range entered {
		if edges > 1 {
			count += corners[v]
		}
	}
	return count
}

// disorder compares the neighbours below each node, two by two in the order of the
// file. Early ones count most, so that a node added at the end changes it least.
func (r Rubric) disorder(d *scene.Drawing) float64 {
	s := r.Scene
	lowerOf := func(i int32) int32 { return r.lowerOf(d, i) }
	latest := slices.Repeat([]float64{math.NaN()}, len(s.Nodes))
	pairs, all, wrong := 0.0, 0.0, 0.0
	for _, i := range ints.GroupBy(len(s.Edges), len(s.Nodes), lowerOf).All() {
		lower := lowerOf(i)
		upper, x := s.Edges[i].Tail+s.Edges[i].Head-lower, r.heading(d, i, lower == s.Edges[i].Head)
		if math.Abs(x-latest[upper]) > slack {
			pairs++
			all += 1 / pairs
		}
		if latest[upper] > x+slack {
			wrong += 1 / pairs
		}
		latest[upper] = x
	}
	return wrong / max(1, all)
}

// heading is the x of the line by which an edge passes rows, or else of its lower node.
func (r Rubric) heading(d *scene.Drawing, e int32, down bool) float64 {
	edge, route := r.Scene.Edges[e], d.Route(e)
	lower := edge.Tail
	if down {
		lower = edge.Head
	}
	x, longest := r.centre(d, lower).X, r.pastARow()
	for k := 1; k < len(route); k++ {
		if b := r.box(scene.Span(route[k-1], route[k])); b.Size().H > longest {
			x, longest = b.Min.X, b.Size().H
		}
	}
	return x
}

// pastARow is a length of line that no usual channel holds.
func (r Rubric) pastARow() float64 { return 2*r.Scene.RankSep + 18 }

// swappedClusters prices the siblings that lie side by side and the wrong way round.
func (r Rubric) swappedClusters(d *scene.Drawing) (worth float64) {
	const nearInFile = 16
	s := r.Scene
	families := ints.GroupBy(len(d.Clusters), len(d.Clusters)+1, func(c int32) int32 { return s.Clusters[c].Parent + 1 })
	for parent := range int32(len(d.Clusters) + 1) {
		siblings := families.Of(parent)
		for i, c := range siblings {
			for _, before := range siblings[max(0, i-nearInFile):i] {
				if a, b := r.box(d.Clusters[before]), r.box(d.Clusters[c]); a.Min.X > b.Min.X && max(a.Min.Y, b.Min.Y) < min(a.Max.Y, b.Max.Y) {
					worth += ClusterOrderWorth(len(siblings))
				}
			}
		}
	}
	return worth
}

// ClusterOrderWorth is how many crossings it is worth that two of so many sibling
// clusters keep the file's order. A few are a story, and many are a list.
func ClusterOrderWorth(siblings int) float64 { return 24 / math.Pow(float64(max(1, siblings-1)), 1.5) }

// compareRows sets the features that hold the drawing's rows against the file's.
func (r Rubric) compareRows(d *scene.Drawing, degree []int32, f *Features) {
	s := r.Scene
	var drawn, own, all []float64
	depth := func(v int) float64 { return math.Round(r.centre(d, int32(v)).Y) }
	for v := range s.Nodes {
		if all = append(all, depth(v)); degree[v] > 1 {
			drawn, own = append(drawn, depth(v)), append(own, float64(r.Rows[v]))
		}
	}
	drawnRows, ownRows, allRows := distinct(drawn), distinct(own), distinct(all)
	f.Rows, f.OwnRows = len(drawnRows), len(ownRows)
	for i := range drawn {
		f.Strange = f.Strange || place(drawnRows, drawn[i]) != place(ownRows, own[i])
	}
	f.Buried = float64(place(allRows, all[r.Start])) / float64(len(allRows)+2)

	// The first row of each cluster, here and in the file.
	first := slices.Repeat([][2]float64{{math.Inf(1), math.Inf(1)}}, len(s.Clusters))
	hold := func(c int32, rows [2]float64) {
		if c >= 0 {
			first[c] = [2]float64{min(first[c][0], rows[0]), min(first[c][1], rows[1])}
		}
	}
	for v, node := range s.Nodes {
		hold(node.Cluster, [2]float64{all[v], float64(r.Rows[v])})
	}
	for c, cluster := range slices.Backward(s.Clusters) {
		hold(cluster.Parent, first[c])
	}
	s.EachSiblings(func(a, b int32) { f.Shifted = f.Shifted || first[a][1] == first[b][1] && first[a][0] != first[b][0] })
}

func distinct(values []float64) []float64 {
	return slices.Compact(slices.Sorted(slices.Values(values)))
}

func place(sorted []float64, value float64) int {
	at, _ := slices.BinarySearch(sorted, value)
	return at
}
