package styles

import (
	"context"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/papers/compact"
	"github.com/dot2seg/dot2seg/internal/scene"
	"github.com/dot2seg/dot2seg/rectilinear"
)

// ContactKind is one of the three pictures of a contact layout.
type ContactKind uint8

// The pictures. Crossing needs a thin canvas.
const (
	Touching ContactKind = iota
	Tiled
	Crossing
)

const (
	// overshoot is how far a segment goes past one that it crosses.
	overshoot = 7
	// An edge reaches stitch into each bar; a label leaves up to slack free there.
	stitch, slack = 4, 5
)

var tileTints = []string{"#a6cee3", "#b2df8a", "#fdbf6f", "#cab2d6", "#fb9a99", "#f3e48a", "#9fdccf"}

// Contact draws the best of some layouts of the graph, and returns which. Only
// a tiled picture needs their tiles.
func (c *Canvas) Contact(ctx context.Context, kind ContactKind, layouts []*rectilinear.Tiling) (int, *Picture, error) {
	var best *contactPlan
	chosen := 0
	for i, l := range layouts {
		if err := ctx.Err(); err != nil {
			return 0, nil, err
		}
		if plan := c.planContact(kind, l); best == nil || plan.placed.Cost < best.placed.Cost {
			best, chosen = plan, i
		}
	}
	picture := &Picture{Drawing: best.draw(layouts[chosen].Boundaries), Side: make([]bool, len(c.Nodes))}
	for v := range picture.Side {
		picture.Side[v] = best.Pieces[v].Vertical
	}
	picture.promise = promise{contacts: true, overlaps: kind == Crossing, badges: best.hasBadges()}
	return chosen, picture, nil
}

// A contactPlan has a piece for each node. Its frame is the page, whatever
// the rankdir.
type contactPlan struct {
	barPlan
	kind ContactKind
	// at lists the edges at each end of each piece, indexed by 2*piece + end.
	at [][]int32
}

func (c *Canvas) planContact(kind ContactKind, l *rectilinear.Tiling) *contactPlan {
	p := &contactPlan{barPlan: barPlan{Canvas: c}, kind: kind, at: make([][]int32, 2*len(c.Nodes))}
	pad := p.pad()
	if c.Thin {
		pad, p.Stagger = max(pad, 10), 16
	}
	if kind == Tiled && !c.Thin {
		pad += 8
	}
	p.Pieces = make([]compact.Piece, 0, len(c.Nodes))
	for v, s := range l.Segments {
		size := c.Nodes[v].Size
		size.H += 2 * c.recordInset(int32(v))
		piece := compact.Piece{At: -int(s.Y0), From: int(s.X0), To: int(s.X1), Thick: size.H, Long: size.W, Pad: pad, Weight: 1}
		if l.Vertical(int32(v)) {
			piece = compact.Piece{Vertical: true, At: int(s.X0), From: -int(s.Y1), To: -int(s.Y0), Thick: size.W, Long: size.H, Pad: pad, Weight: 1}
		}
		piece.Thick, piece.Long = math.Ceil(piece.Thick), math.Ceil(piece.Long)
		if c.Thin {
			piece.Thick, piece.Long = math.Ceil(c.Thickness[v]), 24
		}
		if kind == Crossing {
			piece.Clear = [2]float64{overshoot, overshoot}
		}
		p.Add(piece)
	}
	for e, edge := range c.Edges {
		child, host := edge.Tail, edge.Head
		if p.Pieces[child].Vertical {
			child, host = host, child
		}
		if at := p.Pieces[host].At; at != p.Pieces[child].From && at != p.Pieces[child].To {
			child, host = host, child
		}
		end := 2*int(child) + p.Rest(child, host)
		p.at[end] = append(p.at[end], int32(e))
	}
	p.makeRoom()
	p.addLabels()
	for i, edges := range p.at {
		if kind == Crossing && edges != nil {
			p.Overshoot(int32(i/2), i%2, overshoot)
		}
	}
	p.placed = p.Solve(c.Aspect)
	return p
}

// recordInset is taken off the top and the bottom of a record, which Graphviz
// reports a point higher than it is. The border's ink closes the gap.
func (c *Canvas) recordInset(v int32) float64 {
	if c.Records[v] {
		return 0.5
	}
	return 0
}

// lane returns the width that each of some parallel edges takes.
func (p *contactPlan) lane(edges []int32) (lane float64) {
	for _, e := range edges {
		_, width := arrows(&p.Edges[e])
		lane = max(lane, math.Ceil(width)+4)
	}
	return lane
}

// reach returns how far an edge goes into each of its bars.
func (p *contactPlan) reach(e int32) float64 {
	length, _ := arrows(&p.Edges[e])
	return min(max(stitch, p.Edges[e].PenWidth+2), slack) + math.Ceil(max(0, length/2-2))
}

// stroke returns the length of an edge along a thin bar. A plain edge has none:
// it is the contact itself. Nor has one whose colour the stripes show.
func (p *contactPlan) stroke(e int32, parallel bool) float64 {
	length, _ := arrows(&p.Edges[e])
	plain := p.Edges[e].PenWidth <= 1 && !p.Coloured[e]
	if length == 0 && !parallel && (plain || p.Striped) {
		return 0
	}
	return math.Ceil(max(length+3, 10))
}

// makeRoom grows the bars so that edges fit side by side and keep off the text.
func (p *contactPlan) makeRoom() {
	margin := make([]float64, len(p.Pieces))
	for i, edges := range p.at {
		child, host := int32(i/2), p.Host(int32(i/2), i%2)
		piece := &p.Pieces[child]
		if len(edges) > 1 {
			piece.Thick = max(piece.Thick, float64(len(edges))*p.lane(edges))
		}
		for _, e := range edges {
			if p.Thin {
				piece.Clear[i%2] = max(piece.Clear[i%2], p.stroke(e, len(edges) > 1)+3)
			} else {
				margin[child], margin[host] = max(margin[child], p.reach(e)-slack), max(margin[host], p.reach(e)-slack)
			}
		}
	}
	for v := range p.Pieces {
		piece := &p.Pieces[v]
		piece.Long = max(piece.Long+2*margin[v], piece.Clear[0]+piece.Clear[1]+6)
		piece.Thick += 2 * margin[v]
	}
}

// addLabels puts an edge's labels in a corner at its contact, and a node's
// external label on the side where fewer others rest.
func (p *contactPlan) addLabels() {
	crowd := make([]int, len(p.Pieces))
	for i, edges := range p.at {
		if edges == nil {
			continue
		}
		child, host := int32(i/2), p.Host(int32(i/2), i%2)
		crowd[host] += 1 - 2*(i%2)
		var s stack
		for _, e := range edges {
			from := len(s)
			// The labels of an edge that points up are stacked upward.
			s = s.add(p.Canvas, e, true)
			if p.Pieces[child].Vertical && (p.Edges[e].Tail == child) == (i%2 == 0) {
				slices.Reverse(s[from:])
			}
		}
		at, vertical := p.Pieces[child].At, p.Pieces[child].Vertical
		p.tag(s, compact.Tag{Piece: child, End: i % 2, After: at == p.Pieces[host].From || vertical && at != p.Pieces[host].To})
	}
	if p.hasBadges() {
		p.makeRoomForBadges()
		return
	}
	for v, node := range p.Nodes {
		after := crowd[v] < 0 || crowd[v] == 0 && p.Pieces[v].Vertical
		p.tag(nodeLabel(int32(v), node.XLabel), compact.Tag{Piece: int32(v), End: compact.Free, After: after})
	}
}

func (p *contactPlan) draw(faces [][]int32) *scene.Drawing {
	d := p.newDrawing()
	for v := range int32(len(p.Nodes)) {
		ends := [2]float64{p.placed.Pieces[v].From, p.placed.Pieces[v].To}
		for end, inward := range [2]float64{1, -1} {
			host := p.Host(v, end)
			if host == compact.Free {
				continue
			}
			ends[end] += inward * p.half(host)
			p.drawEdges(d, v, p.at[2*int(v)+end], ends[end], inward)
			if p.kind == Crossing {
				ends[end] -= inward * (2*p.half(host) + overshoot)
			}
		}
		d.Nodes[v] = p.barBox(v, ends[0], ends[1])
		d.Nodes[v].Min.Y += p.recordInset(v)
		d.Nodes[v].Max.Y -= p.recordInset(v)
	}
	for t, s := range p.stacks {
		s.place(d, p.placed.Tags[t])
	}
	if p.hasBadges() {
		p.placeBadges(d)
	}
	if p.kind != Tiled {
		return d
	}
	for f, boundary := range faces {
		tile := scene.Figure{Color: tileTints[f%len(tileTints)]}
		for i, v := range boundary {
			tile.Points = append(tile.Points, p.on(v, p.placed.Pieces[boundary[(i+1)%len(boundary)]].At, 0))
		}
		d.Backdrop = append(d.Backdrop, tile)
	}
	return d
}

// drawEdges draws short strokes across the contact at one end of bar v. On a
// thin bar they run along its last stretch.
func (p *contactPlan) drawEdges(d *scene.Drawing, v int32, edges []int32, contact, inward float64) {
	lane := p.lane(edges)
	for i, e := range edges {
		across, reach := lane*(float64(i)-float64(len(edges)-1)/2), p.reach(e)
		own, other := reach, -reach
		if p.Thin {
			own, other = p.stroke(e, len(edges) > 1), 0
		}
		line := []scene.Point{p.on(v, contact+inward*own, across), p.on(v, contact+inward*other, across)}
		if p.Edges[e].Tail != v {
			slices.Reverse(line)
		}
		d.SetRoute(e, line...)
	}
}
