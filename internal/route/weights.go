package route

// Distances, in points.
const (
	// pitch is between parallel lines, and a little more than an arrowhead is wide.
	pitch = 10
	// nodeClearance is from a line to a node that it passes, borderClearance to a
	// cluster's border, and labelClearance to the label of another.
	nodeClearance   = 16
	borderClearance = 12
	labelClearance  = 8
	// leastAir is the white that must be left between two strokes.
	leastAir = 1.25
	// bareStub is the straight run at a node, and arrowLead that before an arrowhead.
	bareStub  = 14
	arrowLead = 12
	// sideInset is from a box's corner to its outermost edge.
	sideInset = 7
	// compassSlide is how far an edge may miss a compass point that another has taken.
	compassSlide = 10
	// loopSpread is half the distance between the ends of a loop.
	loopSpread = 9
	// labelGap is from a label to its line. Being less than labelClearance, it
	// shows whose the label is.
	labelGap = 4
	// nearMargin and farMargin are how far round its ends an edge first looks for a
	// way, and how far if it has something to avoid.
	nearMargin = 60
	farMargin  = 240
	// finePitch is the least distance between the lines of a grid.
	finePitch = 1.5
)

// Costs, in points of length.
const (
	bendCost     = 40
	crossingCost = 260
	// trespassCost is for a border that an edge has no reason to cross, and
	// borderCost for one that it must cross once.
	trespassCost = 140
	borderCost   = 30
	// crowdingCost is for each point of a line that all but touches its neighbour.
	crowdingCost = 2.5
	// crampCost is for a corner that leaves no room for a stub or its arrowhead.
	crampCost = 110
	// jostleCost is for an end that all but touches another.
	jostleCost = 240
	// flankCost and backCost are for ends on a side that the flow does not suggest.
	flankCost = 14
	backCost  = 30
	// offCentreCost is for an end that misses the middle of a side, offAxisCost of a
	// round shape, and offTipCost of a diamond or a compass point.
	offCentreCost = 3
	offAxisCost   = 24
	offTipCost    = 70
	// slideCost, for each point of such a miss, is more than the length that it saves.
	slideCost      = 1.1
	roundSlideCost = 3
	// sharedCost is for each point of a line that another edge has drawn already.
	sharedCost = 0.9
	// vagueCost is for sharing a line that no arrowhead explains, and twinCost for
	// sharing one where the edge should be told from its twin or by its end label.
	vagueCost = 30
	twinCost  = 150
	// strayCost is for an end that leaves the others of its samehead or sametail.
	strayCost = 2000
	// Where no clear way is left, forcedCost is for running along another line for
	// forcedLength, and solidCost for running through a node or a label.
	forcedCost, forcedLength = 5000, 100
	solidCost                = 20 * forcedCost
)

// Budgets, in steps of a search.
const (
	// totalWork is shared by the edges of one call. Once it is spent, no route is
	// searched for a second time.
	totalWork = 3_000_000
	// leastAllowance is the work that an edge may take, however many there are, and
	// mostAllowance however few.
	leastAllowance, mostAllowance = 1200, 40_000
	// Each edge of a trunk is looked at by all the others. Beyond leastLooks, and
	// looksPerEdge for each, that would take minutes.
	leastLooks, looksPerEdge = 1_000_000_000, 120_000
	// quickHaste is the greed of [Options.Quick].
	quickHaste = 1.3
	// mostHaste is the greed beyond which a search gets worse but no faster.
	mostHaste = 3
	// mostLines is how many lines a grid may have on each axis, besides those of its terminals.
	mostLines = 600
	// mostHosts is how many edges at one node are tried for a stem to share.
	mostHosts = 8
	// rounds is how often all routes are tried again.
	rounds = 3
)
