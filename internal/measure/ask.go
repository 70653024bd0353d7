package measure

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/measure/font"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// question is a run of text, or an image, whose size only Graphviz knows.
type question struct {
	run   font.Run
	image string
}

// inquiry gathers the questions of one pass.
type inquiry struct {
	questions []question
	asked     map[question]bool
	// guess is the first question whose estimate may be too small, and guessed
	// is where it arose.
	guess   *question
	guessed dotio.Pos
}

// answers holds what Graphviz said.
type answers struct {
	runs   map[font.Run]scene.Size
	images map[string]scene.Size
}

// givenGraphviz reports whether there is a Graphviz to ask that differs from the usual one.
func (o *Options) givenGraphviz() bool { return o.AskAboutTables && o.Graphviz != nil }

// maxQuestions keeps Graphviz's share of the time to about a second.
const maxQuestions = 10_000

func (m *measurer) doubtRun(run font.Run) { m.doubt(question{run: run}) }

func (m *measurer) doubt(q question) {
	if m.guess == nil && !m.rulers[0].DoubtAll {
		m.guess, m.guessed = new(q), m.place()
	}
	if len(m.questions) == maxQuestions || m.asked[q] {
		return
	}
	if m.asked == nil {
		m.asked = map[question]bool{}
	}
	m.asked[q], m.questions = true, append(m.questions, q)
}

// warnOfGuesses says, once, that some sizes are estimates.
func (m *measurer) warnOfGuesses(reason error) {
	if m.guess == nil {
		return
	}
	what := fmt.Sprintf("the text %.40q", m.guess.run.Text)
	if m.guess.image != "" {
		what = fmt.Sprintf("the image %.80q", m.guess.image)
	}
	m.warn(m.guessed, "the size of %s and any like it is an estimate: %v", what, reason)
}

// ask has Graphviz size one bare node for each question.
func (m *measurer) ask() (answers, error) {
	if m.opt.Graphviz == nil {
		return answers{}, errors.New("there is no Graphviz to ask")
	}
	out, err := m.opt.Graphviz(m.ctx, []byte(m.questionnaire().String()), "-Knop2", "-Tplain")
	if err != nil {
		return answers{}, err
	}
	known := answers{map[font.Run]scene.Size{}, map[string]scene.Size{}}
	for line := range strings.Lines(string(out)) {
		var i int
		var x, y, w, h float64
		_, err := fmt.Sscanf(line, "node q%d %g %g %g %g", &i, &x, &y, &w, &h)
		if err != nil || i < 0 || i >= len(m.questions) || !(w >= 0 && h >= 0) {
			continue
		}
		size := scene.Size{W: math.Round(w*pointsPerInch*20) / 20, H: math.Round(h*pointsPerInch*20) / 20}
		if q := m.questions[i]; q.image != "" {
			const frame = 2
			known.images[q.image] = scene.Size{W: max(0, size.W-frame), H: max(0, size.H-frame)}
		} else {
			known.runs[q.run] = size
		}
	}
	if len(known.runs)+len(known.images) < len(m.questions) {
		return answers{}, errors.New("the answer from Graphviz is incomplete")
	}
	return known, nil
}

func (m *measurer) questionnaire() *dotio.Graph {
	g := dotio.New("", false)
	for _, name := range []string{"imagepath", "dpi", "resolution", "fontpath"} {
		if value := m.g.Attrs().Get(name); value != "" {
			g.SetDefault(dotio.GraphKind, dotio.Attr{Name: name, Value: value})
		}
	}
	for _, a := range [][2]string{{"shape", "none"}, {"margin", "0"}, {"width", "0"}, {"height", "0"}, {"pos", "0,0"}, {"label", ""}} {
		g.SetDefault(dotio.NodeKind, dotio.Attr{Name: a[0], Value: a[1]})
	}
	escape := strings.NewReplacer(`\`, `\\`, "&", "&amp;", "<", "&lt;", ">", "&gt;")
	for i, q := range m.questions {
		attrs := g.NodeAttrs(g.AddNode("q" + strconv.Itoa(i)))
		if q.image != "" {
			attrs.Set("image", q.image)
			continue
		}
		f := q.run.Font
		attrs.Set("fontname", f.Face.Name())
		attrs.Set("fontsize", strconv.FormatFloat(f.Size, 'f', -1, 64))
		text := escape.Replace(q.run.Text)
		if f.Bold {
			text = "<b>" + text + "</b>"
		}
		if f.Italic {
			text = "<i>" + text + "</i>"
		}
		attrs.SetAttr(dotio.Attr{Name: "label", Value: text, HTML: f.Bold || f.Italic})
	}
	return g
}
