//go:build js && wasm

package main

import (
	"errors"
	"strings"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/dotio"
)

// A remark has 0 for its line and column if it has no place.
type remark struct {
	Message string `json:"message"`
	Line    int    `json:"line"`
	Column  int    `json:"column"`
	Note    bool   `json:"note"`
}

func remarksOf(warnings []dot2seg.Warning) []remark {
	remarks := []remark{}
	for _, w := range warnings {
		remarks = append(remarks, remark{w.Msg, w.Pos.Line(), w.Pos.Column(), w.Note})
	}
	return remarks
}

type fault struct {
	remark
	Kind  string   `json:"kind"`
	Nodes []string `json:"nodes,omitempty"`
}

func faultOf(err error) *fault {
	if err == nil {
		return nil
	}
	f := &fault{Kind: "internal"}
	var pos dotio.Pos
	if e, ok := errors.AsType[*dot2seg.InternalError](err); ok {
		pos = e.Pos
	} else if e, ok := errors.AsType[*dot2seg.ObstructionError](err); ok {
		f.Kind, pos, f.Nodes = "obstruction", e.Pos, e.Nodes
	} else if e, ok := errors.AsType[*dotio.LimitError](err); ok {
		f.Kind, pos = "limit", e.Pos
	} else if e, ok := errors.AsType[*dotio.Error](err); ok {
		f.Kind, pos = "input", e.Pos
	} else if _, ok := errors.AsType[*dot2seg.OptionError](err); ok {
		f.Kind = "option"
	}
	f.remark = remark{Message: strings.TrimPrefix(err.Error(), pos.String()+": "), Line: pos.Line(), Column: pos.Column()}
	return f
}
