package measure_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// generator writes random nodes. Field and cell number n is the port pn, and
// the cell has the colour #nnnnnn.
type generator struct {
	*rand.Rand
	ports int
}

func (g *generator) pick(choices string) string {
	all := strings.Split(choices, ";")
	return all[g.IntN(len(all))]
}

func (g *generator) some(most int, separator string, part func() string) string {
	parts := make([]string, 1+g.IntN(most))
	for i := range parts {
		parts[i] = part()
	}
	return strings.Join(parts, separator)
}

// sometimes keeps about a fifth of the choices.
func (g *generator) sometimes(choices ...string) (kept string) {
	for _, choice := range choices {
		if g.IntN(5) == 0 {
			kept += " " + g.pick(choice)
		}
	}
	return kept
}

func (g *generator) words() string {
	return g.some(3, " ", func() string { return g.pick(`a;I;Hello;WWW;ill;f_g();10.5%;TTY;O-J;Größe;привет;λ;\N`) })
}

func (g *generator) lines() string {
	return g.some(3, "", func() string { return g.words() + g.pick(`\n;\l;\r;\ ;`) })
}

func (g *generator) record(depth int) string {
	return g.some(4, "|", func() string {
		if depth < 3 && g.IntN(4) == 0 {
			return "{" + g.record(depth+1) + "}"
		}
		g.ports++
		return fmt.Sprintf("<p%d> %s", g.ports-1, g.pick(g.lines()+`;;\<x\>`))
	})
}

func (g *generator) styled() string {
	return g.some(3, "", func() string {
		return fmt.Sprintf(g.pick(`%s;%s;%s<br/>;<b>%s</b>;<i><u>%s</u></i>;<font face="Courier" point-size="9">%s</font>`), g.words())
	})
}

func (g *generator) table(nested bool) string {
	cell := func() string {
		g.ports++
		open := fmt.Sprintf(`<td port="p%d" bgcolor="#%06[1]d"%s>`, g.ports-1, g.sometimes(`border="2"`, `cellpadding="6"`, `width="70"`, `height="40"`))
		if !nested && g.IntN(12) == 0 {
			return open + g.table(true) + "</td>"
		}
		return open + g.styled() + "</td>"
	}
	rows := g.some(4, "\n", func() string { return "<tr>" + g.some(3, "", cell) + "</tr>" })
	title := g.sometimes(`<tr><td colspan="2">a title over two columns</td></tr>`)
	return "<table" + g.sometimes(`border="0";border="3"`, `cellborder="1"`, `cellspacing="0";cellspacing="6"`, `width="300"`) + ">" + title + rows + "</table>"
}

const shapes = "box;polygon;ellipse;circle;point;egg;triangle;plaintext;plain;diamond;trapezium;parallelogram;house;" +
	"pentagon;hexagon;septagon;octagon;doublecircle;doubleoctagon;tripleoctagon;invtriangle;invtrapezium;invhouse;" +
	"Mdiamond;Msquare;Mcircle;square;star;none;underline;cylinder;note;tab;folder;box3d;component;cds;rarrow"

// graph returns a graph with a loop at each port.
func (g *generator) graph(nodes int) string {
	var out strings.Builder
	fmt.Fprintf(&out, "graph { rankdir=%s\n", g.pick("TB;LR"))
	for n := range nodes {
		g.ports = 0
		switch fmt.Fprintf(&out, "n%d [", n); g.IntN(5) {
		case 0:
			fmt.Fprintf(&out, `shape=record label="%s"%s`, g.record(0), g.sometimes("style=rounded"))
		case 1:
			fmt.Fprintf(&out, "shape=%s label=<%s>", g.pick("none;plain;box;ellipse"), g.table(false))
		case 2:
			fmt.Fprintf(&out, "shape=%s label=<%s>", g.pick(shapes), g.styled())
		default:
			fmt.Fprintf(&out, `shape=%s label="%s"%s`, g.pick(shapes), g.lines(), g.sometimes("regular=true", "peripheries=2;peripheries=3",
				"orientation=15;orientation=90", "sides=3;sides=7", "skew=0.4", "distortion=-0.3", "fixedsize=true;fixedsize=shape", "style=rounded"))
		}
		fmt.Fprintf(&out, ` fontname="%s"%s]`+"\n",
			g.pick("Times-Roman;Times;Times New Roman;Helvetica;Helvetica-Bold;Arial;Courier;sans;serif;Verdana;No Such Font"),
			g.sometimes("fontsize=9.5;fontsize=24", "width=0.3;width=2", "height=0.2;height=1.5", `margin=0;margin="0.05,0.3"`, "labelloc=t;labelloc=b"))
		for p := range g.ports {
			fmt.Fprintf(&out, "n%d:p%d -- n%[1]d\n", n, p)
		}
	}
	return out.String() + "}"
}
