package dot2seg

import (
	"cmp"
	"slices"
	"strings"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/named"
)

const attributePrefix = "dot2seg_"

var styles = []Style{
	StyleVisibility, StyleOrtho, StyleContact, StyleTiling, StyleCrossing, StyleBook, StyleCircles, StyleLayers,
	StyleFloorplan, StyleStraight,
}

// A setting is one layout option of some Options, seen as text.
type setting interface {
	parse(text string) (ok bool)
	isZero() bool
	// invalid returns the present value if it is not one that parse gives.
	invalid() (text string, bad bool)
	// want describes the values that parse accepts.
	want() string
}

type namedSetting struct {
	name string
	setting
}

func (s namedSetting) attribute() string {
	return attributePrefix + strings.ReplaceAll(s.name, "-", "_")
}

func (o *Options) layoutOptions() []namedSetting {
	return []namedSetting{
		{"style", oneOf(&o.Style, styles...)},
		{"flow", oneOf(&o.Flow, FlowAuto, FlowStrict, FlowOff)},
		{"merge", oneOf(&o.Merge, MergeAuto, MergeNever, MergeAlways)},
		{"effort", oneOf(&o.Effort, EffortFast, EffortNormal, EffortMax)},
		{"planar", toggle{&o.Planar}},
		{"ignore", wordList{
			{"clusters", &o.Ignore.Clusters}, {"ports", &o.Ignore.Ports}, {"ranks", &o.Ignore.Ranks},
			{"pins", &o.IgnorePins}, {"directions", &o.IgnoreDirections}, {"cluster-ends", &o.IgnoreClusterEnds},
		}},
		{"dual", toggle{&o.Dual}},
		{"thin", toggle{&o.Thin}},
		{"show", oneOf(&o.Show, ShowNone, ShowOrientation, ShowTrees, ShowLabeling, ShowWitness, ShowTrunks, ShowWood, ShowRegular)},
		{"poles", nodeList{names: &o.Poles, pair: true}},
		{"outer-face", nodeList{names: &o.OuterFace}},
		{"embedding", oneOf(&o.Embedding, EmbeddingAuto, EmbeddingPos, EmbeddingGiven)},
		{"fill", toggle{&o.Fill}},
		{"fit", pageSize{&o.Fit}},
		{"wrap", length{&o.Wrap}},
		{"keep", toggle{&o.Keep}},
	}
}

// Set sets a layout option from text, as the flag of that name does:
// Set("ignore", "clusters,ports"). The value wins over the graph's attribute
// even if it is zero, as in Set("dual", "false"). The error is an [*OptionError].
func (o *Options) Set(name, value string) error {
	for i, s := range o.layoutOptions() {
		if s.name != name {
			continue
		}
		if !s.parse(value) {
			return &OptionError{Option: name, Value: value, Want: s.want()}
		}
		o.given |= 1 << i
		return nil
	}
	return &OptionError{Option: name, Value: value}
}

func (o *Options) validate() error {
	for _, s := range o.layoutOptions() {
		if text, bad := s.invalid(); bad {
			return &OptionError{Option: s.name, Value: text, Want: s.want()}
		}
	}
	return nil
}

// unknownAttributes warns of those of a graph that look like options but are none.
func (o *Options) unknownAttributes(attrs dotio.Attrs) (unknown []*dotio.Error) {
	for attr := range attrs.All() {
		name, ours := strings.CutPrefix(attr.Name, attributePrefix)
		// dot2seg_ratio and dot2seg_was keep what a drawing replaced.
		if !ours || name == "ratio" || strings.HasPrefix(name, "was") {
			continue
		}
		if !slices.ContainsFunc(o.layoutOptions(), func(s namedSetting) bool { return s.attribute() == attr.Name }) {
			unknown = append(unknown, &dotio.Error{Pos: attr.Pos, Msg: named.Quote(attr.Name) + " is no option of dot2seg and has no effect; see --help"})
		}
	}
	return unknown
}

// resolve fills the options that are not given from the graph's attributes,
// and then with defaults.
func (o *Options) resolve(attrs dotio.Attrs) error {
	for i, s := range o.layoutOptions() {
		attr, _ := attrs.Lookup(s.attribute())
		if attr.Value == "" || o.given&(1<<i) != 0 || !s.isZero() {
			continue
		}
		if !s.parse(attr.Value) {
			wrong := OptionError{Option: attr.Name, Value: attr.Value, Want: s.want()}
			return &dotio.Error{Pos: attr.Pos, Msg: wrong.Error()}
		}
	}
	// Dual and Thin exist only in the visibility style, so they count as naming it.
	if splines := fold(attrs.Get("splines")); o.Style == "" && !o.Dual && !o.Thin {
		if o.lines = slices.Contains([]string{"line", "false", "no", "0"}, splines); o.lines || splines == "ortho" {
			o.Style = StyleOrtho
		}
	}
	o.Style = cmp.Or(o.Style, StyleVisibility)
	o.flowAsked, o.Flow = o.Flow != "", cmp.Or(o.Flow, FlowAuto)
	o.Merge = cmp.Or(o.Merge, MergeAuto)
	o.Effort = cmp.Or(o.Effort, EffortNormal)
	o.Show = cmp.Or(o.Show, ShowNone)
	o.Embedding = cmp.Or(o.Embedding, EmbeddingAuto)
	if o.MaxCrossings <= 0 {
		o.MaxCrossings = DefaultMaxCrossings
	}
	if o.MaxSize <= 0 {
		o.MaxSize = DefaultMaxSize
	}
	return nil
}
