package dot2seg

import (
	"fmt"

	"github.com/dot2seg/dot2seg/dotio"
)

// OptionError reports a wrong value of an option.
type OptionError struct {
	Option, Value string
	// Want describes the right values. It is empty if there is no such option.
	Want string
}

func (e *OptionError) Error() string {
	if e.Want == "" {
		return fmt.Sprintf("there is no option %q", e.Option)
	}
	return fmt.Sprintf("%s cannot be %q; give %s", e.Option, e.Value, e.Want)
}

// ObstructionError reports that a graph does not admit what was asked of it.
type ObstructionError struct {
	// Pos is where the graph starts.
	Pos dotio.Pos
	// Msg gives the reason in node names, and what to try.
	Msg string
	// Nodes names the nodes at fault, such as the branch nodes of a K5.
	Nodes []string
	// Err is the proof in the graph's own indices, such as an
	// [*embedder.NonPlanarError] or an [*embedder.OddCycleError], or nil.
	Err error
}

func (e *ObstructionError) Error() string { return located(e.Pos, e.Msg) }

// Unwrap returns the proof.
func (e *ObstructionError) Unwrap() error { return e.Err }

// InternalError reports a fault in dot2seg: a verifier rejected the result,
// or a stage broke down.
type InternalError struct {
	// Pos is where the graph starts.
	Pos dotio.Pos
	Err error
	// Stack is the stack trace, if there was a panic.
	Stack []byte
}

func (e *InternalError) Error() string {
	return located(e.Pos, fmt.Sprintf("internal fault: %v; please report it with this graph", e.Err))
}

// Unwrap returns the fault.
func (e *InternalError) Unwrap() error { return e.Err }

func located(pos dotio.Pos, message string) string {
	return (&dotio.Error{Pos: pos, Msg: message}).Error()
}
