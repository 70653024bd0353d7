package layout

import (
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
