package geometry

// Distances, in points.
const (
	// wirePitch is between parallel lines, and a little more than an arrowhead is wide.
	wirePitch = 10
	// touchingPitch is that at which the usual arrowheads touch.
	touchingPitch = 7
	// roomyPitch is that at which they do not look crowded.
	roomyPitch = 16
	// lineGap is between lines that run side by side for long, outside dense graphs.
	lineGap = 14
	// nodeClearance is from a line to a node that it passes. Any less and it
	// seems to hug the node.
	nodeClearance = 16
	// laneClearance is beyond a lane, however small the author's gaps and margins.
	laneClearance = 6
	// leastJog is the shortest step aside that looks meant, and snapDistance the
	// longest that is worth moving a node to remove.
	leastJog     = 12
	snapDistance = 22
	// bareStub is the straight run at a node where no arrowhead needs more.
	// With an arrowhead and its lead, it fits Graphviz's default ranksep.
	bareStub = 14
	// levelRun is the least length of a level edge, arrowheads aside.
	levelRun = 18
	// arrowLead is the straight run before an arrowhead, its corner included.
	arrowLead = 12
	borderGap = 14 // outside a cluster
	labelGap  = 4  // from a label to its line
	// labelClearance is beyond a label; being wider than labelGap, it shows whose
	// the label is.
	labelClearance = 10
	// labelLead is from a label to the node that its arrow meets, so that it keeps off the arrowhead.
	labelLead = 8
	// labelsApart keeps two labels from reading as one.
	labelsApart = 18
	sideInset   = 9 // from a box's corner to its outermost edge
	loopReach   = 22
	// loopSpread is half the distance between the ends of a loop, and widestPitch
	// the distance between edges on a side with room to spare.
	loopSpread  = 9
	widestPitch = 24
	// pinSqueeze is how much nearer two pins may come to save a jog: until their
	// arrowheads touch.
	pinSqueeze = 2.75
	// leastPitch still tells two edges apart on a small rigid node.
	leastPitch = 1.5
	// leastNode is the size of a point, below which the edges that meet it would touch.
	leastNode = 3.6
	// thinBar is the thickest node that still looks like a line when it is long.
	thinBar = 45
	// longSide is the length of a side beyond which a lone edge may leave its middle.
	longSide = 72
	// titleStandOff is from a cluster's label to an edge beside it, where there is room.
	titleStandOff = 18
	// nearlyInLine is how far apart the tops or bottoms of sibling clusters may be to be lined up.
	nearlyInLine = 28
)

// mostGrowth is the factor by which a box may widen to hold its edges before it
// would look more important than its neighbours.
// Any node's area may grow by mostSwelling to part arrowheads that cover each other.
const mostGrowth, mostSwelling = 1.8, 6

// endLabelClearance keeps a label at a pin further from the next line than from its own.
const endLabelClearance = 2 * labelGap

// crowdedChannel is the number of tracks beyond which they lie close together,
// lest the rows come apart.
const crowdedChannel = 5

// branchSpread is the share of a decision's width by which its branches must lie
// apart to leave by its corners.
const branchSpread = 0.75

// growthStep is the factor by which a node grows at a time.
const growthStep = 1.1

// A bar gives way to a comb if it is over longBar times as long as its node, and
// has over sparsePitch points for each edge of its busier side.
const (
	longBar     = 3
	sparsePitch = 140
)

// What a point of width costs. A wish is granted unless those against it add up
// to more, so each tier here outweighs several of the one before.
const (
	// slideCost is for an edge that leaves its ideal place on a node's side.
	slideCost = 1
	// laneCost is for the distance from a node to an edge that goes round it.
	laneCost = 2
	// pullCost, times the edge's weight, is for the distance between its ends.
	pullCost = 4
	// barCost exceeds pullCost, so that a bar does not reach after an edge that bends anyway.
	barCost = 5
	// pageCost is for every pageRows rows, or the wishes of a deep graph would always outweigh it.
	pageCost, pageRows = 24, 8
	// focusCost is for a link that both its nodes would be centred on.
	focusCost = 32
	// centreCost is for a lone edge off the middle of its node.
	centreCost = 16
	// lineGapCost is for long lines that are nearer than lineGap.
	lineGapCost = 28
	// jogCost is for a bend too small to look meant.
	jogCost = 48
	// clusterCost is for a cluster's width, which comes before the edges that leave it.
	clusterCost = 64
	// narrowCost is for the page of a scene that must be narrow. It bends no straight link.
	narrowCost = 96
	// straightCost is for a link chosen to be straight.
	straightCost = 128
	// tiedUprightCost is for the one of equally heavy edges that its nodes are centred on.
	tiedUprightCost = 1024
	// uprightCost is for a column that the author asked for.
	uprightCost = 4096
	// heaviestPull caps an edge's weight, so that it stays within its tier.
	heaviestPull = 4
)
