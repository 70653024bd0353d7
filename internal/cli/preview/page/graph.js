/**
 * As preview.Outline in Go.
 * @typedef {object} Outline
 * @property {boolean} directed
 * @property {{name: string, x: number, y: number}[]} nodes
 * @property {{tail: number, head: number}[]} edges
 */

/**
 * @typedef {object} GraphNode
 * @property {string} name
 * @property {string} label its text in the picture, or else its name
 * @property {number} x its centre in the points of DOT
 * @property {number} y
 * @property {SVGGraphicsElement} element
 * @property {GraphEdge[]} edges
 */

/** @typedef {{tail: GraphNode | undefined, head: GraphNode | undefined, element: SVGGraphicsElement}} GraphEdge */

/**
 * @param {Element} element
 * @returns {string}
 */
export function textOf(element) {
	return [...element.querySelectorAll("text")].map((text) => text.textContent).join(" ");
}

/** Graph is a picture with what can be seen in it: nodes, and the edges between them. */
export class Graph {
	/** @type {GraphNode[]} */
	nodes = [];
	/** @type {Map<Element, GraphNode | GraphEdge>} */
	#parts = new Map();

	/**
	 * @param {string} svg as package inline has cleaned it
	 * @param {Outline} outline
	 */
	constructor(svg, outline) {
		const root = new DOMParser().parseFromString(svg, "text/html").querySelector("svg");
		this.directed = outline.directed;
		this.name = root?.getAttribute("aria-label") ?? "";
		this.width = root?.viewBox.baseVal.width || 1;
		this.height = root?.viewBox.baseVal.height || 1;
		/** The group that holds all, in the points of DOT with y turned over. */
		this.sheet = root?.querySelector("g") ?? document.createElementNS("http://www.w3.org/2000/svg", "g");
		// A graph's classes must not pick up the page's styles.
		for (const element of [this.sheet, ...this.sheet.querySelectorAll("[class]")]) {
			element.removeAttribute("class");
		}
		for (const link of this.sheet.querySelectorAll("a")) {
			link.setAttribute("target", "_blank");
			link.setAttribute("rel", "noopener noreferrer");
		}
		this.#join(outline);
	}

	/** @param {Outline} outline */
	#join(outline) {
		/** @type {Map<number, GraphNode>} */
		const byIndex = new Map();
		for (const element of this.sheet.querySelectorAll("g")) {
			const index = Number(element.dataset.node);
			const place = outline.nodes[index];
			if (place && element.querySelector(":scope > :not(title)")) {
				const node = { ...place, label: textOf(element).trim() || place.name, element, edges: [] };
				byIndex.set(index, node);
				this.#parts.set(element, node);
			}
		}
		this.nodes = [...byIndex.values()];
		for (const element of this.sheet.querySelectorAll("g")) {
			const ends = outline.edges[Number(element.dataset.edge)];
			if (ends && element.querySelector(":scope > :not(title)")) {
				const edge = { tail: byIndex.get(ends.tail), head: byIndex.get(ends.head), element };
				this.#parts.set(element, edge);
				for (const node of new Set([edge.tail, edge.head])) {
					node?.edges.push(edge);
				}
			}
		}
	}

	/**
	 * Returns the node or the edge that an element is part of.
	 * @param {EventTarget | null} target
	 */
	partAt(target) {
		const element = target instanceof Element ? target.closest("[data-node], [data-edge]") : null;
		return element ? this.#parts.get(element) : undefined;
	}

	/**
	 * Returns the nodes whose name or label holds the text: equal ones first, then those that start with it.
	 * @param {string} text
	 */
	search(text) {
		const sought = text.trim().toLowerCase();
		/** @type {((word: string) => boolean)[]} */
		const tests = [(word) => word === sought, (word) => word.startsWith(sought), (word) => word.includes(sought)];
		const found = tests.flatMap((test) =>
			this.nodes.filter((node) => test(node.name.toLowerCase()) || test(node.label.toLowerCase())),
		);
		return [...new Set(found)];
	}
}
