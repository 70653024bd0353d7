package sandbox

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tetratelabs/wazero"

	"github.com/dot2seg/dot2seg/internal/dev/gotool"
)

var update = flag.Bool("update", false, "copy graphviz.wasm from the version of goccy/go-graphviz in go.mod")

func TestTheProgramIsTheLibrarys(t *testing.T) {
	text, err := gotool.Run(nil, "mod", "download", "-json", "github.com/goccy/go-graphviz")
	var module struct{ Dir string }
	if err != nil || json.Unmarshal([]byte(text), &module) != nil {
		t.Fatal(err, text)
	}
	original, err := os.ReadFile(filepath.Join(module.Dir, "internal", "wasm", "graphviz.wasm"))
	if err != nil {
		t.Fatal(err)
	}
	if *update {
		if err := os.WriteFile("graphviz.wasm", original, 0o666); err != nil {
			t.Fatal(err)
		}
	} else if !bytes.Equal(graphviz, original) {
		t.Error("graphviz.wasm is not the library's; run go generate")
	}
}

func TestAFaultEndsOnlyItsOwnRun(t *testing.T) {
	host := Host{Stdout: io.Discard, Stderr: io.Discard}
	for want, work := range map[string]func(*Process){
		"unreachable":     func(p *Process) { p.Call("abort") },
		"exit status 3":   func(p *Process) { p.Call("exit", 3) },
		"out of bounds":   func(p *Process) { p.Call("strlen", 1<<31) },
		"nested too deep": func(p *Process) { p.Call("memset", p.guard+guardSize/2, 1, stackSize-guardSize) },
		"out of memory":   func(p *Process) { p.allocate(1<<32 - 1) },
	} {
		err := Run(t.Context(), host, func(p *Process) error {
			if flag := p.Address("Nop"); p.Word(flag) == 0 {
				p.SetWord(flag, 2)
				work(p)
			}
			return errors.New("a variable has outlived its run")
		})
		if message := fmt.Sprint(err); !strings.Contains(message, want) || strings.Contains(message, "\n") {
			t.Errorf("the error is %q, want one line with %q", message, want)
		}
	}
}

// sampler has Graphviz work out many kinds of outline, fill and arrowhead.
func sampler() string {
	shapes := strings.Fields("box ellipse egg star cylinder note component Mdiamond Mrecord polygon rarrow")
	styles := strings.Fields("striped wedged rounded radial diagonals")
	arrows := strings.Fields("obox lcrow curve odiamond dot inv tee vee")
	dot := `digraph { t [label=<<table bgcolor="red:blue"><tr><td rowspan="2">a</td><td>b</td></tr><tr><td>c</td></tr></table>>]`
	for i := range len(shapes) * len(styles) {
		dot += fmt.Sprintf(`; %d [shape=%s, style=%s, fillcolor="red;0.2:green:blue", peripheries=%d, gradientangle=%d, label="a|{b|c}"]`,
			i, shapes[i%len(shapes)], styles[i%len(styles)], 1+i%2, 17*i)
		dot += fmt.Sprintf(`; %d -> %d [arrowhead=%s, penwidth=%d, style=%s]`, i/3, i, arrows[i%len(arrows)], 1+i%3, []string{"solid", "tapered"}[i%2])
	}
	return dot + "}"
}

func TestTheMachineCodeDrawsAsTheInterpreterDoes(t *testing.T) {
	interpreted, err := compile(graphviz, wazero.NewRuntimeConfigInterpreter())
	if err != nil {
		t.Fatal(err)
	}
	defer interpreted.runtime.Close(t.Context())
	draw := func(p *Process) error {
		var plugins []uint32
		for _, name := range []string{"gvplugin_core_LTX_library", "gvplugin_dot_layout_LTX_library"} {
			plugins = append(plugins, p.NewString(name), p.Address(name))
		}
		gvc := p.Call("gvContextPlugins", p.NewWords(append(plugins, 0, 0)...), 0)
		g := p.Call("agmemread", p.NewString(sampler()))
		p.Call("gvLayout", gvc, g, p.NewString("dot"))
		p.Call("gvRender", gvc, g, p.NewString("svg"), p.Word(p.Address("stdout")))
		p.Call("fflush", 0)
		return nil
	}
	var got, want strings.Builder
	if err := errors.Join(Run(t.Context(), Host{Stdout: &got, Stderr: io.Discard}, draw),
		interpreted.run(t.Context(), Host{Stdout: &want, Stderr: io.Discard}, draw)); err != nil {
		t.Fatal(err)
	}
	if !strings.HasSuffix(want.String(), "</svg>\n") || got.String() != want.String() {
		t.Errorf("the pictures differ, or are cut short: %d bytes, and %d from the interpreter", got.Len(), want.Len())
	}
}

// cancelling ends a context at the first write, and counts the bytes.
type cancelling struct {
	cancel  func()
	written int
}

func (c *cancelling) Write(data []byte) (int, error) {
	c.cancel()
	c.written += len(data)
	return len(data), nil
}

func TestAContextStopsACallThatIsUnderWay(t *testing.T) {
	const width = 1 << 30
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	out := &cancelling{cancel: cancel}
	err := Run(ctx, Host{Stdout: out}, func(p *Process) error {
		p.Call("fprintf", p.Word(p.Address("stdout")), p.NewString("%*d"), p.NewWords(width, 0))
		return nil
	})
	if !errors.Is(err, context.Canceled) || out.written == 0 || out.written > width/2 {
		t.Errorf("after %d bytes the error is %v", out.written, err)
	}
}
