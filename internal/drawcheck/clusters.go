package drawcheck

import "github.com/dot2seg/dot2seg/internal/scene"

func inside(inner, outer scene.Box) bool {
	outer = outer.Grow(graze)
	return outer.Contains(inner.Min) && outer.Contains(inner.Max)
}

// impliedLabel is where a cluster's label goes if the drawing does not say.
func impliedLabel(cluster *scene.Cluster, box scene.Box) scene.Box {
	spare := scene.Point{X: box.Size().W - cluster.Label.W, Y: box.Size().H - cluster.Label.H}
	switch cluster.LabelJust {
	case scene.Left:
		spare.X = 0
	case 0:
		spare.X /= 2
	}
	if cluster.LabelSide != scene.Bottom {
		spare.Y = 0
	}
	return cluster.Label.At(box.Min.Add(spare))
}

// clusters checks that the nodes and clusters directly in each cluster, or in
// none, lie inside it and apart. By induction none then holds a stranger.
func (c *checker) clusters() error {
	if len(c.d.Clusters) == 0 {
		return nil
	}
	members := make([][]item, len(c.d.Clusters)+1)
	for k, box := range c.d.Clusters {
		if !holds(box, scene.Size{}) {
			return fault(Malformed, "cluster %d is %v", k, box)
		}
		in := c.s.Clusters[k].Parent + 1
		members[in] = append(members[in], item{box: box, kind: clusterItem, owner: int32(k)})
	}
	for n, node := range c.s.Nodes {
		if in := node.Cluster + 1; !node.Invisible {
			members[in] = append(members[in], item{box: c.d.Nodes[n], kind: nodeItem, owner: int32(n)})
		}
	}
	for in, items := range members {
		for _, member := range items {
			if in > 0 && !inside(member.box, c.d.Clusters[in-1]) {
				return fault(OutsideCluster, "%v and cluster %d", member, in-1)
			}
		}
		err := meetings(c.ctx, items, func(a, b *item) error {
			if clash(a.box, b.box) {
				return fault(ForeignCluster, "%v and %v", a, b)
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}
