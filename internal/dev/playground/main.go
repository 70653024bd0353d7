// Playground builds the JavaScript package, and from it the playground, into a
// folder that any web server can serve. It needs Go and npm. Run it in the checkout:
//
//	go run ./internal/dev/playground -o playground -serve
//	go run ./internal/dev/playground -pack dist
package main

import (
	"flag"
	"fmt"
	"log"
	"net/http"

	"github.com/dot2seg/dot2seg/internal/cli/preview/live"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("playground: ")
	site := flag.String("o", "", "the folder to build the playground into (playground, unless -pack is given alone)")
	packed := flag.String("pack", "", "the folder for the tarball of the npm package")
	serve := flag.Bool("serve", false, "then serve the playground to this machine")
	if flag.Parse(); flag.NArg() > 0 {
		log.Fatalf("name the folder with -o, as in -o %s", flag.Arg(0))
	}
	if *site == "" && (*packed == "" || *serve) {
		*site = "playground"
	}
	if err := build(*site, *packed); err != nil {
		log.Fatal(err)
	}
	if !*serve {
		return
	}
	// A browser keeps the user's texts by address, so that must not change.
	_, url, err := live.Serve(http.FileServer(http.Dir(*site)), live.PortsFor(*site))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("serving it at", url, "until you press Ctrl-C")
	select {}
}
