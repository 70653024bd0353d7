module github.com/dot2seg/dot2seg

go 1.26.0

require (
	codeberg.org/go-fonts/liberation v0.6.0
	github.com/awalterschulze/gographviz v2.0.3+incompatible
	github.com/flopp/go-findfont v0.1.0
	github.com/fyne-io/oksvg v0.2.0
	github.com/go-text/typesetting v0.3.5
	github.com/goccy/go-graphviz v0.2.10
	github.com/rivo/uniseg v0.4.7
	github.com/rogpeppe/go-internal v1.16.0
	github.com/spf13/pflag v1.0.10
	github.com/srwiley/rasterx v0.0.0-20261128054241-78f2104be592
	github.com/tetratelabs/wazero v1.12.0
	golang.org/x/image v0.40.0
	golang.org/x/net v0.63.0
	golang.org/x/term v0.49.0
	golang.org/x/text v0.45.0
	gonum.org/v1/gonum v0.17.0
	pgregory.net/rapid v1.3.0
)

require (
	github.com/disintegration/imaging v1.6.2 // indirect
	github.com/fogleman/gg v1.3.0 // indirect
	github.com/golang/freetype v0.0.0-20170609003504-e2365dfdc4a0 // indirect
	golang.org/x/sys v0.51.0 // indirect
	golang.org/x/tools v0.53.0 // indirect
)
