// Package page holds the web page of the live preview. It is served as it is
// written, so that building needs only Go. The playground shares its viewer.
package page

import "embed"

// Files are the page's files.
//
//go:embed *.html *.css *.js *.svg
var Files embed.FS
