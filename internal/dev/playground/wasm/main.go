//go:build js && wasm

// Wasm is dot2seg for the JavaScript package, to which it gives the function
// call. The types in js/dot2seg/src match those here.
package main

import (
	"context"
	"encoding/json"
	"syscall/js"
)

func main() {
	// The arguments are a request as JSON, the source as bytes, and Graphviz.
	js.Global().Set("call", js.FuncOf(func(_ js.Value, args []js.Value) any {
		r := request{source: make([]byte, args[1].Length()), viz: viz{args[2]}}
		js.CopyBytesToGo(r.source, args[1])
		var value any
		err := json.Unmarshal([]byte(args[0].String()), &r)
		if err == nil {
			value, err = r.answer(context.Background())
		}
		text, unwritable := json.Marshal(map[string]any{"value": value, "fault": faultOf(err)})
		if unwritable != nil {
			text, _ = json.Marshal(map[string]any{"fault": faultOf(unwritable)})
		}
		return string(text)
	}))
	select {}
}
