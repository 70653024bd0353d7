package separation

// Basis is where the solver ended on one system. A similar one, with as many
// variables, takes far fewer pivots from there. The zero Basis is a cold start.
type Basis struct {
	// hung lists the variables of the spanning tree, parents first.
	hung      []hanging
	potential []int64
}

// hanging is a variable with the ends and the capacity of the arc to its parent.
type hanging struct {
	v, from, to int32
	capacity    int64
}

// save notes the tree and the potentials.
func (x *simplex) save(b *Basis) {
	root := int32(len(x.tree) - 1)
	b.hung, b.potential = b.hung[:0], append(b.potential[:0], x.potential...)
	for next, parent := 0, root; ; next++ {
		for v := x.tree[parent].child; v != none; v = x.tree[v].next {
			a := &x.arcs[x.tree[v].arc]
			b.hung = append(b.hung, hanging{v, a.from, a.to, a.capacity})
		}
		if next == len(b.hung) {
			return
		}
		parent = b.hung[next].v
	}
}

// plant builds the first tree. It keeps each arc of the basis that is still there
// and can carry the supply below it; any other variable hangs from the root, by
// an arc that costs far to use.
func (x *simplex) plant(b *Basis, supply []int64, far int64) {
	root := int32(len(supply))
	if len(b.hung) != len(supply) {
		for v := range root {
			x.hangFromRoot(v, supply[v], far)
			x.settle(v)
		}
		return
	}
	carry := func(a *arc, flow int64) {
		a.flow = flow
		supply[a.from] -= flow
		supply[a.to] += flow
	}
	above := x.recognize(b)
	for _, i := range above {
		if i != none {
			x.arcs[i].state = inTree
		}
	}
	for i := range x.own {
		if a := &x.arcs[i]; a.state == empty && a.capacity < unbounded && b.slack(a) < 0 {
			a.state = full
			carry(a, a.capacity)
		}
	}
	for k := len(b.hung) - 1; k >= 0; k-- {
		v := b.hung[k].v
		if above[v] != none {
			a, wanted := &x.arcs[above[v]], supply[v]
			if a.to == v {
				wanted = -wanted
			}
			carry(a, max(0, min(wanted, a.capacity)))
			// In a strongly feasible tree every arc has room toward the root.
			if supply[v] == 0 && (a.from == v && a.flow < a.capacity || a.to == v && a.flow > 0) {
				x.attach(v, a.from+a.to-v, above[v])
				continue
			}
			if a.state = empty; a.flow > 0 {
				a.state = full
			}
		}
		x.hangFromRoot(v, supply[v], far)
	}
	for _, h := range b.hung {
		x.settle(h.v)
	}
}

func (b *Basis) slack(a *arc) int64 { return a.cost + b.potential[a.to] - b.potential[a.from] }

// recognize returns for each variable the arc that is most like the one by which
// it hung, or none.
func (x *simplex) recognize(b *Basis) []int32 {
	above, was := make([]int32, len(b.hung)), make([]hanging, len(b.hung))
	for _, h := range b.hung {
		above[h.v], was[h.v] = none, h
	}
	miss := func(i int32) int64 { return max(b.slack(&x.arcs[i]), -b.slack(&x.arcs[i])) }
	for i := range int32(x.own) {
		a := &x.arcs[i]
		for _, v := range [2]int32{a.from, a.to} {
			if was[v] == (hanging{v, a.from, a.to, a.capacity}) && (above[v] == none || miss(i) < miss(above[v])) {
				above[v] = i
			}
		}
	}
	return above
}

func (x *simplex) hangFromRoot(v int32, supply, far int64) {
	root := int32(len(x.tree) - 1)
	a := arc{from: v, to: root, flow: supply, capacity: unbounded}
	if supply < 0 {
		a = arc{from: root, to: v, cost: far, flow: -supply, capacity: unbounded}
	}
	x.attach(v, root, int32(len(x.arcs)))
	x.arcs = append(x.arcs, a)
}

// settle gives a variable its depth and potential, once its parent has them.
func (x *simplex) settle(v int32) {
	b := &x.tree[v]
	a := &x.arcs[b.arc]
	b.depth, x.potential[v] = x.tree[b.parent].depth+1, x.potential[b.parent]+a.cost
	if a.to == v {
		x.potential[v] -= 2 * a.cost
	}
}
