// Package rectilinear draws plane graphs with horizontal and vertical segments
// on the integer grid. The x axis points right and the y axis up.
//
// [NewVisibility] makes each vertex a horizontal segment and each edge a
// vertical one. In a contact representation the vertices are segments of
// both directions, which touch exactly when they are adjacent. In a [Floorplan]
// they are rooms.
package rectilinear
