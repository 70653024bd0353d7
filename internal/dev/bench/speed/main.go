//go:build unix

// Speed compares the time and memory of dot2seg with those of the peers that
// are installed: Graphviz's dot and nop, Boyer's planarity library, and Boost.
// Run it inside the checkout:
//
//	go run ./internal/dev/bench/speed --rows embed,visibility --sizes 100000
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"
)

// bench holds the settings and the scratch folder of one run.
type bench struct {
	ctx context.Context
	dir string
	// programs holds the path of each program that was built, or "" if that failed.
	programs map[string]string
	// failures counts the rows in which dot2seg failed.
	failures int

	sizes         []int
	families      []string
	gallery       []string
	single, large string
	runs          int
	processor     bool
	timeout       time.Duration
}

func main() {
	var err error
	if len(os.Args) > 1 && os.Args[1] == workerFlag {
		err = work(os.Args[2:])
	} else {
		err = run()
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "speed:", err)
		os.Exit(1)
	}
}

func run() error {
	b := &bench{programs: map[string]string{}}
	var names []string
	for _, r := range rows {
		names = append(names, r.name)
	}
	chosen := pflag.StringSlice("rows", names, "the rows to measure")
	pflag.IntSliceVar(&b.sizes, "sizes", []int{100_000, 1_000_000}, "numbers of nodes; the rows nop and nonplanar take the first")
	pflag.StringSliceVar(&b.families, "families", nil, "any of "+strings.Join(familyNames(), ", ")+
		" (default: all for the row scaling, else the first)")
	pflag.StringSliceVar(&b.gallery, "gallery", []string{"examples/dot"}, "the folders of DOT files for the rows gallery, svg and worst")
	pflag.StringVar(&b.single, "single", "", "a DOT file that the row svg also times alone, by the middle one of many runs")
	pflag.StringVar(&b.large, "large", "", "the folder of DOT files for the row large (default: generated meshes)")
	pflag.IntVar(&b.runs, "runs", 3, "take the best of this many runs, or of fewer once they last 10 s")
	pflag.BoolVar(&b.processor, "processor", false, "compare processor time instead of wall time")
	pflag.DurationVar(&b.timeout, "timeout", 5*time.Minute, "give up on one run after this long")
	pflag.Parse()
	if pflag.NArg() > 0 || b.runs < 1 || len(b.sizes) == 0 || slices.Min(b.sizes) < 10 {
		return errors.New("it takes only flags, at least one run, and sizes from 10; see --help")
	}
	if err := errors.Join(among("row", *chosen, names), among("family", b.families, familyNames())); err != nil {
		return err
	}

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	dir, err := os.MkdirTemp("", "dot2seg-speed")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	b.ctx, b.dir = ctx, dir
	for _, r := range rows {
		if !slices.Contains(*chosen, r.name) {
			continue
		}
		fmt.Printf("\n%s: %s\n", r.name, r.title)
		fmt.Printf(lineFormat, "input", "program", "wall", "processor", "peak", "")
		if err := errors.Join(r.measure(b), ctx.Err()); err != nil {
			return err
		}
	}
	if b.failures > 0 {
		return fmt.Errorf("dot2seg failed %d times", b.failures)
	}
	return nil
}

func among(kind string, chosen, known []string) error {
	for _, name := range chosen {
		if !slices.Contains(known, name) {
			return fmt.Errorf("there is no %s %q; try %s", kind, name, strings.Join(known, ", "))
		}
	}
	return nil
}
