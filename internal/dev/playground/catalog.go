package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/dot2seg/dot2seg/internal/cli/manual"
)

// firstExample is the one that the playground opens with.
const firstExample = "release"

// catalog returns the playground's examples and switches.
func catalog(examplesFolder string) ([]byte, error) {
	var examples, switches []map[string]any
	entries, err := os.ReadDir(examplesFolder)
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		name, isGraph := strings.CutSuffix(entry.Name(), ".gv")
		if !isGraph {
			continue
		}
		source, err := os.ReadFile(filepath.Join(examplesFolder, entry.Name()))
		if err != nil {
			return nil, err
		}
		place := len(examples)
		if name == firstExample {
			place = 0
		}
		examples = slices.Insert(examples, place, map[string]any{"name": name, "source": string(source)})
	}
	for _, f := range manual.Layout().Flags {
		switches = append(switches, map[string]any{
			"flag": f.Long, "option": camelCase(f.Long), "arg": f.Arg, "help": f.Help, "choices": append([]string{}, f.Choices...),
		})
	}
	return json.Marshal(map[string]any{"examples": examples, "switches": switches})
}

var afterHyphen = regexp.MustCompile(`-.`)

func camelCase(flag string) string {
	return afterHyphen.ReplaceAllStringFunc(flag, func(match string) string { return strings.ToUpper(match[1:]) })
}

// flagTypes returns the options that are flags of the command, as TypeScript.
func flagTypes() []byte {
	text := []byte("/** The command's flags. One that is left out takes the graph's attribute, such as dot2seg_style. */\nexport interface Flags {\n")
	for _, group := range manual.Groups() {
		for _, f := range group.Flags {
			// The package has its own type and words for keep, which takes no file there.
			isOption := group.Title == manual.Layout().Title && f.Long != "keep"
			if isOption || strings.HasPrefix(f.Long, "max-") || slices.Contains([]string{"from", "verify"}, f.Long) {
				text = fmt.Appendf(text, "\t/** %s */\n\t%s?: %s;\n", f.Help, camelCase(f.Long), typeOf(f))
			}
		}
	}
	return append(text, "}\n"...)
}

func typeOf(f manual.Flag) string {
	byArg := map[string]string{
		"": "boolean", "N": "number", "INCHES": "number", "NODES": "string[]", "S,T": "[source: string, sink: string]",
		"PAGE": `[width: number, height: number] | number | "a4" | "letter" | "slide" | "none"`,
	}
	union := `"` + strings.Join(f.Choices, `" | "`) + `"`
	switch {
	case f.Arg == "LIST":
		return "(" + union + ")[]"
	case f.Choices != nil:
		return union
	case byArg[f.Arg] != "":
		return byArg[f.Arg]
	}
	return "string"
}
