package embedded

import (
	"slices"
	"strings"
)

// messages sorts what Graphviz wrote to standard error, without repeats. A line
// with no level goes on with the message before.
func messages(stderr string) (warnings, faults []string) {
	list := &warnings
	for line := range strings.Lines(stderr) {
		line = strings.TrimSpace(line)
		// This is said of any image that is not on the imagepath, before a plainer warning.
		if strings.HasPrefix(line, "Warning: Filename ") && strings.HasSuffix(line, " is unsafe") {
			continue
		}
		if text, ok := strings.CutPrefix(line, "Warning: "); ok {
			list, warnings = &warnings, append(warnings, text)
		} else if text, ok := strings.CutPrefix(line, "Error: "); ok {
			list, faults = &faults, append(faults, text)
		} else if len(*list) == 0 {
			*list = append(*list, line)
		} else {
			(*list)[len(*list)-1] += "\n" + line
		}
	}
	return withoutRepeats(warnings), withoutRepeats(faults)
}

func withoutRepeats(list []string) []string {
	seen := map[string]bool{"": true}
	return slices.DeleteFunc(list, func(message string) bool {
		repeated := seen[message]
		seen[message] = true
		return repeated
	})
}
