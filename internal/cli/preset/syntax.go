package preset

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/internal/cli/manual"
)

// String returns the text of [FileName], a flag to a line.
func (f Flags) String() string {
	var b strings.Builder
	for _, flag := range f {
		value := flag.Value
		if strings.ContainsAny(value, `'"`) || strings.ContainsFunc(value, unicode.IsSpace) {
			value = "'" + strings.ReplaceAll(value, "'", `'"'"'`) + "'"
		}
		fmt.Fprintf(&b, "--%s=%s\n", flag.Name, value)
	}
	return b.String()
}

// parse reads layout flags as they are written on a command line.
func parse(text string) (flags Flags, err error) {
	words, err := split(text)
	if err != nil {
		return nil, err
	}
	known := manual.Layout().Flags
	for ; len(words) > 0; words = words[1:] {
		word, value, attached := strings.Cut(words[0], "=")
		i := slices.IndexFunc(known, func(f manual.Flag) bool { return "--"+f.Long == word })
		switch {
		case i < 0:
			return nil, fmt.Errorf("%q is no layout flag", word)
		case attached:
		case known[i].Arg == "" || known[i].Optional():
			value = "true"
		case len(words) == 1:
			return nil, fmt.Errorf("%s needs a value", word)
		default:
			words = words[1:]
			value = words[0]
		}
		flag := Flag{known[i].Long, value}
		if err := new(dot2seg.Options).Set(flag.Name, value); err != nil && !flag.NamesFile() {
			return nil, fmt.Errorf("--%w", err)
		}
		flags = append(flags, flag)
	}
	return flags, nil
}

// split parts words at blanks that are not within single or double quotes.
func split(text string) (words []string, err error) {
	var quote rune
	between := true
	for _, r := range text {
		if quote == 0 && unicode.IsSpace(r) {
			between = true
			continue
		}
		if between {
			words, between = append(words, ""), false
		}
		switch {
		case quote == 0 && (r == '\'' || r == '"'):
			quote = r
		case r == quote:
			quote = 0
		default:
			words[len(words)-1] += string(r)
		}
	}
	if quote != 0 {
		return nil, errors.New("a quote is not closed")
	}
	return words, nil
}
