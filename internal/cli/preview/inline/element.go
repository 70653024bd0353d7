package inline

import (
	"slices"
	"strings"
	"unicode"
)

// An element without a name is text.
type element struct {
	name, text string
	attributes []attribute
	children   []*element
}

type attribute struct{ name, value string }

func (e *element) find(name string) int {
	return slices.IndexFunc(e.attributes, func(a attribute) bool { return a.name == name })
}

func (e *element) get(name string) string {
	if i := e.find(name); i >= 0 {
		return e.attributes[i].value
	}
	return ""
}

func (e *element) set(name, value string) {
	if i := e.find(name); i >= 0 {
		e.attributes[i].value = value
	} else {
		e.attributes = append(e.attributes, attribute{name, value})
	}
}

// addText drops the white space between shapes.
func (e *element) addText(text string) {
	if slices.Contains([]string{"text", "textPath", "tspan", "title"}, e.name) {
		e.children = append(e.children, &element{text: text})
	}
}

// A blank line would end the picture in Markdown, and braces are code to the
// templates that many sites pass their pages through.
var escaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\n", "&#10;", "{", "&#123;", "}", "&#125;")

func escape(text string) string {
	return escaper.Replace(strings.Map(func(r rune) rune {
		// XML has no way to write most of these.
		if unicode.IsControl(r) && r != '\n' {
			return ' '
		}
		return r
	}, text))
}

func (e *element) write(w *strings.Builder) {
	if e.name == "" {
		w.WriteString(escape(e.text))
		return
	}
	w.WriteString("<" + e.name)
	for _, a := range e.attributes {
		w.WriteString(" " + a.name + `="` + escape(a.value) + `"`)
	}
	if len(e.children) == 0 {
		w.WriteString("/>")
		return
	}
	w.WriteString(">")
	for _, child := range e.children {
		child.write(w)
	}
	w.WriteString("</" + e.name + ">")
}
