// Package dotio reads and writes the DOT language of Graphviz.
//
// A [Reader] turns a stream into one [Graph] after another. Nodes, edges and
// subgraphs are numbered in the order of the file, and their [Attrs] are
// resolved as Graphviz resolves them. A Graph can be extended, annotated and
// written again with its order, subgraphs and comments intact.
//
// A Reader also takes the formats of nauty and plantri; see [Format].
//
// Methods that take an index panic if it is out of range, as slices do. Any
// number of goroutines may read or write out a Graph that none is changing.
package dotio
