package spelling

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// wrongValue returns what is wrong with the value of a known attribute, or "".
func wrongValue(name, value string) string {
	switch name {
	case "shape":
		return among(shapes(), "shape", value)
	case "style":
		return wrongStyle(value)
	case "arrowhead", "arrowtail":
		if !isArrow(value) {
			return noSuch("arrowhead", value, arrows().nearest(value))
		}
	case "color", "fillcolor", "fontcolor", "bgcolor", "pencolor", "labelfontcolor":
		return wrongColour(value)
	case "rankdir":
		// TD, from Mermaid, is unknown too, but gives what it means.
		if upper := strings.ToUpper(value); !slices.Contains([]string{"TB", "TD", "LR", "BT", "RL"}, upper) {
			return oneOf(name, value, "TB", "LR", "BT", "RL")
		}
	case "rank":
		return oneOf(name, value, "same", "min", "max", "source", "sink")
	case "dir":
		return oneOf(name, value, "forward", "back", "both", "none")
	case "ordering":
		return oneOf(name, value, "out", "in")
	case "width", "height", "fontsize", "penwidth", "arrowsize", "nodesep", "minlen":
		if digits := strings.TrimLeft(value, " +-."); digits == "" || !unicode.IsDigit(rune(digits[0])) {
			return fmt.Sprintf("%s cannot be %.40q; give a number", name, value)
		}
	}
	return ""
}

func among(known words, kind, word string) string {
	if known.has(word) {
		return ""
	}
	return noSuch(kind, word, known.nearest(word))
}

func oneOf(name, value string, values ...string) string {
	if slices.Contains(values, value) {
		return ""
	}
	return fmt.Sprintf("%s cannot be %.40q; give one of %s", name, value, strings.Join(values, ", "))
}

func wrongStyle(list string) string {
	// What has arguments, such as setlinewidth(2), is a call for the renderer.
	list, _, isCall := strings.Cut(list, "(")
	items := strings.FieldsFunc(list, func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
	for i, item := range items {
		if wrong := among(styles(), "style", item); wrong != "" && (!isCall || i < len(items)-1) {
			return wrong
		}
	}
	return ""
}

// isArrow reads shapes in a row, each of which may be open or halved.
func isArrow(name string) bool {
	for name != "" {
		longest := 0
		for _, part := range slices.Concat(arrows(), words{"o", "l", "r"}) {
			if strings.HasPrefix(name, part) {
				longest = max(longest, len(part))
			}
		}
		if longest == 0 {
			return false
		}
		name = name[longest:]
	}
	return true
}

// wrongColour reads the names in a list. Other forms do not start with a letter.
func wrongColour(list string) string {
	for item := range strings.SplitSeq(list, ":") {
		item, _, _ = strings.Cut(item, ";")
		name := strings.ToLower(strings.ReplaceAll(item, " ", ""))
		// X11 numbers the shades of a colour.
		name = strings.TrimRight(name, "0123456789")
		switch {
		case name == "" || !unicode.IsLetter(rune(name[0])) || colours().has(name):
		case len(item) == 6 && strings.Trim(name, "0123456789abcdef") == "":
			return noSuch("colour", item, "#"+item)
		default:
			return noSuch("colour", item, colours().nearest(name))
		}
	}
	return ""
}
