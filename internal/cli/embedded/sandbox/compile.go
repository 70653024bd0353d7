package sandbox

import (
	"context"
	_ "embed" // for graphviz.wasm
	"encoding/binary"
	"fmt"
	"runtime"
	"slices"
	"sync"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/experimental"
)

//go:embed graphviz.wasm
var graphviz []byte

// program is Graphviz as machine code. Runs share it, and none can change it.
type program struct {
	runtime wazero.Runtime
	code    wazero.CompiledModule
}

// compilation has its result once done is closed.
type compilation struct {
	done    chan struct{}
	program program
	err     error
}

// latest holds the compilation that is under way or has succeeded, if any.
var latest struct {
	sync.Mutex
	*compilation
}

// compiled waits for the program. A caller that gives up leaves it to the next.
func compiled(ctx context.Context) (program, error) {
	latest.Lock()
	if latest.compilation == nil {
		latest.compilation = &compilation{done: make(chan struct{})}
		go latest.run()
	}
	c := latest.compilation
	latest.Unlock()
	select {
	case <-c.done:
		return c.program, c.err
	case <-ctx.Done():
		return program{}, ctx.Err()
	}
}

func (c *compilation) run() {
	defer close(c.done)
	if c.program, c.err = compileCached(graphviz, cacheFolder()); c.err != nil {
		c.err = fmt.Errorf("compiling the embedded Graphviz: %w", c.err)
		latest.Lock()
		defer latest.Unlock()
		latest.compilation = nil
	}
}

// native is how machine code is made. Heeding the context halves its speed, but a
// long run would otherwise hold up the garbage collector, and so every goroutine.
// Without that setting wazero 1.12 also miscompiles stripedBox on amd64, which is
// why a test compares its compiler with its interpreter.
func native() wazero.RuntimeConfig {
	return wazero.NewRuntimeConfig().WithCloseOnContextDone(true).WithDebugInfoEnabled(false)
}

func compile(module []byte, config wazero.RuntimeConfig) (p program, err error) {
	ctx := experimental.WithCompilationWorkers(context.Background(), runtime.GOMAXPROCS(0))
	r := wazero.NewRuntimeWithConfig(ctx, config)
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("%v", fault)
		}
		if err != nil {
			_ = r.Close(ctx)
		}
	}()
	code, err := r.CompileModule(ctx, withStackPointer(module))
	if err != nil {
		return program{}, err
	}
	return program{r, code}, link(ctx, r, code)
}

// link provides the functions that code imports.
func link(ctx context.Context, r wazero.Runtime, code wazero.CompiledModule) error {
	modules := map[string]wazero.HostModuleBuilder{}
	for _, function := range code.ImportedFunctions() {
		module, name, _ := function.Import()
		if modules[module] == nil {
			modules[module] = r.NewHostModuleBuilder(module)
		}
		modules[module].NewFunctionBuilder().WithGoFunction(provide(name), function.ParamTypes(), function.ResultTypes()).Export(name)
	}
	for _, module := range modules {
		if _, err := module.Instantiate(ctx); err != nil {
			return err
		}
	}
	return nil
}

func provide(name string) api.GoFunc {
	function := imports[name]
	if function == nil {
		function = func(*Process, []uint32) uint32 { return noSuch }
	}
	return func(ctx context.Context, stack []uint64) {
		args := make([]uint32, len(stack))
		for i := range args {
			args[i] = uint32(stack[i])
		}
		if result := function(ctx.Value(processKey{}).(*Process), args); len(stack) > 0 {
			stack[0] = uint64(result)
		}
	}
}

const stackPointer = "__stack_pointer"

// withStackPointer exports a module's first global, by which a run can leave the
// stack of 64 kB that it was linked with. That one lies just above Graphviz's
// data, and a few hundred nested subgraphs overrun it.
func withStackPointer(module []byte) []byte {
	const headerSize, exportSection, globalKind = 8, 7, 3
	for at := headerSize; ; {
		size, n := binary.Uvarint(module[at+1:])
		start, end := at+1+n, at+1+n+int(size)
		if module[at] != exportSection {
			at = end
			continue
		}
		count, n := binary.Uvarint(module[start:])
		exports := slices.Concat(binary.AppendUvarint(nil, count+1), module[start+n:end],
			[]byte{byte(len(stackPointer))}, []byte(stackPointer), []byte{globalKind, 0})
		return slices.Concat(module[:at+1], binary.AppendUvarint(nil, uint64(len(exports))), exports, module[end:])
	}
}
