package choose

// Guide is what a drawing has to follow. The zero Guide leaves it free.
type Guide struct {
	// Oriented is set for a planar graph, and Number for any other: each edge
	// runs toward its higher number.
	Oriented *Oriented
	Number   []int32
}

// Guide directs the graph between its poles. See [Chooser.Orient] for exact.
func (c *Chooser) Guide(exact bool) (Guide, error) {
	f, witness, err := c.FrameOrWitness()
	if err != nil || c.N < 2 {
		return Guide{}, err
	}
	if witness == nil {
		if exact {
			if f, err = c.Shortest(nil, f, false); err != nil {
				return Guide{}, err
			}
		}
		o, err := c.Orient(f, exact)
		return Guide{Oriented: o}, err
	}
	poles, err := c.FindPoles()
	if err != nil {
		return Guide{}, err
	}
	if exact || !c.Directed || poles == nil {
		number, err := c.Numbering(poles)
		return Guide{Number: number}, err
	}
	number := flowRanks(c.Topology())
	number[poles[0]], number[poles[1]] = -1, int32(c.N)
	return Guide{Number: number}, nil
}
