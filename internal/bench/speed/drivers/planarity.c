/* Times Boyer's planarity library. The argument is "embed" or "visibility". */
#include <string.h>

#include <planarity/graph.h>
#include <planarity/graphDrawPlanar.h>

#include "driver.h"

int main(int argc, char **argv) {
	int draw = argc > 1 && strcmp(argv[1], "visibility") == 0;
	int n, m, u, v;
	graphP g = gp_New();
	read_pair(&n, &m);
	require(g && (!draw || gp_AttachDrawPlanar(g) == OK) && gp_InitGraph(g, n) == OK, "allocate the graph");
	while (m-- > 0) {
		read_pair(&u, &v);
		require(gp_AddEdge(g, u + gp_GetFirstVertex(g), 0, v + gp_GetFirstVertex(g), 0) == OK, "add an edge");
	}
	start_timing();
	require(gp_Embed(g, draw ? EMBEDFLAGS_DRAWPLANAR : EMBEDFLAGS_PLANAR) == OK, "embed the graph");
	print_timing();
	return 0;
}
