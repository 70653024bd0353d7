package spelling

import (
	"slices"
	"strings"
	"sync"

	"golang.org/x/image/colornames"
)

// attributes are those that count in a drawing of ours.
var attributes = vocabulary(`
	TBbalance URL _background _draw_ _hdraw_ _hldraw_ _ldraw_ _tdraw_ _tldraw_ arrowhead arrowsize arrowtail bb bgcolor
	center charset class cluster clusterrank color colorscheme comment compact compound concentrate constraint decorate
	dir distortion dpi edgeURL edgehref edgetarget edgetooltip fillcolor fixedsize fontcolor fontname fontnames
	fontpath fontsize forcelabels gradientangle group headURL head_lp headclip headhref headlabel headport headtarget
	headtooltip height href id image imagepath imagepos imagescale inputscale key label labelURL labelaligned
	labelangle labeldistance labelfloat labelfontcolor labelfontname labelfontsize labelhref labeljust labelloc
	labeltarget labeltooltip landscape layer layerlistsep layers layerselect layersep layout lhead lheight linelength
	lp ltail lwidth margin mclimit minlen newrank nodesep nojustify notranslate nslimit nslimit1 ordering orientation
	outputorder pack packmode pad page pagedir pencolor penwidth peripheries phase pin pos quantum radius rank rankdir
	ranksep ratio rects regular remincross resolution rotate samehead sametail samplepoints searchsize shape shapefile
	showboxes sides size skew sortv splines style stylesheet tailURL tail_lp tailclip tailhref taillabel tailport
	tailtarget tailtooltip target tooltip truecolor vertices viewport weight width xdotversion xlabel xlp`)

// ofOtherEngines are spelt right, but nothing to suggest.
var ofOtherEngines = vocabulary(`
	Damping K area beautify defaultdist dim dimen diredgeconstraints epsilon esep label_scheme len levels levelsgap
	maxiter mindist mode model normalize oneblock overlap overlap_scaling overlap_shrink quadtree repulsiveforce root
	rotation scale sep smoothing start voro_margin z`)

var shapes = vocabulary(`
	Mcircle Mdiamond Mrecord Msquare assembly box box3d cds circle component custom cylinder diamond doublecircle
	doubleoctagon egg ellipse epsf fivepoverhang folder hexagon house insulator invhouse invtrapezium invtriangle larrow
	lpromoter none note noverhang octagon oval parallelogram pentagon plain plaintext point polygon primersite promoter
	proteasesite proteinstab rarrow record rect rectangle restrictionsite ribosite rnastab rpromoter septagon signature
	square star tab terminator threepoverhang trapezium triangle tripleoctagon underline utr`)

var styles = vocabulary(`
	bold dashed diagonals dotted filled invis invisible radial rounded solid striped tapered unfilled wedged`)

var arrows = vocabulary(`
	box crow curve diamond dot ediamond empty halfopen icurve inv invempty none normal open tee vee`)

// colours are those of SVG, and those that Graphviz has besides.
var colours = sync.OnceValue(func() words {
	const others = `invis lightgoldenrod lightslateblue navyblue none rebeccapurple transparent violetred
		webgray webgreen webgrey webmaroon webpurple x11gray x11green x11grey x11maroon x11purple`
	return slices.Sorted(slices.Values(slices.Concat(colornames.Names, strings.Fields(others))))
})
