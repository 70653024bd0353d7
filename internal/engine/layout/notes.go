package layout

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dot2seg/dot2seg/internal/engine/layers"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// bestWith claims no more than is known: a search may have missed a better drawing.
const bestWith = "the graph is planar, but the best drawing found with "

// notes says what a drawing had to give up, and what to try.
func notes(s *scene.Scene, o Options, all outcome) (said []string) {
	note := func(format string, args ...any) { said = append(said, fmt.Sprintf(format, args...)) }
	crossings := counted(all.crossings, "crossing")
	names, ignore := prescriptions(s)
	strict, advice := o.Flow == Strict && s.Directed, "; --flow strict keeps the flow"
	if o.FlowAsked {
		advice = ""
	}
	switch {
	case all.crossings == 0:
	case all.flowLost:
		note("the graph is not planar; drawn with %s, and it is too large to keep every arrow in the flow", crossings)
	case !all.planar:
		note("the graph is not planar; drawn with %s", crossings)
	case s.Earlier != nil:
		note(bestWith+"the earlier one's order has %s; leave out --keep to start afresh", crossings)
	case names == "" && strict:
		note(bestWith+"every arrow in the flow has %s", crossings)
	case names == "":
		note(bestWith+"its samehead or sametail has %s", crossings)
	case strict:
		note(bestWith+"its %s and every arrow in the flow has %s", names, crossings)
	case ignore == "ranks":
		note(bestWith+"its %s has %s; --planar or --ignore ranks draws it without", names, crossings)
	default:
		note(bestWith+"its %s has %s; --ignore %s draws it without", names, crossings, ignore)
	}
	if bent := bentHeavyEdges(s, all.drawing); bent > 0 {
		note("%s could not be kept straight, since a cluster or a hint is in the way", counted(bent, "heavy edge"))
	}
	if all.yielded {
		note("rank hints are left out where they would cost a crossing, as --planar asks")
	}
	if s.Earlier != nil {
		return said // what else was given up was so before
	}
	if all.clustersMoved {
		note("clusters that lie side by side are out of the file's order, to avoid crossings or to follow a hint")
	}
	if all.turned > 0 && !all.flowLost {
		note("%s turned against the flow to avoid crossings%s", counted(all.turned, "arrow"), advice)
	}
	if all.overruled > 0 && !all.flowLost {
		note("%s not followed, to avoid crossings%s", counted(all.overruled, "invisible edge"), advice)
	}
	return said
}

// prescriptions names what the author has fixed, and the value of --ignore that frees it.
func prescriptions(s *scene.Scene) (names, ignore string) {
	var kinds, flags []string
	if len(s.Clusters) > 0 || slices.ContainsFunc(s.Edges, func(e scene.Edge) bool { return e.Ends[0].Port != nil || e.Ends[1].Port != nil }) {
		kinds, flags = append(kinds, "clusters or ports"), append(flags, "clusters,ports")
	}
	if prescribesRows(s) {
		kinds, flags = append(kinds, "rank hints"), append(flags, "ranks")
	}
	return strings.Join(kinds, " and its "), strings.Join(flags, ",")
}

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// bentHeavyEdges counts the edges that bend though they outweigh all others at both their nodes.
func bentHeavyEdges(s *scene.Scene, d *scene.Drawing) (count int) {
	if !slices.ContainsFunc(s.Edges, func(e scene.Edge) bool { return e.Weight >= layers.Heavy }) {
		return 0
	}
	around := make([]float64, len(s.Nodes))
	for _, e := range s.Edges {
		around[e.Tail], around[e.Head] = around[e.Tail]+e.Weight, around[e.Head]+e.Weight
	}
	for i, e := range s.Edges {
		outweighs := e.Weight >= layers.Heavy && 2*e.Weight > max(around[e.Tail], around[e.Head])
		free := e.Ends[0].Port == nil && e.Ends[1].Port == nil && !e.Unconstrained
		if outweighs && free && !e.Invisible && len(d.Route(int32(i))) > 2 {
			count++
		}
	}
	return count
}
