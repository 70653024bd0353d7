package dotio

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"
)

// A parser stops where the text can no longer be DOT, which may be many lines after
// the slip. This file looks back for the slip. It runs only after an error.

// A lexeme is a token and its place.
type lexeme struct {
	token   token
	form    form
	at, end int
}

// lexemes yields the tokens that start between two offsets, both included.
func (p *parser) lexemes(from, to int) iter.Seq[lexeme] {
	return func(yield func(lexeme) bool) {
		s := scanner{input: p.input, end: from}
		for s.next(); s.token != tokenEOF && s.at <= to; s.next() {
			s.comments = s.comments[:0]
			if !yield(lexeme{s.token, s.form, s.at, s.end}) {
				return
			}
		}
	}
}

func (p *parser) slip(at int, format string, args ...any) *Error {
	return &Error{p.g.pos(uint32(at)), fmt.Sprintf(format, args...)}
}

// cause returns the mistake behind an error at the current token, or nil if it
// seems to be that token itself.
func (p *parser) cause() *Error {
	if len(p.frames) == 0 && p.start == p.at {
		// The graph before has ended early.
		from, to := p.lastHeader(), p.g.from-1
		return cmp.Or(p.brokenString(from, to), p.braceTooMany(from, to))
	}
	if slip := p.brokenString(p.g.from, p.at); slip != nil {
		return slip
	}
	for _, find := range []func() *Error{p.hashForColour, p.lostBracket, p.bracketTooMany, p.lostBrace} {
		if slip := find(); slip != nil {
			return slip
		}
	}
	return nil
}

// brokenString finds the first string that does not end where it was meant to.
// From there on, text and syntax have changed places.
func (p *parser) brokenString(from, to int) *Error {
	for l := range p.lexemes(from, to) {
		switch {
		case l.token == tokenOpenQuote:
			return p.lostQuote(l)
		case l.token != tokenID:
		case l.form == formQuoted && p.endsAtAnOpening(l):
			return p.lostQuote(l)
		case l.form == formHTML:
			if slip := p.brokenHTML(l); slip != nil {
				return slip
			}
		}
	}
	return nil
}

// endsAtAnOpening reports whether the quote that ends a string looks like the start
// of another: text follows at once, or it stands after an equals sign.
func (p *parser) endsAtAnOpening(l lexeme) bool {
	text, after := p.input[l.at+1:l.end-1], p.peek(l.end)
	if strings.IndexByte("],;\r\n\x00", after) >= 0 {
		return false
	}
	runsOn := strings.IndexByte(" \t:+}[=-", after) < 0 && !startsAssignment(p.input[l.end:])
	if strings.Contains(text, "\n") {
		text = strings.TrimRight(text, " \t")
		startsLine := strings.HasSuffix(text, "\n") && after != ' '
		return runsOn || startsLine || strings.HasSuffix(text, "=")
	}
	// Within one line, only the statement that failed is in doubt.
	return runsOn && (l.at >= p.start && after != '{' || p.quotesOnLine(l.at)%2 == 1)
}

func startsAssignment(text string) bool {
	s := scanner{input: text[:min(len(text), 100)]}
	if s.next(); s.token != tokenID || s.form != formBare {
		return false
	}
	s.next()
	return s.token == '='
}

// lineAround returns the text before and from an offset on its line. A long line
// is cut short, so that a search along it stays linear.
func (p *parser) lineAround(at int) (before, after string) {
	const reach = 500
	before = p.input[max(0, at-reach):at]
	after, _, _ = strings.Cut(p.input[at:min(len(p.input), at+reach)], "\n")
	return before[strings.LastIndexByte(before, '\n')+1:], after
}

func (p *parser) quotesOnLine(at int) int {
	before, after := p.lineAround(at)
	line := strings.ReplaceAll(before+after, `\\`, "")
	return strings.Count(line, `"`) - strings.Count(line, `\"`)
}

func (p *parser) lostQuote(l lexeme) *Error {
	_, line := p.lineAround(l.at)
	escaped := strings.LastIndex(line, `\"`)
	guess, guessed := p.g.source.firstGuess(l.at, l.at+len(line))
	switch {
	case escaped >= 0 && guessed:
		// In Shift JIS and GBK the second byte of a character can be a backslash.
		return p.slip(int(guess), "this string is not UTF-8, and its end may be misread: save the file as UTF-8")
	case escaped >= 0 && strings.Count(line, `\"`)%2 == 1:
		return p.slip(l.at+escaped, `this backslash hides the closing quote; write \\ for the sign`)
	case l.at > 0 && classes[p.input[l.at-1]] != 0 && keyword(p.wordBefore(l.at)) == tokenID:
		return p.slip(l.at, "this quote has no opening quote before it")
	case l.token == tokenID && l.end <= l.at+len(line) && p.quotesOnLine(l.at)%2 == 0:
		return p.slip(l.end-1, `this quote ends the string; write \" for a quote inside one`)
	}
	return p.slip(l.at, "this string has no closing quote")
}

func (p *parser) wordBefore(end int) string {
	at := end
	for at > 0 && classes[p.input[at-1]] != 0 {
		at--
	}
	return p.input[at:end]
}

// brokenHTML tells of an HTML string that the head of an arrow has closed, or that
// is only the first tag of a label.
func (p *parser) brokenHTML(l lexeme) *Error {
	text := p.input[l.at:l.end]
	rest := p.input[l.end:min(len(p.input), l.end+10_000)]
	isArrow := strings.HasSuffix(text, "->") && !strings.HasPrefix(text, "<-") && !strings.HasPrefix(text, "<!--")
	switch tag, _, _ := strings.Cut(text[1:len(text)-1], " "); {
	case isArrow && strings.Contains(text, "]") && strings.Contains(text, "\n"):
		return p.unclosedHTML(l.at, l.end)
	case l.at < p.start:
	case isArrow:
		return p.slip(l.end-1, `this ">" ends the HTML string; write &gt; for the sign`)
	case tag != "" && strings.Contains(rest, "</"+tag+">") && strings.Count(text, "<") == 1 && strings.IndexByte("],;", p.peek(l.end)) < 0:
		return p.slip(l.at, "an HTML label needs angle brackets of its own round its tags, as in <<b>text</b>>")
	}
	return nil
}

// unclosedHTML points to the first tag that another "<" interrupts, or else to the
// start of the string.
func (p *parser) unclosedHTML(at, end int) *Error {
	const advice = `; write a lone "<" as &lt;`
	tag := -1
	for i := at + 1; i < end; i++ {
		switch c := p.input[i]; {
		case tag >= 0 && (c == '<' || c == ']'):
			return p.slip(tag, `this "<" has no closing ">"`+advice)
		case tag >= 0 && c == '"':
			i += 1 + strings.IndexByte(p.input[i+1:end], '"')
		case c == '<':
			tag = i
		case c == '>':
			tag = -1
		case c == '=' && tag < 0 && p.peek(i+1) == '<':
			// The next label has begun.
			end = i
		}
	}
	return p.slip(at, `this HTML string has no closing ">"`+advice)
}

// hashForColour finds a comment of this statement that stands for a value.
func (p *parser) hashForColour() *Error {
	for _, c := range p.comments {
		if p.input[c.at] == '#' && strings.HasSuffix(strings.TrimRight(p.input[:c.at], " "), "=") {
			return p.slip(int(c.at), `"#" starts a comment, so a colour such as "#ff0000" needs double quotes`)
		}
	}
	return nil
}

// lostBracket finds a list that has run into a later statement.
func (p *parser) lostBracket() *Error {
	open := -1
	for l := range p.lexemes(p.start, len(p.input)) {
		switch {
		case l.at >= p.at && (open < 0 || l.token == ']'):
			return nil
		case l.at >= p.at && (l.token == '[' || l.token == '}'):
			// On the list's own line, a bracket or a brace may be part of a value.
			if sameLine := !strings.Contains(p.input[open:p.at], "\n"); sameLine && p.token != '}' || p.input[l.at-1] == '=' {
				return nil
			}
			return p.slip(open, `this "[" has no closing "]"`)
		case l.token == '[':
			open = l.at
		case l.token == ']':
			open = -1
		}
	}
	return nil
}

// bracketTooMany finds what the attributes before a stray "]" belong to.
func (p *parser) bracketTooMany() *Error {
	if p.token != ']' && p.token != ',' || p.inList() {
		return nil
	}
	// last is the latest two tokens, and owner the latest that is in no assignment.
	var owner lexeme
	var last [2]lexeme
	for l := range p.lexemes(p.g.from, p.at) {
		inAssignment := slices.Contains([]token{last[0].token, last[1].token, l.token}, '=')
		if !inAssignment && last[1].token != ';' {
			owner = last[1]
		}
		last = [2]lexeme{last[1], l}
	}
	isName := slices.Contains([]token{tokenID, tokenNode, tokenEdge, tokenGraph}, owner.token)
	if !isName || owner == last[0] {
		return nil
	}
	return p.slip(owner.end, `a "[" is missing here, before the attributes`)
}

// bracePairs yields each pair of braces in a stretch of the input as it closes.
func (p *parser) bracePairs(from, to int) iter.Seq2[int, int] {
	return func(yield func(open, shut int) bool) {
		var stack []int
		for l := range p.lexemes(from, to) {
			if last := len(stack) - 1; l.token == '{' {
				stack = append(stack, l.at)
			} else if l.token == '}' && last >= 0 {
				if !yield(stack[last], l.at) {
					return
				}
				stack = stack[:last]
			}
		}
	}
}

// outdent tells how much less the line of a closing brace is indented than that of
// its opening one. It is 0 unless the closing brace starts its line.
func (p *parser) outdent(open, shut int) int {
	const tab = "    "
	opening, _ := p.lineAround(open)
	closing, _ := p.lineAround(shut)
	opening, closing = strings.ReplaceAll(opening, "\t", tab), strings.ReplaceAll(closing, "\t", tab)
	if strings.TrimLeft(closing, " ") != "" {
		return 0
	}
	return len(opening) - len(strings.TrimLeft(opening, " ")) - len(closing)
}

// lostBrace goes by the indentation: a subgraph that was left open takes the
// closing brace of the one around it.
func (p *parser) lostBrace() *Error {
	ended := p.token == tokenEOF && p.start == p.at || isHeader(p.input[p.start:])
	if !ended || len(p.frames) == 0 {
		return nil
	}
	for open, shut := range p.bracePairs(p.g.from, p.at) {
		if p.outdent(open, shut) > 0 {
			return p.slip(open, `this "{" has no closing "}"; the one on line %d is indented less`, p.line(shut))
		}
	}
	return nil
}

// lastHeader returns where the graph before the current one starts.
func (p *parser) lastHeader() (at int) {
	before := p.input[:p.g.from]
	for next := nextHeader(before, 0); next < len(before); next = nextHeader(before, next+1) {
		at = next
	}
	return at
}

// braceTooMany goes by the indentation too, or else by a closing brace that is the
// only one to share a line with statements and not with its opening one.
func (p *parser) braceTooMany(from, to int) *Error {
	var trailing [][2]int
	for open, shut := range p.bracePairs(from, to) {
		if p.outdent(open, shut) < 0 && len(trailing) != 1 {
			return p.slip(shut, `this "}" closes the "{" on line %d, which is indented less: is it one too many, or is a "{" missing?`, p.line(open))
		}
		if before, _ := p.lineAround(shut); strings.Trim(before, " \t}") != "" && p.line(open) < p.line(shut) {
			trailing = append(trailing, [2]int{open, shut})
		}
	}
	// What follows the last brace on its line is no statement that it has cut off.
	if len(trailing) != 1 || p.line(trailing[0][1]) == p.line(p.at) {
		return nil
	}
	return p.slip(trailing[0][1], `this "}" closes the "{" on line %d: is a "{" missing before it?`, p.line(trailing[0][0]))
}

func (p *parser) line(at int) int { return p.g.pos(uint32(at)).Line() }
