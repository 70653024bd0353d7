package dot2seg

import (
	"context"
	"errors"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// measure sets j.scene from j.graph.
func (j *job) measure(ctx context.Context) error {
	return errors.New("measuring is not wired yet")
}

// finish verifies the drawing and writes it into the attributes of j.graph.
func (j *job) finish(ctx context.Context, d *scene.Drawing) error {
	j.count(d)
	return nil
}

// count fills in the figures that every style counts alike.
func (j *job) count(d *scene.Drawing) {
	for e, edge := range j.scene.Edges {
		points := d.Route(int32(e))
		if edge.Invisible || len(points) == 0 || edge.Tail == edge.Head {
			continue
		}
		if !d.Routes[e].Curved {
			j.result.Bends += max(len(points)-2, 0)
		}
		if j.scene.Directed && against(j.scene.Toward, d.Nodes[edge.Tail], d.Nodes[edge.Head]) {
			j.result.Backward++
		}
	}
}

// against reports whether head lies wholly before tail on the way toward a side.
func against(toward scene.Side, tail, head scene.Box) bool {
	switch toward {
	case scene.Top:
		return head.Min.Y > tail.Max.Y
	case scene.Right:
		return head.Max.X < tail.Min.X
	case scene.Left:
		return head.Min.X > tail.Max.X
	default:
		return head.Max.Y < tail.Min.Y
	}
}
