import type { Place, Point } from "dot2seg";
import type { Drag } from "../../internal/cli/preview/page/gestures.js";
import type { GraphNode } from "../../internal/cli/preview/page/graph.js";
import type { Viewer } from "../../internal/cli/preview/page/viewer.js";

/** Within so many pixels a node lines up with another, which gives a straight edge. */
const snapPixels = 7;

/** Moves a copy of a node over the faded picture, and tells where it is dropped. */
export function dragNode(viewer: Viewer, node: GraphNode, onDrop: (moved: Place) => void): Drag {
	const { graph } = viewer;
	let to: Point = node;
	return {
		move(by) {
			const { a, b, c, d } = graph.sheet.getScreenCTM()?.inverse() ?? new DOMMatrix();
			const snapped = (axis: "x" | "y", at: number) => {
				const gap = (other: Point) => Math.abs(other[axis] - at);
				const nearest = graph.nodes.reduce((best, other) => (gap(other) < gap(best) ? other : best));
				return gap(nearest) <= snapPixels * Math.hypot(a, b) ? nearest[axis] : Math.round(at);
			};
			to = { x: snapped("x", node.x + a * by.x + c * by.y), y: snapped("y", node.y - b * by.x - d * by.y) };
			viewer.light([node.element])[0]?.setAttribute("transform", `translate(${to.x - node.x} ${node.y - to.y})`);
		},
		drop() {
			viewer.light([]);
			if (to.x !== node.x || to.y !== node.y) {
				onDrop({ name: node.name, x: to.x, y: to.y });
			}
		},
		cancel: () => viewer.light([]),
	};
}
