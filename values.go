package dot2seg

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

func fold(text string) string { return strings.ToLower(strings.TrimSpace(text)) }

type choice[T ~string] struct {
	value  *T
	values []T
}

func oneOf[T ~string](value *T, values ...T) setting { return choice[T]{value, values} }

func (c choice[T]) parse(text string) bool {
	ok := slices.Contains(c.values, T(fold(text)))
	if ok {
		*c.value = T(fold(text))
	}
	return ok
}

func (c choice[T]) isZero() bool { return *c.value == "" }

func (c choice[T]) invalid() (string, bool) {
	return string(*c.value), !c.isZero() && !slices.Contains(c.values, *c.value)
}

func (c choice[T]) want() string {
	words := make([]string, len(c.values))
	for i, v := range c.values {
		words[i] = string(v)
	}
	return "one of " + strings.Join(words, ", ")
}

// toggle takes the words that Graphviz takes for a boolean.
type toggle struct{ on *bool }

func (t toggle) parse(text string) bool {
	switch fold(text) {
	case "true", "yes", "1":
		*t.on = true
	case "false", "no", "0":
		*t.on = false
	default:
		return false
	}
	return true
}

func (t toggle) isZero() bool          { return !*t.on }
func (toggle) invalid() (string, bool) { return "", false }
func (toggle) want() string            { return "true or false" }

// wordList is a set of switches, given as the words of those that are on.
type wordList []word

type word struct {
	text string
	on   *bool
}

func (l wordList) parse(text string) bool {
	given := strings.Fields(strings.ReplaceAll(fold(text), ",", " "))
	for _, text := range given {
		if text != "none" && !slices.ContainsFunc(l, func(w word) bool { return w.text == text }) {
			return false
		}
	}
	for _, w := range l {
		*w.on = slices.Contains(given, w.text)
	}
	return true
}

func (l wordList) isZero() bool          { return !slices.ContainsFunc(l, func(w word) bool { return *w.on }) }
func (wordList) invalid() (string, bool) { return "", false }

func (l wordList) want() string {
	text := "any of "
	for _, w := range l {
		text += w.text + ", "
	}
	return text + "none"
}

// The range of a length, in inches.
const shortest, longest = 0.01, 10_000

func isLength(inches float64) bool { return inches >= shortest && inches <= longest }

// length is in inches, and 0 for none.
type length struct{ inches *float64 }

func (l length) parse(text string) bool {
	inches, err := strconv.ParseFloat(strings.Replace(fold(text), "none", "0", 1), 64)
	ok := err == nil && (inches == 0 || isLength(inches))
	if ok {
		*l.inches = inches
	}
	return ok
}

func (l length) isZero() bool { return *l.inches == 0 }
func (l length) invalid() (string, bool) {
	return fmt.Sprint(*l.inches), !l.isZero() && !isLength(*l.inches)
}
func (length) want() string { return "a width in inches, such as 1.5, or none" }

// namedPages holds the room inside the usual margins: an inch on paper.
var namedPages = map[string]Page{"none": {}, "a4": {6.27, 9.69}, "letter": {6.5, 9}, "slide": {10, 5.6}}

type pageSize struct{ *Page }

func (p pageSize) parse(text string) bool {
	page, ok := namedPages[fold(text)]
	if !ok {
		width, height, both := strings.Cut(text, ",")
		ok = length{&page.Width}.parse(width) && page.Width > 0 &&
			(!both || length{&page.Height}.parse(height) && page.Height > 0)
	}
	if ok {
		*p.Page = page
	}
	return ok
}

func (p pageSize) isZero() bool { return *p.Page == Page{} }

func (p pageSize) invalid() (string, bool) {
	valid := isLength(p.Width) && (p.Height == 0 || isLength(p.Height))
	return fmt.Sprintf("%v,%v", p.Width, p.Height), !p.isZero() && !valid
}

func (pageSize) want() string {
	return "a width and a height in inches, such as 6.5,9; a width alone; or a4, letter, slide or none"
}

// nodeList is one line of CSV, so that a name with a comma can be quoted.
type nodeList struct {
	names *[]string
	pair  bool
}

func (l nodeList) parse(text string) bool {
	reader := csv.NewReader(strings.NewReader(text))
	reader.TrimLeadingSpace, reader.LazyQuotes = true, true
	lines, err := reader.ReadAll()
	names := slices.Concat(lines...)
	if err != nil || !l.fits(names) {
		return false
	}
	*l.names = names
	return true
}

func (l nodeList) fits(names []string) bool { return !l.pair || len(names) == 0 || len(names) == 2 }
func (l nodeList) isZero() bool             { return len(*l.names) == 0 }
func (l nodeList) invalid() (string, bool)  { return strings.Join(*l.names, ","), !l.fits(*l.names) }

func (l nodeList) want() string {
	if l.pair {
		return "two node names with a comma between them"
	}
	return "node names with commas between them"
}
