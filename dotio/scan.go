package dotio

import "strings"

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
	// runOn collects the offsets of numbers that run into the next token.
	runOn []int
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
		case '\t', '\f', '\v', 0x1a: // the last ends a DOS file
		case '\n', '\r':
			if endsLine(in, i) {
				s.newlines++
			}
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
				if blank := unicodeBlank(in[i:]); blank > 0 {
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
	for _, blank := range [...]string{"\u00a0", "\u200b", "\u202f", byteOrderMark} {
		if strings.HasPrefix(s, blank) {
			return len(blank)
		}
	}
	return 0
}

func (s *scanner) peek(i int) byte {
	if i < len(s.input) {
		return s.input[i]
	}
	return 0
}

func (s *scanner) name() {
	in, i := s.input, s.end
	for i < len(in) && classes[in[i]] != 0 {
		i++
	}
	s.token, s.end, s.form = keyword(in[s.at:i]), i, formBare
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
		s.runOn = append(s.runOn, s.at)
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
			switch s.peek(i + 1) {
			case '"', '\n', '\r':
				s.escaped = true
				i++
			case '\\':
				i++
			}
		case 0:
			s.token, s.at, s.end = tokenBad, i, i+1
			return
		}
	}
	s.token, s.end = tokenOpenQuote, len(in)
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
		switch s = after[1:]; after[0] {
		case '"':
			value.WriteByte('"')
		case '\n':
		case '\r':
			s = strings.TrimPrefix(s, "\n")
		default:
			value.WriteByte('\\')
			value.WriteByte(after[0])
		}
	}
}

func (s *scanner) html() {
	s.form, s.escaped = formHTML, false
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
		for length < len(rest) && !endsLine(rest, length) {
			length++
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
	comment := strings.TrimRight(rest[:length], " \t\r")
	var flags statementFlags
	if s.newlines > 1 {
		flags = afterBlankLine
	} else if s.newlines == 0 && !strings.ContainsAny(comment, "\r\n") {
		flags = sameLine
	}
	s.comments = append(s.comments, statement{verb: verbComment, flags: flags, subject: int32(len(comment)), at: uint32(s.at)})
	s.newlines = 0
	return true
}
