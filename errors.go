package dot2seg

import (
	"context"
	"errors"
	"fmt"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/measure"
	"github.com/dot2seg/dot2seg/internal/named"
	"github.com/dot2seg/dot2seg/internal/route"
)

// OptionError reports a wrong value of an option.
type OptionError struct {
	// Option is a name that [Options.Set] takes, unless Want is empty.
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

// typed makes sure that err is one of the documented errors. Whatever else a
// stage returns, a verifier's complaint included, is our own fault.
func (j *job) typed(ctx context.Context, err error) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if r, ok := errors.AsType[*named.RefusalError](err); ok {
		return &ObstructionError{Pos: j.pos(), Msg: r.Msg, Nodes: r.Nodes, Err: r.Proof}
	}
	if errors.Is(err, route.ErrCrowded) {
		return &ObstructionError{Pos: j.pos(), Msg: err.Error() + "; --ignore pins,directions,cluster-ends draws the graph without them"}
	}
	if e, ok := errors.AsType[*measure.LimitError](err); ok {
		what := (&measure.LimitError{What: e.What, Max: e.Max}).Error()
		return &dotio.LimitError{Pos: e.Pos, Limit: LimitSize, Max: j.options.MaxSize, What: what}
	}
	if is[*embedder.CrossingLimitError](err) {
		what := fmt.Sprintf("the drawing would have more than %d crossings, the limit on crossings", j.options.MaxCrossings)
		return &dotio.LimitError{Pos: j.pos(), Limit: LimitCrossings, Max: j.options.MaxCrossings, What: what}
	}
	if is[*dotio.Error](err) || is[*dotio.LimitError](err) || is[*OptionError](err) {
		return err
	}
	return &InternalError{Pos: j.pos(), Err: err}
}

// excuse turns a refusal or a limit into its reason, for a step that the output
// can do without. Other errors pass through.
func (j *job) excuse(ctx context.Context, err error) (reason string, other error) {
	if err == nil {
		return "", nil
	}
	if e, ok := errors.AsType[*ObstructionError](j.typed(ctx, err)); ok {
		return e.Msg, nil
	}
	if e, ok := errors.AsType[*dotio.LimitError](j.typed(ctx, err)); ok {
		return e.What, nil
	}
	return "", err
}

func is[E error](err error) bool {
	_, ok := errors.AsType[E](err)
	return ok
}
