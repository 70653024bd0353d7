package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/dot2seg/dot2seg/internal/dev/gotool"
	"github.com/dot2seg/dot2seg/internal/dev/licences"
)

const program = "github.com/dot2seg/dot2seg/internal/dev/playground/wasm"

var wasmEnv = []string{"GOOS=js", "GOARCH=wasm"}

// build makes the package, and then the playground in site and the tarball in
// packed. Either may be "".
func build(site, packed string) error {
	folders, err := gotool.Run(nil, "env", "GOMOD", "GOROOT")
	if err != nil {
		return err
	}
	goMod, goRoot, _ := strings.Cut(strings.TrimSpace(folders), "\n")
	checkout := filepath.Dir(goMod)
	js := filepath.Join(checkout, "js")
	if err := generate(checkout, goRoot, filepath.Join(js, "dot2seg/generated")); err != nil {
		return err
	}
	check := exec.Command("npm", "ls")
	if check.Dir = js; check.Run() != nil {
		if err := runIn(js, "npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund"); err != nil {
			return err
		}
	}
	if err := runIn(js, "node", "build/package.js"); err != nil {
		return err
	}
	if err := runInto(site, js, "node", "build/playground.js"); err != nil {
		return err
	}
	return runInto(packed, filepath.Join(js, "dot2seg"), "npm", "pack", "--silent", "--pack-destination")
}

// generate writes into dir all that the scripts need from Go.
func generate(checkout, goRoot, dir string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	for name, produce := range map[string]func() ([]byte, error){
		"dot2seg.wasm":         func() ([]byte, error) { return gotool.Build(wasmEnv, "", program) },
		"wasm_exec.js":         func() ([]byte, error) { return os.ReadFile(filepath.Join(goRoot, "lib/wasm/wasm_exec.js")) },
		"flags.ts":             func() ([]byte, error) { return flagTypes(), nil },
		"catalog.json":         func() ([]byte, error) { return catalog(filepath.Join(checkout, "examples/dot")) },
		"THIRD-PARTY-LICENSES": func() ([]byte, error) { return licences.ForPlayground(wasmEnv, program) },
	} {
		data, err := produce()
		if err == nil {
			err = os.WriteFile(filepath.Join(dir, name), data, 0o666)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
	}
	return nil
}

// runInto runs a command with a folder to fill as its last argument, if there is one.
func runInto(folder, dir string, command ...string) error {
	if folder == "" {
		return nil
	}
	path, err := filepath.Abs(folder)
	if err == nil {
		err = os.MkdirAll(path, 0o777)
	}
	if err == nil {
		err = runIn(dir, append(command, path)...)
	}
	if err == nil {
		fmt.Println("built in", folder)
	}
	return err
}

func runIn(dir string, command ...string) error {
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, os.Stdout, os.Stderr
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("%s %s: %w", command[0], command[1], err)
	}
	return nil
}
