package layout

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// inParallel calls work for 0 to n-1, on all cores if that is worth it. A
// panic is passed on to the caller, who may turn it into an error.
func inParallel(n int, worth bool, work func(i int)) {
	workers := min(n, runtime.GOMAXPROCS(0))
	if !worth || workers < 2 {
		for i := range n {
			work(i)
		}
		return
	}
	var next atomic.Int64
	var failure atomic.Value
	var group sync.WaitGroup
	for range workers {
		group.Go(func() {
			defer func() {
				if r := recover(); r != nil {
					failure.Store(fmt.Sprintf("%v\n%s", r, debug.Stack()))
				}
			}()
			for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
				work(i)
			}
		})
	}
	group.Wait()
	if r := failure.Load(); r != nil {
		panic(r)
	}
}

// untilDone returns what work does, or else the error of ctx as soon as that ends.
// Searches and solvers heed ctx too, so only a linear pass is left to run out.
func untilDone(ctx context.Context, work func() (*Result, error)) (*Result, error) {
	var result *Result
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
