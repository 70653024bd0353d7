// Package sandbox runs Graphviz, compiled to WebAssembly, and gives each run a
// memory of its own.
//
// graphviz.wasm is the file of that name in goccy/go-graphviz, unchanged; go
// generate copies it, and a test compares the two. The library itself is not
// linked: it starts its one instance before main, and panics if that fails.
package sandbox

//go:generate go test -run TestTheProgramIsTheLibrarys -update

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
)

// Host is all that Graphviz can reach.
type Host struct {
	Stdout, Stderr io.Writer
	// Open opens a file for reading. The name has lost its leading slashes.
	Open func(name string) (fs.File, error)
	// LayOutText is called, with the address of a textspan_t, by the plugin that
	// the export wasm_bridge_set_TextLayoutEngine_textlayout makes.
	LayOutText func(p *Process, span uint32)
}

// Process is one run of Graphviz. Its methods leave the function given to [Run]
// at the first fault, and so have no errors.
type Process struct {
	ctx    context.Context
	module api.Module
	host   Host
	// files holds the files that were opened, with nil for those closed since.
	files []fs.File
	// guard is the far end of the stack.
	guard uint32
}

type processKey struct{}

// The stack is that of a program on Linux. Its far end must stay blank.
const (
	stackSize = 8 << 20
	guardSize = 1 << 16
)

// Run starts Graphviz, and calls work. Nothing of the run outlasts it.
func Run(ctx context.Context, host Host, work func(*Process) error) error {
	program, err := compiled(ctx)
	if err != nil {
		return err
	}
	return program.run(ctx, host, work)
}

func (program program) run(ctx context.Context, host Host, work func(*Process) error) (err error) {
	p := &Process{host: host}
	p.ctx = context.WithValue(ctx, processKey{}, p)
	config := wazero.NewModuleConfig().WithName("").WithStartFunctions()
	if p.module, err = program.runtime.InstantiateModule(p.ctx, program.code, config); err != nil {
		return fmt.Errorf("starting the embedded Graphviz: %w", err)
	}
	defer p.close()
	defer func() {
		switch fault := recover(); {
		case ctx.Err() != nil:
			err = ctx.Err()
		case p.overflowed():
			err = errors.New("the graph is nested too deep for the embedded Graphviz")
		case fault != nil:
			reason, _, _ := strings.Cut(fmt.Sprint(fault), "\n")
			err = fmt.Errorf("the embedded Graphviz broke down: %s", reason)
		}
	}()
	p.Call("__wasm_call_ctors")
	p.guard = p.allocate(stackSize)
	clear(p.Bytes(p.guard, guardSize))
	p.module.ExportedGlobal(stackPointer).(api.MutableGlobal).Set(uint64(p.guard + stackSize))
	return work(p)
}

func (p *Process) overflowed() bool {
	return p.guard != 0 && slices.Max(p.Bytes(p.guard, guardSize)) != 0
}

func (p *Process) close() {
	for _, file := range p.files {
		if file != nil {
			file.Close()
		}
	}
	_ = p.module.Close(p.ctx)
}

// Call calls a function of C whose arguments and result are ints or pointers.
func (p *Process) Call(name string, args ...uint32) uint32 {
	stack := make([]uint64, len(args)+1)
	for i, arg := range args {
		stack[i] = uint64(arg)
	}
	if err := p.module.ExportedFunction(name).CallWithStack(p.ctx, stack); err != nil {
		panic(err)
	}
	return uint32(stack[0])
}

// Address returns that of a global variable of C.
func (p *Process) Address(name string) uint32 { return uint32(p.module.ExportedGlobal(name).Get()) }

// Bytes returns a piece of the memory itself, which is good until the next call.
func (p *Process) Bytes(address, length uint32) []byte {
	piece, ok := p.module.Memory().Read(address, length)
	if !ok {
		panic("out of bounds memory access")
	}
	return piece
}

// String returns the string of C at an address.
func (p *Process) String(address uint32) string {
	// Size is 0 when the memory is full, at 4 GB; the difference is right even so.
	text, _, _ := bytes.Cut(p.Bytes(address, p.module.Memory().Size()-address), []byte{0})
	return string(text)
}

// NewString returns the address of a new string of C.
func (p *Process) NewString(text string) uint32 {
	address := p.allocate(uint32(len(text) + 1))
	piece := p.Bytes(address, uint32(len(text)+1))
	piece[copy(piece, text)] = 0
	return address
}

// NewWords returns the address of a new struct or array of ints and pointers.
func (p *Process) NewWords(words ...uint32) uint32 {
	address := p.allocate(uint32(wordSize * len(words)))
	for i, word := range words {
		p.SetWord(address+uint32(wordSize*i), word)
	}
	return address
}

func (p *Process) allocate(size uint32) uint32 {
	address := p.Call("malloc", size)
	if address == 0 {
		panic("out of memory")
	}
	return address
}
