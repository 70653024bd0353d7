package dot2seg

import "testing"

func mustVerify(t *testing.T, o Options, text string) {
	t.Helper()
	o.Verify = true
	if _, _, err := convertText(t.Context(), text, o); err != nil {
		t.Error(err)
	}
}

func TestACornerLoopOnATinyCircleTouchesNoEdge(t *testing.T) {
	mustVerify(t, Options{Merge: MergeAlways}, `graph { n6 [shape=doublecircle, label="", width=0]; n6 -- n6:se; n6 -- n11; n11 -- n6; }`)
}

func TestManyLoopsAtOneCellEndAtIt(t *testing.T) {
	mustVerify(t, Options{Style: StyleOrtho}, `digraph { rankdir=RL; n0 [label=<<table><tr><td port="p00">c0</td></tr></table>>]; n0:p00 -> n0; n0:p00 -> n0; n0:p00 -> n0; n0:p00 -> n0; n0:p00 -> n0; n0:p00 -> n0; n0:p00 -> n0; n0:p00 -> n0:p00; }`)
}

func TestALevelEdgeFromASharedCornerDoesNotCrossItself(t *testing.T) {
	mustVerify(t, Options{Merge: MergeAlways}, `digraph { n0:sw -> n160 [xlabel="no", constraint=false]; n0 -> n160 [minlen=0]; n58 -> n171; n0 -> n165; n0 -> n90; n0:sw -> n165; n83 -> n0; n0 -> n187; n0:sw -> n114; n90 -> n0; n15 -> n171; n0 -> n171; }`)
}

func TestLoopsAtAFieldLeaveItsCompassPointAlone(t *testing.T) {
	mustVerify(t, Options{}, `digraph { rankdir=RL; n0 [shape=record, label="{<p0> }"]; n0:p0 -> n0; n0:p0 -> n0; n0 -> n0:p0; n0:p0 -> n0; n0 -> n0:p0; n0:p0:n -> n1; n0 -> n0:p0; n0:p0 -> n0; n0 -> n0:p0; n0:p0:n -> n0; n0:p0 -> n0:n; }`)
}

func TestEdgesAtAFieldLeaveItsCompassPointAlone(t *testing.T) {
	mustVerify(t, Options{Flow: FlowStrict}, `digraph { rankdir=RL; n0 [shape=record, label="<p0> field"]; n0:p0:ne -> n161; n0:p0 -> n193; n0:p0 -> n170; n0:p0 -> n10 [color="red:blue"]; n0:p0 -> n68; n0:p0 -> n142 [color=red]; n0:p0 -> n172; n0:p0 -> n89 [penwidth=3]; n0 -> n19; n0:p0:_ -> n193; n0 -> n0:w; n0 -> n151 [color="red:blue"]; n0:p0 -> n164; n0 -> n186; n0:p0 -> n136; n0 -> n188; n0 -> n91 [arrowhead=odiamond]; n0:p0:w -> n70; }`)
}

func TestEdgesKeepOffTheTipsOfAStretchedEllipseOfNoSize(t *testing.T) {
	mustVerify(t, Options{Merge: MergeNever}, `digraph { subgraph cluster0 { subgraph cluster1 { n1; n4 [shape=box]; n33; n35; n37; n53; } n26; } subgraph cluster2 { n6; n7; n8; n13; n14; n16; n17; n23; n27; } n93 [label="", width=0, height=0]; n6 -> n93; n26 -> n182; n53 -> n93; n92 -> n93; n93 -> n6; }`)
}

func TestLevelEdgesDoNotTouchAtAPointOfNoSize(t *testing.T) {
	mustVerify(t, Options{Merge: MergeAlways}, `digraph { subgraph cluster { p [shape=point, width=0] } a -> p; p -> b [constraint=false]; {rank=same; a p} }`)
}

func TestALevelEdgeMeetsThePortOfANodeThatGrowsForItsLoops(t *testing.T) {
	mustVerify(t, Options{}, `digraph { a -> b:sw [minlen=0]; b -> b; b -> b; b -> b }`)
}
