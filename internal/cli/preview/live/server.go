// Package live watches a file and serves its picture to this machine.
package live

import (
	"hash/crc32"
	"net"
	"net/http"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

// PortsFor returns ports that depend only on a file's path, so that the tabs of
// one run come back with the next. The last, 0, is any free port.
func PortsFor(file string) (ports []int) {
	// Systems choose their own ports above this range.
	const lowest, spread, tries = 20_000, 10_000, 10
	path, _ := filepath.Abs(file)
	first := lowest + int(crc32.ChecksumIEEE([]byte(path))%spread)
	for i := range tries {
		ports = append(ports, first+i)
	}
	return append(ports, 0)
}

// Serve serves on the first of the ports that is free on the loopback address,
// until the server is closed. It returns the address of the first page.
func Serve(handler http.Handler, ports []int) (server *http.Server, url string, err error) {
	for _, port := range ports {
		var listener net.Listener
		if listener, err = net.Listen("tcp", "127.0.0.1:"+strconv.Itoa(port)); err != nil {
			continue
		}
		server = &http.Server{Handler: localOnly(handler), ReadHeaderTimeout: time.Minute}
		go func() { _ = server.Serve(listener) }()
		return server, "http://" + listener.Addr().String() + "/", nil
	}
	return nil, "", err
}

// localOnly refuses a request for another host, as a site would make by
// pointing its own name at this machine. Any port passes, for tunnels.
func localOnly(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		host, _, err := net.SplitHostPort(r.Host)
		if err != nil {
			host = strings.Trim(r.Host, "[]")
		}
		if !slices.Contains([]string{"127.0.0.1", "::1", "localhost"}, strings.ToLower(host)) {
			http.Error(w, "this page is served only as 127.0.0.1 or localhost", http.StatusForbidden)
			return
		}
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Cross-Origin-Resource-Policy", "same-origin")
		w.Header().Set("Cache-Control", "no-store")
		next.ServeHTTP(w, r)
	})
}
