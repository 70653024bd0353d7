package dotio

import (
	"strings"
	"unicode/utf8"
)

// A token is a punctuation character or one of the constants below.
type token uint8

const (
	tokenEOF token = 128 + iota
	tokenID
	tokenArrow // ->
	tokenDash  // --
	tokenNode
	tokenEdge
	tokenGraph
	tokenDigraph
	tokenSubgraph
	tokenStrict
	tokenBad // a character that starts no token
	tokenOpenQuote
	tokenOpenHTML
	tokenOpenComment
)

// scanner splits the input into tokens.
type scanner struct {
	input string
	// token is input[at:end].
	token   token
	at, end int
	// form tells how a tokenID is written, and escaped whether it is a quoted
	// string that differs from its value.
	form    form
	escaped bool
	// newlines counts the line ends since the token or comment before.
	newlines int
	// comments collects those not yet handed to the graph.
	comments []statement
	// doubts holds the first offset, plus one, of each kind of doubtful token.
	doubts [doubtKinds]int
}

// A doubt is input that is valid but unlikely to be meant.
type doubt int

const (
	doubtRunOn doubt = iota // a number that runs into the next token
	doubtCurlyQuote
	doubtDash // a typographic dash or arrow after a name
	doubtBlank
	doubtBothWays    // <->
	doubtBackArrow   // <-
	doubtHTMLComment // <!-- outside a label
	doubtKinds
)

func (s *scanner) doubt(kind doubt, at int) {
	if s.doubts[kind] == 0 {
		s.doubts[kind] = at + 1
	}
}

const (
	classLetter = 1 << iota
	classDigit
)

var classes = func() (c [256]uint8) {
	for i := range c {
		switch {
		case i >= 128, i == '_', 'a' <= i|0x20 && i|0x20 <= 'z':
			c[i] = classLetter
		case '0' <= i && i <= '9':
			c[i] = classDigit
		}
	}
	return c
}()

func (s *scanner) next() {
	in, i := s.input, s.end
	s.newlines = 0
	for ; i < len(in); i++ {
		c := in[i]
		if c == ' ' {
			continue
		}
		s.at, s.end = i, i+1
		switch c {
		case '\t', '\r', '\f', '\v', 0x1a: // the last ends a DOS file
		case '\n':
			s.newlines++
		case '{', '}', '[', ']', ';', ',', '=', ':', '+':
			s.token = token(c)
			return
		case '"':
			s.quoted()
			return
		case '<':
			s.html()
			return
		case '#', '/':
			if !s.comment() {
				return
			}
			i = s.end - 1
		case '-':
			switch s.peek(i + 1) {
			case '>':
				s.token, s.end = tokenArrow, i+2
			case '-':
				s.token, s.end = tokenDash, i+2
			default:
				s.number()
			}
			return
		default:
			if c >= 0x80 {
				if blank := unicodeBlank(in[i:]); blank > 0 && !s.isBlankValue(i+blank) {
					if !strings.HasPrefix(in[i:], byteOrderMark) { // cat leaves these between files
						s.doubt(doubtBlank, i)
					}
					i += blank - 1
					continue
				}
			}
			if classes[c] == classLetter {
				s.name()
			} else {
				s.number()
			}
			return
		}
	}
	s.token, s.at, s.end = tokenEOF, len(in), len(in)
}

// unicodeBlank returns the length of an invisible character at the start of
// s, or 0. Graphviz takes these for letters, and so makes nodes of the
// indentation that web pages and word processors leave.
func unicodeBlank(s string) int {
	if r, size := utf8.DecodeRuneInString(s); strings.ContainsRune(unicodeBlanks, r) {
		return size
	}
	return 0
}

const unicodeBlanks = "\u00a0\u200b\u202f" + byteOrderMark

// isBlankValue reports whether a blank that ends at i is all of a value.
func (s *scanner) isBlankValue(i int) bool {
	return s.token == '=' && strings.IndexByte("],;", s.peek(i)) >= 0
}

func (s *scanner) peek(i int) byte {
	if i < len(s.input) {
		return s.input[i]
	}
	return 0
}

func (s *scanner) name() {
	in, i, all := s.input, s.at, byte(0)
	for i < len(in) && classes[in[i]] != 0 {
		all |= in[i]
		i++
	}
	if all >= 0x80 {
		i = s.endOfWideName(i)
	}
	s.token, s.end, s.form = keyword(in[s.at:i]), i, formBare
}

// endOfWideName cuts a name that is not ASCII at blanks that end it or follow
// a keyword. Blanks between two words stay, as in Graphviz.
func (s *scanner) endOfWideName(end int) int {
	name := s.input[s.at:end]
	if first, _ := utf8.DecodeRuneInString(name); strings.ContainsRune(curlyQuotes, first) {
		s.doubt(doubtCurlyQuote, s.at)
	} else if strings.ContainsRune("–—→", first) && s.token == tokenID {
		s.doubt(doubtDash, s.at)
	}
	if i := strings.IndexAny(name, unicodeBlanks); i > 0 && keyword(name[:i]) != tokenID {
		return s.at + i
	}
	if trimmed := strings.TrimRight(name, unicodeBlanks); trimmed != "" {
		return s.at + len(trimmed)
	}
	return end
}

// keyword returns the token of a name.
func keyword(name string) token {
	if len(name) < 4 || len(name) > 8 {
		return tokenID
	}
	// Setting bit 5 folds the case of letters, and makes no other byte one.
	var folded [8]byte
	for i := range len(name) {
		folded[i] = name[i] | 0x20
	}
	switch string(folded[:len(name)]) {
	case "node":
		return tokenNode
	case "edge":
		return tokenEdge
	case "graph":
		return tokenGraph
	case "digraph":
		return tokenDigraph
	case "subgraph":
		return tokenSubgraph
	case "strict":
		return tokenStrict
	}
	return tokenID
}

func (s *scanner) number() {
	n := numberLength(s.input[s.at:])
	if n == 0 {
		s.token = tokenBad
		return
	}
	s.token, s.end, s.form = tokenID, s.at+n, formBare
	if c := s.peek(s.end); c == '.' || classes[c] == classLetter && unicodeBlank(s.input[s.end:]) == 0 {
		s.doubt(doubtRunOn, s.at)
	}
}

// numberLength returns the length of the numeral that starts s, or 0.
func numberLength(s string) int {
	i, digits, point := 0, 0, false
	if s != "" && s[0] == '-' {
		i++
	}
	for ; i < len(s); i++ {
		if classes[s[i]] == classDigit {
			digits++
		} else if s[i] == '.' && !point {
			point = true
		} else {
			break
		}
	}
	if digits == 0 {
		return 0
	}
	return i
}

func (s *scanner) quoted() {
	in := s.input
	s.form, s.escaped = formQuoted, false
	for i := s.end; i < len(in); i++ {
		switch in[i] {
		case '"':
			s.token, s.end = tokenID, i+1
			return
		case '\\':
			if c := s.peek(i + 1); c == '"' || lineEnd(in[i+1:]) > 0 {
				s.escaped = true
				i++
			} else if c == '\\' {
				i++
			}
		case 0:
			s.token, s.at, s.end = tokenBad, i, i+1
			return
		}
	}
	s.token, s.end = tokenOpenQuote, len(in)
}

// value returns the value of the current quoted or HTML string.
func (s *scanner) value() string {
	inner := s.input[s.at+1 : s.end-1]
	if s.escaped {
		return unescape(inner)
	}
	return inner
}

// unescape returns the value of what stands between two quotes.
func unescape(s string) string {
	var value strings.Builder
	value.Grow(len(s))
	for {
		before, after, found := strings.Cut(s, `\`)
		value.WriteString(before)
		if !found {
			return value.String()
		}
		// The scanner has seen to it that a character follows.
		if skip := lineEnd(after); skip > 0 {
			s = after[skip:]
			continue
		}
		if after[0] != '"' {
			value.WriteByte('\\')
		}
		value.WriteByte(after[0])
		s = after[1:]
	}
}

// lineEnd returns the length of the line end that starts s, or 0.
func lineEnd(s string) int {
	switch {
	case strings.HasPrefix(s, "\n"):
		return 1
	case strings.HasPrefix(s, "\r\n"):
		return 2
	}
	return 0
}

func (s *scanner) html() {
	s.form, s.escaped = formHTML, false
	switch rest := s.input[s.at:]; {
	case s.token == '=':
	case strings.HasPrefix(rest, "<->"), strings.HasPrefix(rest, "<-->"):
		s.doubt(doubtBothWays, s.at)
	case strings.HasPrefix(rest, "<-"):
		s.doubt(doubtBackArrow, s.at)
	case strings.HasPrefix(rest, "<!--"):
		s.doubt(doubtHTMLComment, s.at)
	}
	for i, depth := s.end, 1; i < len(s.input); i++ {
		switch s.input[i] {
		case '<':
			depth++
		case '>':
			if depth--; depth == 0 {
				s.token, s.end = tokenID, i+1
				return
			}
		case 0:
			s.token, s.at, s.end = tokenBad, i, i+1
			return
		}
	}
	s.token, s.end = tokenOpenHTML, len(s.input)
}

// comment collects the comment at s.at, or sets a faulty token and fails.
func (s *scanner) comment() bool {
	rest := s.input[s.at:]
	var length int
	switch {
	case rest[0] == '#' || strings.HasPrefix(rest, "//"):
		if length = strings.IndexByte(rest, '\n'); length < 0 {
			length = len(rest)
		}
	case strings.HasPrefix(rest, "/*"):
		if length = strings.Index(rest[2:], "*/"); length < 0 {
			s.token, s.end = tokenOpenComment, len(s.input)
			return false
		}
		length += len("/**/")
	default:
		s.token = tokenBad
		return false
	}
	s.end = s.at + length
	comment := strings.TrimRight(rest[:length], " \t\r\x00")
	var flags statementFlags
	if s.newlines > 1 {
		flags = afterBlankLine
	} else if s.newlines == 0 && len(comment) <= maxRun && !strings.Contains(comment, "\n") {
		flags = sameLine
	}
	s.comments = append(s.comments, statement{verb: verbComment, flags: flags, subject: int32(len(comment)), at: uint32(s.at)})
	s.newlines = 0
	return true
}
