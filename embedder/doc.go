// Package embedder tests multigraphs for planarity and works with plane graphs.
//
// [Embed] returns a certificate either way: a [Plane], or an error that holds
// a [Kuratowski] subgraph. Each has a Verify method that shares no logic with
// the code that built it.
//
// Functions that take a [Graph] check it and leave it unchanged. The methods
// of Plane expect a value that passes [Plane.Verify], as every Plane from this
// package does.
package embedder
