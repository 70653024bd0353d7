package live

import (
	"crypto/rand"
	"encoding/json"
	"io/fs"
	"net/http"
	"path"
	"strings"
	"sync"

	"github.com/dot2seg/dot2seg/internal/cli/preview"
	"github.com/dot2seg/dot2seg/internal/cli/preview/page"
)

// Frame is one state of the page. The type Frame in page/live.js matches it.
type Frame struct {
	Title string `json:"title"`
	// Picture is the last good one, or nil.
	Picture *Picture `json:"picture"`
	// Problem says why there is no newer picture.
	Problem string `json:"problem"`
}

// Picture is what the page shows of one save.
type Picture struct {
	preview.Outline
	SVG     string   `json:"svg"`
	Summary string   `json:"summary"`
	Notes   []string `json:"notes,omitempty"`
}

// state answers a page that asks what is new. Pages ask again and again, since a
// browser keeps only six connections to a server open, for all its tabs.
type state struct {
	// Version names the frame, which is left out for a page that has it.
	Version string `json:"version"`
	Frame   *Frame `json:"frame,omitempty"`
	Working bool   `json:"working"`
}

// Preview is the live preview's page, and the frame that it shows.
type Preview struct {
	mu    sync.Mutex
	state state
}

// NewPreview returns a preview that is at work on its first picture.
func NewPreview(title string) *Preview {
	return &Preview{state: state{rand.Text(), &Frame{Title: title}, true}}
}

// Show gives a frame to every open page, and to those that open later.
func (p *Preview) Show(frame Frame) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.state = state{Version: rand.Text(), Frame: &frame}
}

// Work tells the pages that a newer frame is on its way.
func (p *Preview) Work() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.state.Working = true
}

// contentTypes is fixed, as a system's own table may be wrong about scripts.
var contentTypes = map[string]string{".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}

func (p *Preview) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	name := strings.TrimPrefix(r.URL.Path, "/")
	switch name {
	case "state":
		p.sendState(w, r.URL.Query().Get("seen"))
		return
	case "":
		name = "index.html"
	}
	data, err := fs.ReadFile(page.Files, name)
	if err != nil {
		http.NotFound(w, r)
		return
	}
	w.Header().Set("Content-Type", contentTypes[path.Ext(name)]+"; charset=utf-8")
	_, _ = w.Write(data)
}

func (p *Preview) sendState(w http.ResponseWriter, seen string) {
	p.mu.Lock()
	s := p.state
	p.mu.Unlock()
	if s.Version == seen {
		s.Frame = nil
	}
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(s)
}
