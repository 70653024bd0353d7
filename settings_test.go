package dot2seg

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg/dotio"
)

func resolved(t *testing.T, o Options, attributes string) (Options, error) {
	t.Helper()
	g, err := dotio.Parse("graph {\n" + attributes + "}")
	if err != nil {
		t.Fatal(err)
	}
	err = o.resolve(g.Attrs())
	o.given, o.flowAsked = 0, false
	return o, err
}

func TestOptionsWinOverAttributes(t *testing.T) {
	const attributes = `dot2seg_style=Book dot2seg_flow=off dot2seg_effort=max dot2seg_planar=yes
		dot2seg_ignore="ports, ranks" dot2seg_dual=1 dot2seg_thin=true dot2seg_show=trees
		dot2seg_poles="s, \"t,u\"" dot2seg_outer_face="a,b,c" dot2seg_embedding=pos`
	want := Options{
		Style: StyleBook, Flow: FlowOff, Merge: MergeAuto, Effort: EffortMax, Planar: true, Ignore: Ignore{Ports: true, Ranks: true},
		Dual: true, Thin: true, Show: ShowTrees, Poles: []string{"s", "t,u"}, OuterFace: []string{"a", "b", "c"},
		Embedding: EmbeddingPos, MaxCrossings: DefaultMaxCrossings, MaxSize: DefaultMaxSize,
	}
	if got, err := resolved(t, Options{}, attributes); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("from attributes: %+v, %v", got, err)
	}

	o := Options{Style: StyleOrtho}
	if err := errors.Join(o.Set("dual", "false"), o.Set("ignore", "none"), o.Set("poles", "")); err != nil {
		t.Fatal(err)
	}
	want.Style, want.Dual, want.Ignore, want.Poles = StyleOrtho, false, Ignore{}, nil
	if got, err := resolved(t, o, attributes); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("with options: %+v, %v", got, err)
	}
}

func TestWrongAttributeIsLocated(t *testing.T) {
	_, err := resolved(t, Options{}, "dot2seg_thin=very")
	if want := `2:14: dot2seg_thin cannot be "very"; give true or false`; !is[*dotio.Error](err) || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestWrongOptionsAreRefused(t *testing.T) {
	for _, o := range []Options{{Style: "round"}, {Effort: "MAX"}, {Poles: []string{"a"}}} {
		if _, err := Layout(t.Context(), dotio.New("", false), o); !is[*OptionError](err) {
			t.Errorf("%+v: got %v", o, err)
		}
	}
	if err := new(Options).Set("colour", "red"); !is[*OptionError](err) {
		t.Errorf("an unknown option: got %v", err)
	}
}

func TestMisspeltAttributeGetsAWarning(t *testing.T) {
	out, results, err := convertText(t.Context(), "graph { ratio=2; dot2seg_outer_face=a; a -- b\ndot2seg_stlye=book }", Options{})
	if err != nil {
		t.Fatal(err)
	}
	if w := results[0].Warnings; len(w) != 1 || w[0].Pos.Line() != 2 || !strings.Contains(w[0].Msg, "dot2seg_stlye") {
		t.Errorf("got %v, want one warning on line 2", w)
	}
	// What dot2seg itself adds is no mistake.
	if _, results, _ = convertText(t.Context(), out, Options{}); len(results[0].Warnings) != 1 {
		t.Errorf("fed back in, it gets %v", results[0].Warnings)
	}
}

func TestSplinesOrthoPicksTheStyleUnlessOneIsNamed(t *testing.T) {
	for _, c := range []struct {
		options    Options
		attributes string
		want       Style
	}{
		{Options{}, "splines=ortho", StyleOrtho},
		{Options{}, "splines=Ortho", StyleOrtho},
		{Options{}, "splines=polyline", StyleVisibility},
		{Options{}, "splines=ortho dot2seg_style=book", StyleBook},
		{Options{Style: StyleVisibility}, "splines=ortho", StyleVisibility},
		{Options{Thin: true}, "splines=ortho", StyleVisibility},
		{Options{}, "splines=ortho dot2seg_dual=true", StyleVisibility},
	} {
		if got, err := resolved(t, c.options, c.attributes); err != nil || got.Style != c.want {
			t.Errorf("%s with %+v: got %s, %v; want %s", c.attributes, c.options, got.Style, err, c.want)
		}
	}
}
