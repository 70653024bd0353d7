package main

import (
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"runtime"
	"slices"
	"syscall"

	"github.com/dot2seg/dot2seg/internal/cli/graphviz"
)

// forWatch respells -s, whose attached value only this program's parser can read.
func (r *request) forWatch(args []string) []string {
	args = slices.Clone(args)
	if i := slices.Index(args, r.scaleFlag); i >= 0 && r.scaleFlag != "" {
		args[i] = "-Ginputscale=" + inputScale(r.scaleFlag)
	}
	return args
}

// watch leaves the call to dot2seg-render, which holds all that would make this
// program slow to start.
func watch(args []string) error {
	path, found := graphviz.FindEmbedded()
	if !found {
		return fmt.Errorf("--watch needs %s beside dot2seg or on PATH; %s", graphviz.EmbeddedName, graphviz.HowToGetEmbedded)
	}
	if runtime.GOOS != "windows" {
		return fileError(path, syscall.Exec(path, append([]string{path}, args...), os.Environ()))
	}
	// Windows cannot replace a process. An interrupt reaches both, and is the child's to handle.
	signal.Notify(make(chan os.Signal, 1), os.Interrupt)
	cmd := exec.Command(path, args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = os.Stdin, os.Stdout, os.Stderr
	return cmd.Run()
}
