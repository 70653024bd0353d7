package dotio

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// failAt reports a syntax error, or the earlier mistake that has led to it.
func (p *parser) failAt(at int, format string, args ...any) {
	if p.err == nil {
		p.fail(cmp.Or(p.cause(), p.slip(at, format, args...)))
	}
}

// expected reports the current token, or the likelier cause of its being there.
func (p *parser) expected(what string) {
	if p.err != nil {
		return
	}
	switch p.token {
	case tokenOpenQuote:
		p.failAt(p.at, "this string has no closing quote")
	case tokenOpenHTML:
		if hint := p.arrowHint(); hint != "" {
			p.failAt(p.at, `"<-" is no arrow%s`, hint)
		}
		p.fail(cmp.Or(p.cause(), p.unclosedHTML(p.at, p.end)))
	case tokenOpenComment:
		p.failAt(p.at, `this comment has no closing "*/"`)
	case tokenEOF:
		if len(p.frames) > 0 && p.start == p.at {
			p.failAt(p.frames[len(p.frames)-1].brace, `this "{" has no closing "}"`)
		} else {
			p.failAt(len(strings.TrimRight(p.input, " \t\r\n")), "expected %s, found the end of the input", what)
		}
	default:
		if last, dangles := p.dangling(what == `"{"`); dangles {
			p.failAt(last.at, "this %q must be followed by %s%s", shorten(p.input[last.at:last.end], 30), strings.Split(what, " after ")[0], p.hint())
		}
		p.failAt(p.at, "expected %s, found %s%s", what, p.found(), p.hint())
	}
}

func (p *parser) found() string {
	return fmt.Sprintf("%q", shorten(p.input[p.at:p.end], 30))
}

func (p *parser) wrongOperator() {
	if p.token == tokenDash && p.peek(p.end) == '>' {
		p.failAt(p.at, `"-->" is no arrow; write "->"`)
	} else if p.g.directed {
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
	if p.token == '{' || p.peek(p.at) == '(' {
		p.failAt(p.at, `expected "[" after %q%s`, word, bracketHint)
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
	switch {
	case p.token == ':':
		hint = `; write name=value, and put a value with a colon in double quotes`
	case name.at > 0 && strings.IndexByte("0123456789", p.input[name.at-1]) >= 0:
		hint = "; a number takes no unit, and other values that start with a digit need double quotes"
	case hint == "":
		hint = spacesHint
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
	case p.inName():
		return "; a name with spaces needs double quotes"
	case p.token == tokenDigraph || p.token == tokenStrict:
		if isHeader(rest) {
			return `; the graph before this one lacks its closing "}"`
		}
		fallthrough
	case tokenNode <= p.token && p.token <= tokenStrict:
		return "; to use a keyword as a name, put it in double quotes"
	case strings.HasPrefix(rest, "&quot;"), strings.HasPrefix(rest, "&lt;"), strings.HasPrefix(rest, "-&gt;"):
		return "; the text holds HTML entities: copy it from the page, not from the page's source"
	case len(p.frames) == 0 && !p.g.directed && slices.Contains([]string{"TD", "TB", "BT", "LR", "RL"}, p.g.Name()):
		return "; the input seems to be Mermaid, not DOT"
	case first == '\'':
		return "; strings take double quotes"
	case p.doubts[doubtDash] > p.previous:
		return dashHint
	}
	return cmp.Or(p.arrowHint(), p.punctuationHint(first))
}

func (p *parser) punctuationHint(first rune) string {
	before, rest := p.lineAround(p.at)
	switch {
	case first == '(' && strings.Contains(rest, "=") && !p.inList():
		return bracketHint
	case first == ']' && !p.inList():
		return `; no "[" is open`
	case first == '/' && strings.TrimSpace(before) == "", first == '%' && strings.TrimSpace(before) == "":
		return `; a comment starts with "//"`
	case p.token == tokenBad, first == ':' && (strings.HasSuffix(before, ":") || p.inList()):
		return "; a name or value with this character needs double quotes"
	case first == ',' && strings.Contains(before, "="):
		return spacesHint
	}
	return ""
}

// inName reports whether the current token is a second word of a graph's name.
func (p *parser) inName() bool {
	before, rest := p.lineAround(p.at)
	words := strings.Fields(strings.ToLower(before))
	if len(words) < 2 || classes[p.peek(p.at)] == 0 {
		return false
	}
	return strings.HasSuffix(words[len(words)-2], "graph") && !strings.Contains(words[len(words)-1], "{") && strings.Contains(rest, "{")
}

const (
	curlyQuotes = "“”„‘’"
	bracketHint = `; attributes go in square brackets`
	spacesHint  = "; a value with spaces or commas needs double quotes"
	dashHint    = `; edges are written with plain hyphens, as "--" or "->"`
	curlyHint   = `; replace the curly quotes with straight ones (")`
)

// arrowHint knows the arrows of other languages.
func (p *parser) arrowHint() string {
	before, after := p.lineAround(p.at)
	before = strings.TrimRight(before, " ")
	if strings.HasSuffix(before, "=") || strings.HasSuffix(before, "->") {
		after = before[len(before)-1:] + after
	}
	for _, arrow := range []string{"=>", "<-", "- >", "- ", "> ", ">>", "-.", "~>", "..>"} {
		if strings.HasPrefix(after, arrow) && !p.inList() {
			return `; an edge is written "->" in a digraph, and "--" in a graph`
		}
	}
	return ""
}

func (p *parser) inList() (open bool) {
	for l := range p.lexemes(p.start, p.at-1) {
		open = l.token == '[' || open && l.token != ']'
	}
	return open
}

// dangling returns the last token of an earlier line, if that is an operator with
// nothing after it, or ends a header.
func (p *parser) dangling(header bool) (last lexeme, dangles bool) {
	for l := range p.lexemes(p.start, p.at-1) {
		last = l
	}
	needsMore := slices.Contains([]token{tokenArrow, tokenDash, '=', ',', ':', '+'}, last.token)
	needsMore = needsMore && (p.token == '}' || p.token == ']')
	return last, (needsMore || header) && strings.Contains(p.input[last.end:p.at], "\n")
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
	for doubt, message := range doubtMessages {
		if at := p.doubts[doubt] - 1; at >= 0 && message != "" {
			p.g.warn(uint32(at), "%s", message)
		}
	}
}

var doubtMessages = [doubtKinds]string{
	doubtCurlyQuote:  "a curly quote is read as part of the name or value" + curlyHint,
	doubtDash:        "a long dash or an arrow is read as a name" + dashHint,
	doubtBlank:       "a no-break or zero-width space is read as a space; Graphviz would take it for a letter",
	doubtBothWays:    `this is read as a node, not as an arrow; write "a -> b [dir=both]"`,
	doubtBackArrow:   `all from here to the next ">" is read as a node, not as an arrow; write "b -> a", or "a -> b [dir=back]"`,
	doubtHTMLComment: `this is read as a node; a comment starts with "//"`,
}
