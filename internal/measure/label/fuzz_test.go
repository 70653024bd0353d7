package label

import (
	"math"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg/internal/measure/font"
	"github.com/dot2seg/dot2seg/internal/scene"
)

const longestSeed = 1000

func checkLayout(t *testing.T, size scene.Size, ports []Port, contained bool) {
	if !(size.W >= 0 && size.H >= 0) || math.IsInf(size.W+size.H, 0) {
		t.Fatalf("size %v", size)
	}
	whole := size.Around(scene.Point{}).Grow(0.01)
	for _, p := range ports {
		if s := p.Box.Size(); p.Name == "" || p.Behind.Sides() == 0 || !(s.W > -0.01 && s.H > -0.01) {
			t.Fatalf("port %+v", p)
		}
		if contained && whole.Union(p.Box) != whole {
			t.Fatalf("port %+v is outside %v", p, size)
		}
	}
}

func FuzzRecord(f *testing.F) {
	for _, seed := range append([]string{`<a> x\l|{<b>\N|{\{|<c>&lt;}}|\ `, "é\t日"}, brokenRecords...) {
		f.Add(seed[:min(len(seed), longestSeed)], false, true)
	}
	f.Fuzz(func(t *testing.T, label string, html, across bool) {
		r, err := ParseRecord(label, html)
		if err != nil {
			return
		}
		c := typewriter()
		for _, c.Ruler.Model = range []font.Model{font.Debian, font.Estimated} {
			size := r.Measure(across, c.Text)
			size.W += 10
			checkLayout(t, size, r.Ports(across, size), true)
		}
	})
}

func FuzzHTML(f *testing.F) {
	for seed := range goodHTML {
		f.Add(strings.ReplaceAll(seed, "<td", `<td port="p"`))
	}
	for _, seed := range brokenHTML {
		f.Add(seed[:min(len(seed), longestSeed)])
	}
	f.Fuzz(func(t *testing.T, label string) {
		c := typewriter()
		h, err := ParseHTML(label, c.Font)
		if err != nil {
			return
		}
		// Only a fixed size or a negative spacing lets a cell out of its table.
		contained := !strings.Contains(strings.ToLower(label), "fixed") && !strings.ContainsAny(label, "-&")
		for _, c.Ruler.Model = range []font.Model{font.Debian, font.Estimated, font.Elsewhere} {
			checkLayout(t, h.Measure(c), h.Ports(), contained)
		}
	})
}
