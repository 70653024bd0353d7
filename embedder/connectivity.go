package embedder

// Partition divides vertices or edges into classes.
type Partition struct {
	// Of holds the class of each element, from 0 to Count-1. Classes are
	// numbered in the order of their least elements.
	Of []int32
	// Count is the number of classes.
	Count int
}

// Components divides the vertices of g into connected components.
func Components(g Graph) (Partition, error) {
	if err := g.Validate(); err != nil {
		return Partition{}, err
	}
	return components(g), nil
}

func components(g Graph) Partition {
	sets := newUnionFind(g.N)
	for _, e := range g.Edges {
		sets.union(e.U, e.V)
	}
	of := make([]int32, g.N)
	for v := range of {
		of[v] = sets.find(int32(v))
	}
	return renumbered(of, g.N)
}

// renumbered turns labels below limit into a Partition, in place.
func renumbered(labels []int32, limit int) Partition {
	p, class := Partition{Of: labels}, filled(limit, None)
	for i, label := range labels {
		if class[label] == None {
			class[label] = int32(p.Count)
			p.Count++
		}
		labels[i] = class[label]
	}
	return p
}

// Blocks divides the edges of g into blocks, the maximal subgraphs that have
// no cut vertex, in linear time. A bridge is a block, and so is a loop. The
// cut vertices are those in two or more blocks that are not loops.
func Blocks(g Graph) (Partition, error) {
	if err := g.Validate(); err != nil {
		return Partition{}, err
	}
	return blocks(g), nil
}

func blocks(g Graph) Partition {
	type frame struct{ vertex, next, low int32 }
	var (
		adj    = newAdjacency(g)
		number = filled(g.N, None) // preorder
		// By preorder number: the parent, unless the tree edge starts a block.
		joins = make([]int32, 0, g.N)
		path  []frame
	)
	enter := func(v int32) {
		number[v] = int32(len(joins))
		joins = append(joins, number[v])
		path = push(path, frame{v, adj.start[v], number[v]})
	}
	for root := range int32(g.N) {
		if number[root] != None {
			continue
		}
		for enter(root); len(path) > 0; {
			f := &path[len(path)-1]
			if f.next < adj.start[f.vertex+1] {
				w := g.Head(adj.halves[f.next])
				if f.next++; number[w] == None {
					enter(w)
				} else {
					f.low = min(f.low, number[w])
				}
			} else if path = path[:len(path)-1]; len(path) > 0 {
				parent := &path[len(path)-1]
				parent.low = min(parent.low, f.low)
				if f.low < number[parent.vertex] {
					joins[number[f.vertex]] = number[parent.vertex]
				}
			}
		}
	}
	for i, parent := range joins {
		joins[i] = joins[parent]
	}
	// An edge is in the block of the tree edge above its deeper end.
	of, limit := make([]int32, len(g.Edges)), g.N
	for i, e := range g.Edges {
		if of[i] = joins[max(number[e.U], number[e.V])]; e.U == e.V {
			of[i] = int32(limit)
			limit++
		}
	}
	return renumbered(of, limit)
}
