//go:build unix

package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"
)

// job is one run of a program.
type job struct {
	program string // "" if it is not available
	args    []string
	stdin   string // a file
	// timesItself is set if it prints its wall and processor seconds, which
	// then leave out the reading of the input.
	timesItself bool
	allowedExit int // besides 0
}

// usage is what jobs took, or why they failed.
type usage struct {
	wall, processor float64 // seconds
	peak            int64   // resident bytes
	err             error
}

var errUnavailable = errors.New("not available")

// plus adds the times, and keeps the higher peak and the first error.
func (u usage) plus(v usage) usage {
	return usage{u.wall + v.wall, u.processor + v.processor, max(u.peak, v.peak), cmp.Or(u.err, v.err)}
}

// best runs a job several times, and returns the quickest run.
func (b *bench) best(j job) usage { return b.inTurn(b.runs, j)[0][0] }

// inTurn returns each job's runs, the quickest first, or only its failure. The
// jobs take turns, so that a change in the machine's load falls on all alike.
func (b *bench) inTurn(runs int, jobs ...job) [][]usage {
	const patience = 10 * time.Second
	all := make([][]usage, len(jobs))
	for run, start := 0, time.Now(); run < runs && time.Since(start) < patience; run++ {
		for i, j := range jobs {
			if run > 0 && all[i][0].err != nil {
				continue
			}
			u := b.once(j)
			if u.err != nil {
				all[i] = nil
			}
			all[i] = append(all[i], u)
		}
	}
	for _, usages := range all {
		slices.SortFunc(usages, func(u, v usage) int { return cmp.Compare(b.seconds(u), b.seconds(v)) })
	}
	return all
}

func (b *bench) once(j job) usage {
	if j.program == "" {
		return usage{err: errUnavailable}
	}
	ctx, cancel := context.WithTimeout(b.ctx, b.timeout)
	defer cancel()
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, j.program, j.args...)
	cmd.Stderr = &stderr
	if j.timesItself {
		cmd.Stdout = &stdout
	}
	if j.stdin != "" {
		f, err := os.Open(j.stdin)
		if err != nil {
			return usage{err: err}
		}
		defer f.Close()
		cmd.Stdin = f
	}
	start := time.Now()
	err := cmd.Run()
	wall, state := time.Since(start), cmd.ProcessState
	if ctx.Err() != nil {
		return usage{err: fmt.Errorf("stopped after %v", wall.Round(time.Second))}
	}
	if err != nil && state.ExitCode() != j.allowedExit {
		reason, _, _ := strings.Cut(stderr.String(), "\n")
		return usage{err: fmt.Errorf("%w: %s", err, reason)}
	}
	u := usage{wall: wall.Seconds(), processor: (state.UserTime() + state.SystemTime()).Seconds()}
	u.peak = int64(state.SysUsage().(*syscall.Rusage).Maxrss) //nolint:unconvert // 32 bits on some systems
	if runtime.GOOS != "darwin" {
		u.peak *= 1024
	}
	if j.timesItself {
		_, u.err = fmt.Fscan(&stdout, &u.wall, &u.processor)
	}
	return u
}

func (b *bench) seconds(u usage) float64 {
	if b.processor {
		return u.processor
	}
	return u.wall
}

// ratio compares u with a base, if both were measured.
func (b *bench) ratio(u, base usage, name string) string {
	if u.err != nil || base.err != nil || b.seconds(base) == 0 {
		return ""
	}
	return fmt.Sprintf("%.2f times %s", b.seconds(u)/b.seconds(base), name)
}

const lineFormat = "  %-28s %-17s %10s %10s %8s  %s\n"

func report(input, program string, u usage, remark string) {
	if u.err != nil {
		fmt.Printf(lineFormat, input, program, "-", "-", "-", u.err)
		return
	}
	fmt.Printf(lineFormat, input, program,
		fmt.Sprintf("%.3f s", u.wall), fmt.Sprintf("%.3f s", u.processor), fmt.Sprintf("%d MB", u.peak/1e6), remark)
}

func (b *bench) reportOurs(input, program string, u usage, remark string) {
	if u.err != nil {
		b.failures++
	}
	report(input, program, u, remark)
}

func (b *bench) reportPeer(input, peer string, ours usage, j job) {
	theirs := b.best(j)
	report(input, peer, theirs, b.ratio(theirs, ours, "dot2seg"))
}
