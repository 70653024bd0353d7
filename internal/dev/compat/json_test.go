package compat

import (
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"testing"
)

// facts are the fields whose values depend on the graph alone, not on choices
// that a better search may make otherwise.
var facts = []string{"version", "name", "directed", "nodes", "edges", "components", "planar", "style", "answer", "kind"}

// losses lists the fields of old that are gone from now or have another type,
// and the facts that differ.
func losses(path string, old, now any) (lost []string) {
	if reflect.TypeOf(old) != reflect.TypeOf(now) {
		return []string{fmt.Sprintf("%s was %T and is %T", path, old, now)}
	}
	switch old := old.(type) {
	case map[string]any:
		for _, name := range slices.Sorted(maps.Keys(old)) {
			was, is := old[name], now.(map[string]any)[name]
			_, nested := was.(map[string]any)
			isFact := !nested && slices.Contains(facts, name) && (path == "" || name == "answer" || name == "kind")
			if isFact && !reflect.DeepEqual(was, is) {
				lost = append(lost, fmt.Sprintf("%s.%s was %v and is %v", path, name, was, is))
			} else {
				lost = append(lost, losses(path+"."+name, was, is)...)
			}
		}
	case []any:
		if now := now.([]any); len(old) > 0 && len(now) > 0 {
			return losses(path+"[]", old[0], now[0])
		} else if len(old) > 0 {
			return []string{path + " is empty"}
		}
	}
	return lost
}

func decoded(t *testing.T, text string) (value any) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		t.Fatal(err)
	}
	return value
}

func TestJSONKeepsItsFields(t *testing.T) { eachRelease(t, jsonKeepsItsFields) }

func jsonKeepsItsFields(t *testing.T, release string) {
	for _, line := range []string{
		"square.gv --json", "comb.gv --json", "k5.gv --json", "shop.gv --json",
		"square.gv --json --check", "comb.gv --json --check", "k5.gv --json --check",
		"ladder.gv --json --style contact", "ladder.gv --json --style tiling", "ladder.gv --json --style crossing",
		"ladder.gv --json --style book", "ladder.gv --json --style circles", "comb.gv --json --style layers",
		"ladder.gv --json --dual", "k5.gv --json --thin",
	} {
		t.Run(line, func(t *testing.T) {
			for _, loss := range losses("", decoded(t, released(t, release, "reports", line, ".json")), decoded(t, output(t, line, ""))) {
				t.Error(loss)
			}
		})
	}
}

func TestLostFieldsAreNoticed(t *testing.T) {
	old := decoded(t, `{"version":1, "grid":{"bars":[[0,1]]}}`)
	for now, want := range map[string]int{
		`{"version":1, "grid":{"bars":[[5,9],[2,3]], "new":0}}`: 0,
		`{"version":2, "grid":{"bars":[[0,1]]}}`:                1,
		`{"version":1, "grid":{"rows":[[0,1]]}}`:                1,
		`{"version":1, "grid":{"bars":[["0","1"]]}}`:            1,
		`{"grid":{"bars":[]}}`:                                  2,
	} {
		if lost := losses("", old, decoded(t, now)); len(lost) != want {
			t.Errorf("%s: got %q, want %d", now, lost, want)
		}
	}
}
