package live

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"sync"
	"time"
)

// The file is polled by name. That sees a file that an editor replaces, the
// target of a link and a network drive alike, which notifications do not.
const (
	pollInterval = 60 * time.Millisecond
	// coarsestClock is how late a second write can leave a file's time unchanged.
	coarsestClock = 2 * time.Second
)

// Save is the content of the file at one time, or why it could not be read.
type Save struct {
	Source []byte
	Err    error
	info   fs.FileInfo
	readAt time.Time
}

// Read reads the file now.
func Read(name string) Save { return Save{}.refreshed(name) }

// refreshed reads the file, unless it cannot have changed since s.
func (s Save) refreshed(name string) Save {
	now := time.Now()
	info, err := os.Stat(name)
	switch {
	case err != nil:
	case !info.Mode().IsRegular():
		err = errors.New("only a regular file can be watched")
	case s.info != nil && os.SameFile(s.info, info) && s.info.Size() == info.Size() &&
		s.info.ModTime().Equal(info.ModTime()) && s.readAt.Sub(info.ModTime()).Abs() > coarsestClock:
		return s
	default:
		var source []byte
		if source, err = os.ReadFile(name); err == nil {
			return Save{Source: source, info: info, readAt: now}
		}
	}
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	}
	return Save{Err: fmt.Errorf("%s: %w", name, err)}
}

func (s Save) equal(other Save) bool {
	return bytes.Equal(s.Source, other.Source) && fmt.Sprint(s.Err) == fmt.Sprint(other.Err)
}

// Needs holds the other files that a drawing is made from, as they were when it began.
type Needs struct {
	mu     sync.Mutex
	paths  []string
	stamps string
}

// Set names the files. It comes before they are read.
func (n *Needs) Set(paths []string) {
	n.mu.Lock()
	defer n.mu.Unlock()
	n.paths, n.stamps = paths, stampsOf(paths)
}

// poll returns the present state of the files, or "" if that is unchanged.
func (n *Needs) poll() string {
	n.mu.Lock()
	defer n.mu.Unlock()
	if now := stampsOf(n.paths); now != n.stamps {
		return now
	}
	return ""
}

func stampsOf(paths []string) string {
	var stamps []byte
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil {
			stamps = fmt.Append(stamps, info.Size(), info.ModTime().UnixNano())
		}
		stamps = append(stamps, ';')
	}
	return string(stamps)
}

// Watch calls draw for first, and then for each save of the file or of one that
// the drawing needs, until ctx is done. A new save cancels the call for the one
// before, and waits for it.
func Watch(ctx context.Context, name string, first Save, draw func(context.Context, Save, *Needs)) {
	var needs Needs
	start := func(s Save) (stop func()) {
		needs.Set(nil)
		ctx, cancel := context.WithCancel(ctx)
		done := make(chan struct{})
		go func() {
			defer close(done)
			draw(ctx, s, &needs)
		}()
		return func() {
			cancel()
			<-done
		}
	}
	drawn, seen, stop := first, first, start(first)
	var change string
	for {
		select {
		case <-ctx.Done():
			stop()
			return
		case <-time.After(pollInterval):
		}
		before, changeBefore := seen, change
		seen, change = seen.refreshed(name), needs.poll()
		// Only what two polls agree on counts: an editor may be halfway through.
		settled := seen.equal(before) && change == changeBefore
		if settled && (change != "" || !seen.equal(drawn)) {
			stop()
			drawn, stop = seen, start(seen)
		}
	}
}
