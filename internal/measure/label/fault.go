package label

import "fmt"

// SyntaxError is what makes a record or HTML label unreadable.
type SyntaxError struct {
	// At is the offset in the label at which the mistake was made.
	At  int
	Msg string
}

func (e *SyntaxError) Error() string { return e.Msg }

func faultAt(at int, format string, args ...any) error {
	return &SyntaxError{at, fmt.Sprintf(format, args...)}
}
