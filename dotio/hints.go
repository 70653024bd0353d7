package dotio

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

func (p *parser) failAt(at int, format string, args ...any) {
	p.fail(&Error{p.g.pos(uint32(at)), fmt.Sprintf(format, args...)})
}

// expected reports the current token, or the likelier cause of its being there.
func (p *parser) expected(what string) {
	if p.err != nil {
		return
	}
	switch p.token {
	case tokenOpenQuote:
		p.failAt(p.at, "this string has no closing quote%s", p.quoteHint())
	case tokenOpenHTML:
		p.failAt(p.at, `this HTML string has no closing ">"; write a lone "<" as &lt;`)
	case tokenOpenComment:
		p.failAt(p.at, `this comment has no closing "*/"`)
	case tokenEOF:
		if len(p.frames) > 0 && p.start == p.at {
			p.failAt(p.frames[len(p.frames)-1].brace, `this "{" has no closing "}"`)
		} else {
			p.failAt(len(strings.TrimRight(p.input, " \t\r\n")), "expected %s, found the end of the input", what)
		}
	default:
		p.failAt(p.at, "expected %s, found %s%s", what, p.found(), p.hint())
	}
}

func (p *parser) found() string {
	return fmt.Sprintf("%q", shorten(p.input[p.at:p.end], 30))
}

func (p *parser) wrongOperator() {
	if p.g.directed {
		p.failAt(p.at, `"--" in a digraph; write "->", or start with "graph"`)
	} else {
		p.failAt(p.at, `"->" in an undirected graph; write "--", or start with "digraph"`)
	}
}

func (p *parser) misusedKeyword(word string) {
	if p.err != nil {
		return
	}
	if isHeader(p.input[p.start:]) {
		p.failAt(p.start, `a graph starts inside another; write "subgraph", or close the first with "}"`)
		return
	}
	p.failAt(p.start, `expected "[" after %q; to use the word as a name, put it in double quotes`, word)
}

func (p *parser) missingValue(name text) {
	if p.err != nil {
		return
	}
	if p.token >= tokenBad || p.token == tokenEOF {
		p.expected(`"="`)
		return
	}
	hint := p.hint()
	if hint == "" {
		hint = "; a value with spaces or commas needs double quotes"
	}
	p.failAt(int(name.at), `expected "=" after the attribute name %q%s`, shorten(p.g.str(name), 30), hint)
}

// hint guesses why the current token is wrong. It starts with a semicolon.
func (p *parser) hint() string {
	rest := p.input[p.at:]
	first, _ := utf8.DecodeRuneInString(rest)
	switch {
	case strings.HasPrefix(rest, "```"), strings.HasPrefix(rest, "~~~"):
		return "; this is a Markdown fence: remove the fence lines around the graph"
	case strings.HasPrefix(rest, "\x1b["):
		return "; this is a terminal's colour code: save the graph without colours"
	case first == 0:
		return "; the input holds a zero byte: is it a text file?"
	case len(p.frames) == 0 && p.start == p.at:
		return p.notDOT(rest)
	case p.doubts[doubtCurlyQuote] > p.previous:
		return curlyHint
	case p.token == tokenDigraph || p.token == tokenStrict:
		if isHeader(rest) {
			return `; the graph before this one lacks its closing "}"`
		}
		fallthrough
	case tokenNode <= p.token && p.token <= tokenStrict:
		return "; to use a keyword as a name, put it in double quotes"
	case p.cutByHash():
		return `; "#" starts a comment, so a colour such as "#ff0000" needs double quotes`
	case strings.HasPrefix(rest, "&quot;"), strings.HasPrefix(rest, "&lt;"), strings.HasPrefix(rest, "-&gt;"):
		return "; the text holds HTML entities: copy it from the page, not from the page's source"
	case len(p.frames) == 0 && !p.g.directed && slices.Contains([]string{"TD", "TB", "BT", "LR", "RL"}, p.g.Name()):
		return "; the input seems to be Mermaid, not DOT"
	case first == '\'':
		return "; strings take double quotes"
	case p.doubts[doubtDash] > p.previous:
		return dashHint
	}
	if hint := p.quoteHint(); hint != "" || p.token != tokenBad {
		return hint
	}
	return "; a name or value with this character needs double quotes"
}

// cutByHash reports whether a comment of this statement stands for a value.
func (p *parser) cutByHash() bool {
	return slices.ContainsFunc(p.comments, func(c statement) bool {
		return p.input[c.at] == '#' && strings.HasSuffix(strings.TrimRight(p.input[:c.at], " "), "=")
	})
}

const (
	curlyQuotes = "“”„‘’"
	dashHint    = `; edges are written with plain hyphens, as "--" or "->"`
	curlyHint   = `; replace the curly quotes with straight ones (")`
)

// quoteHint points to an earlier string of this statement that spans lines,
// which is how a lost quote shows.
func (p *parser) quoteHint() string {
	// In Shift JIS and GBK the second byte of a character can be a backslash.
	if at, ok := p.g.source.firstGuess(p.previous, p.end); ok && strings.Contains(p.input[at:p.end], `\"`) {
		return fmt.Sprintf("; line %d is not UTF-8, and may be misread: save the file as UTF-8", p.g.pos(at).Line())
	}
	s := scanner{input: p.input[:p.at], end: p.previous}
	for s.next(); s.token != tokenEOF; s.next() {
		if s.token == tokenID && s.form == formQuoted && !s.escaped && strings.Contains(s.input[s.at:s.end], "\n") {
			return fmt.Sprintf("; the string that starts on line %d may lack its closing quote", p.g.pos(uint32(s.at)).Line())
		}
	}
	return ""
}

// notDOT names what else the input seems to be.
func (p *parser) notDOT(rest string) string {
	for _, format := range [...]struct{ prefix, name string }{
		{"<?xml", "XML"}, {"<svg", "SVG"}, {"<!DOCTYPE", "HTML or XML"}, {"‰PNG", "a PNG image"}, {"%PDF", "a PDF file"},
		{"\x1f‹", "compressed with gzip"}, {"PK\x03\x04", "a zip archive"}, {`{\rtf`, "rich text"}, {`{"`, "JSON"},
		{"@start", "PlantUML"}, {"flowchart", "Mermaid"},
	} {
		if strings.HasPrefix(rest, format.prefix) {
			return "; the input seems to be " + format.name + ", not DOT"
		}
	}
	if p.g.from > 0 {
		return `; the graph before this has ended: is there a "}" too many?`
	}
	return ""
}

func (p *parser) warnOfDoubts() {
	if at := p.doubts[doubtRunOn] - 1; at >= 0 {
		end := at + 1
		for end < len(p.input) && (classes[p.input[end]] != 0 || p.input[end] == '.') {
			end++
		}
		p.g.warn(uint32(at), "%q is read as a number and then a separate word; put it in double quotes", shorten(p.input[at:end], 30))
	}
	if at := p.doubts[doubtCurlyQuote] - 1; at >= 0 {
		p.g.warn(uint32(at), "a curly quote is read as part of the name or value%s", curlyHint)
	}
	if at := p.doubts[doubtDash] - 1; at >= 0 {
		p.g.warn(uint32(at), "a long dash or an arrow is read as a name%s", dashHint)
	}
	if at := p.doubts[doubtBlank] - 1; at >= 0 {
		p.g.warn(uint32(at), "a no-break or zero-width space is read as a space; Graphviz would take it for a letter")
	}
}
