package layout

import (
	"math/rand/v2"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/engine/upward"
)

// From trialDensity edges for each node on, the planarizer first gets a trial, with
// a trialShare-th of its work. The full search would leave about trialLeaves of
// those crossings. If that still calls for trunks, they win, and it is not made.
const (
	trialDensity = 3
	trialShare   = 16
	trialLeaves  = 0.9
)

// fromPlanarizer proposes topologies with as few crossings as the planarizer finds,
// unless they would be too many for it. It knows no flow, so rows come first for a digraph.
func (p *source) fromPlanarizer(earlier []*candidate) []*candidate {
	if p.isPlanar || p.needsRows() || p.directed && len(earlier) > 0 {
		return nil
	}
	density := float64(len(p.graph.Edges)) / float64(p.graph.N)
	work := p.planarizerWork(density)
	var runs []*embedder.Planarization
	if density >= trialDensity && p.Merge != MergeNever && p.Effort != Max && !p.isLarge() {
		runs = p.planarizations(work / trialShare)
	}
	if len(runs) == 0 || !p.isTangled(int(trialLeaves*float64(runs[0].Crossings))) {
		runs = p.planarizations(work)
	}
	if len(runs) == 0 {
		return nil
	}
	var embeddings []*upward.Embedded
	for _, z := range runs {
		if z.Crossings == runs[0].Crossings {
			embeddings = append(embeddings, p.embed(z.Plane, z.Origin))
		}
	}
	found := p.fromGraphs(p.sweepAll(embeddings), runs[0].Crossings)
	for _, c := range found {
		c.flowLost = p.directed
	}
	return found
}

// planarizations runs the planarizer a few times, and returns the best result first.
func (p *source) planarizations(work int64) []*embedder.Planarization {
	runs := make([]*embedder.Planarization, p.searches)
	p.parallel(len(runs), func(i int) {
		options := embedder.PlanarizeOptions{Seed: uint64(i), Work: work, MaxCrossings: p.planarizerLimit(p.MaxCrossings)}
		runs[i], _ = embedder.Planarize(p.ctx, p.graph, options) // the caller looks at the limit and the context
	})
	runs = slices.DeleteFunc(runs, func(z *embedder.Planarization) bool { return z == nil })
	slices.SortStableFunc(runs, func(a, b *embedder.Planarization) int { return a.Crossings - b.Crossings })
	return runs
}

// sweepAll sweeps the embeddings from several corners, mostly of large faces,
// since a long outer face leaves less to nest inside.
func (p *source) sweepAll(embeddings []*upward.Embedded) []*upward.Graph {
	faces := make([][]face, len(embeddings))
	for i, e := range embeddings {
		faces[i] = largestFaces(e.Plane, 4)
	}
	found := make([]*upward.Graph, min(p.sweeps, (p.estimates(embeddings[0].Plane.N-p.graph.N)+1)/2))
	p.parallel(len(found), func(i int) {
		e, choice := embeddings[i%len(embeddings)], faces[i%len(embeddings)]
		start := upward.Start{Corner: upward.None, Patience: 1}
		if random := rand.New(rand.NewPCG(uint64(i), 5)); len(choice) > 0 {
			f := choice[0]
			start.Corner = f.corner
			if i > 0 {
				f = choice[random.IntN(1+random.IntN(len(choice)))]
				start = upward.Start{Corner: f.corner, Stretch: random.IntN(1 + f.length/2), Patience: [...]int32{1, 2, 0, 4}[i%4]}
				for range random.IntN(f.length) {
					start.Corner = e.Plane.FaceNext(start.Corner)
				}
			} else if e.Outer != upward.None {
				start.Corner = e.Outer
			}
		}
		g, ok := e.Sweep(start)
		// Among few crossings, one that takes four bends stands out.
		mend := (len(found) <= 4 || i == 2) && e.Plane.N-p.graph.N <= 40
		for try := 0; mend && ok && try < 12 && slices.ContainsFunc(g.Nodes, isTurn); try++ {
			start.Patience = -1
			if try > 0 {
				start.Corner = e.Plane.FaceNext(start.Corner) ^ int32(try/6)
			}
			g, ok = e.Sweep(start)
		}
		if ok {
			found[i] = g
		}
	})
	return slices.DeleteFunc(found, func(g *upward.Graph) bool { return g == nil })
}

func isTurn(n upward.Node) bool { return n.Kind == upward.Turn }

// face is a face's length, and its corner at the node that comes first in the file.
type face struct {
	corner int32
	length int
}

func largestFaces(p *embedder.Plane, count int) []face {
	var largest []face
	seen := make([]bool, len(p.Next))
	for start := range int32(len(seen)) {
		f, rank := face{corner: start}, int64(1<<62)
		for h := start; !seen[h]; h = p.FaceNext(h) {
			seen[h] = true
			f.length++
			if int64(p.Tail(h)) < rank {
				f.corner, rank = h, int64(p.Tail(h))
			}
		}
		at := len(largest)
		for at > 0 && largest[at-1].length < f.length {
			at--
		}
		if at < count && f.length > 0 {
			largest = slices.Insert(largest, at, f)
			largest = largest[:min(count, len(largest))]
		}
	}
	return largest
}
