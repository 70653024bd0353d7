package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	// firstGrowth puts off the first collection until the heap is 32 MB, which
	// most runs never reach. It is a GOGC value, as is laterGrowth.
	firstGrowth = 800
	laterGrowth = 300
	// memoryGoal is what the process should stay within if its live data allows.
	memoryGoal = 1200 << 20
)

// tuneCollector trades memory for time while memory is cheap, and collects
// more often as the heap nears memoryGoal.
func tuneCollector() {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	debug.SetGCPercent(firstGrowth)
	afterCollection(retune)
}

// retune keeps the limit above the live data, since a fixed one would leave a
// larger graph collecting all the time.
func retune() {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(laterGrowth)
	debug.SetMemoryLimit(max(memoryGoal, int64(live[0].Value.Uint64())/4*5))
	afterCollection(retune)
}

func afterCollection(f func()) {
	// An object without pointers might share its block with a live one.
	runtime.AddCleanup(new(*byte), func(f func()) { f() }, f)
}
