// Package prompt lets a caller go as soon as its context ends.
package prompt

import (
	"context"
	"fmt"
	"runtime/debug"
)

// UntilDone returns what work does, or else the error of ctx as soon as that ends.
// Work should heed ctx too, so that only a linear pass is left to run out, and
// must touch nothing that the caller uses after an error.
func UntilDone[T any](ctx context.Context, work func() (*T, error)) (*T, error) {
	var result *T
	var err error
	failure := make(chan string, 1)
	go func() {
		defer close(failure)
		defer func() {
			if r := recover(); r != nil {
				failure <- fmt.Sprintf("%v\n%s", r, debug.Stack())
			}
		}()
		result, err = work()
	}()
	select {
	case <-ctx.Done():
	case fault, failed := <-failure:
		if failed {
			panic(fault)
		}
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return result, err
}
