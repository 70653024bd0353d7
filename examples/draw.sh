#!/bin/sh
# Redraws the manual's pictures in docs/img from examples/dot and docs/howto.md. It needs Graphviz.
set -eu
cd "$(dirname "$0")/.."
unset DOT2SEG_FLAGS
bin=$(mktemp -d)
trap 'rm -r "$bin"' EXIT
go build -o "$bin" ./cmd/dot2seg

# draw PICTURE EXAMPLE [FLAG...]
draw() {
	picture=$1 example=$2
	shift 2
	"$bin/dot2seg" -q --verify "$@" -o "docs/img/$picture.svg" "examples/dot/$example.gv"
}

for file in examples/dot/*.gv; do
	name=$(basename "$file" .gv)
	draw "$name" "$name"
	if grep -qF "img/$name-dot.svg" docs/gallery.md; then
		dot -Tsvg -o "docs/img/$name-dot.svg" "$file"
	fi
done
draw release-ortho release --style ortho
draw orgchart-never orgchart --merge never
for name in $(sed -n 's/^digraph \([a-z]*\) {$/\1/p' docs/howto.md); do
	sed -n "/^digraph $name {/,/^}/p" docs/howto.md | "$bin/dot2seg" -q --verify -o "docs/img/howto-$name.svg"
done
