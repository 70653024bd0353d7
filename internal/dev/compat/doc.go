// Package compat tests that whatever worked with a release still works: its Go
// API, flags, attributes, exit codes, JSON fields and stored output.
//
// Each release has a folder in testdata/releases, named by its commit, with its
// own output and its API. To record one, run these in its checkout:
//
//	commit=$(git rev-parse --short=7 HEAD)
//	folder=internal/dev/compat/testdata/releases/$commit
//	mkdir $folder
//	go build -o dot2seg ./cmd/dot2seg
//	GOFLAGS=-trimpath apidiff -m -w $folder/api.zip github.com/dot2seg/dot2seg
//	go test ./internal/dev/compat -record "$PWD/dot2seg" -as $commit
package compat
