//go:build unix

package main

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
)

// timedFile is what dot2seg and dot took for one file.
type timedFile struct {
	name       string
	ours, dots usage
}

// runBoth returns the runs of dot2seg and of dot on a file, the quickest first.
func (b *bench) runBoth(runs int, file string, flags ...string) (ours, dots []usage) {
	args := append(slices.Clone(flags), file)
	both := b.inTurn(runs, b.command(args...), job{program: installed("dot"), args: args})
	return both[0], both[1]
}

func (b *bench) timeFiles(files []string, flags ...string) (timed []timedFile) {
	for _, file := range files {
		ours, dots := b.runBoth(b.runs, file, flags...)
		timed = append(timed, timedFile{file, ours[0], dots[0]})
	}
	return timed
}

func (b *bench) eachFile(flags ...string) error {
	files, err := dotFiles(b.gallery...)
	if err != nil {
		return err
	}
	b.reportTotal(fmt.Sprintf("%d files", len(files)), b.timeFiles(files, flags...))
	return nil
}

func (b *bench) reportTotal(input string, timed []timedFile) {
	var ours, dots usage
	for _, file := range timed {
		ours, dots = ours.plus(file.ours), dots.plus(file.dots)
	}
	b.reportOurs(input, "dot2seg", ours, b.ratio(ours, dots, "dot"))
	report(input, "dot", dots, "")
}

func (b *bench) svgRow() error {
	err := b.eachFile("-Tsvg")
	if err == nil && b.single != "" {
		// The quickest run of one small file is luck, so this takes the middle one of many.
		const runs = 200
		ours, dots := b.runBoth(runs, b.single, "-Tsvg")
		b.reportTotal(filepath.Base(b.single), []timedFile{{b.single, ours[len(ours)/2], dots[len(dots)/2]}})
	}
	return err
}

func (b *bench) worstRow() error {
	const shown = 5
	files, err := dotFiles(b.gallery...)
	if err != nil {
		return err
	}
	defer func(before bool) { b.processor = before }(b.processor)
	b.processor = true
	timed := b.timeFiles(files)
	worstFirst(timed)
	for _, file := range timed[:min(shown, len(timed))] {
		b.reportTotal(filepath.Base(file.name), []timedFile{file})
	}
	return nil
}

// worstFirst sorts by the share of its allowance that a file takes. That is three
// times dot's processor time, or a tenth of a second, which nobody waits for.
func worstFirst(files []timedFile) {
	const factor, unnoticed = 3, 0.1
	share := func(f timedFile) float64 {
		if f.ours.err != nil {
			return math.Inf(1)
		}
		return f.ours.processor / max(factor*f.dots.processor, unnoticed)
	}
	slices.SortStableFunc(files, func(a, b timedFile) int { return cmp.Compare(share(b), share(a)) })
}

func dotFiles(folders ...string) (files []string, err error) {
	for _, folder := range folders {
		entries, err := os.ReadDir(folder)
		if err != nil {
			return nil, err
		}
		before := len(files)
		for _, entry := range entries {
			if slices.Contains([]string{".gv", ".dot"}, filepath.Ext(entry.Name())) {
				files = append(files, filepath.Join(folder, entry.Name()))
			}
		}
		if len(files) == before {
			return nil, fmt.Errorf("%s has no .gv or .dot file", folder)
		}
	}
	return files, nil
}
