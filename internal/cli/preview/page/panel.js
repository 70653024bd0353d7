import { make } from "./dom.js";
import { textOf } from "./graph.js";

/** @typedef {import("./graph.js").GraphNode} GraphNode */

/**
 * @typedef {object} Listener
 * @property {(node: GraphNode) => void} choose
 * @property {() => void} close
 */

const mostMatches = 100;

/** Panel lists the matches of a search, or a node's neighbours. Each entry leads to its node. */
export class Panel {
	element = make("aside", { className: "panel", hidden: true, ariaLabel: "Nodes" });
	#listener;

	/** @param {Listener} listener */
	constructor(listener) {
		this.#listener = listener;
		this.element.onkeydown = (event) => {
			const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
			if (step) {
				event.preventDefault();
				this.step(step);
			}
		};
	}

	/**
	 * Moves the focus through the entries.
	 * @param {number} by 1 or -1
	 */
	step(by) {
		const entries = /** @type {HTMLElement[]} */ ([...this.element.querySelectorAll("li button")]);
		const at = entries.findIndex((entry) => entry.matches(":focus"));
		entries.at((at < 0 ? Math.min(by, 0) : at + by) % entries.length)?.focus();
	}

	/** @param {GraphNode[]} nodes */
	showMatches(nodes) {
		const title = ["No node matches", "1 match"][nodes.length] ?? `${nodes.length} matches`;
		const entries = nodes.slice(0, mostMatches).map((node) => this.#entry(node, []));
		const rest = nodes.length > mostMatches ? [make("p", {}, "Type more to see the rest.")] : [];
		this.#fill(title, make("ul", { className: "matches" }, ...entries), ...rest);
	}

	/**
	 * @param {GraphNode} node
	 * @param {boolean} directed
	 */
	showNeighbours(node, directed) {
		const incoming = node.edges.filter((edge) => edge.head === node).map((edge) => ({ edge, other: edge.tail }));
		const outgoing = node.edges.filter((edge) => edge.tail === node).map((edge) => ({ edge, other: edge.head }));
		const lists = directed
			? [this.#list("Incoming", incoming), this.#list("Outgoing", outgoing)]
			: [this.#list("Neighbours", [...incoming, ...outgoing])];
		const href = node.element.querySelector("a[href]")?.getAttribute("href");
		const link = href ? [make("a", { href, target: "_blank", rel: "noopener noreferrer" }, "Open its link")] : [];
		const name = node.name === node.label ? [] : [make("p", {}, node.name)];
		this.#fill(node.label, ...name, ...link, make("div", { className: "lists" }, ...lists));
	}

	/**
	 * @param {string} title
	 * @param {{edge: import("./graph.js").GraphEdge, other: GraphNode | undefined}[]} ends
	 */
	#list(title, ends) {
		/** @type {Map<GraphNode, string[]>} */
		const labels = new Map();
		for (const { edge, other } of ends) {
			if (other) {
				labels.set(other, [...(labels.get(other) ?? []), textOf(edge.element)]);
			}
		}
		const sorted = [...labels].sort(([a], [b]) => a.label.localeCompare(b.label, undefined, { numeric: true }));
		const entries = sorted.map(([node, texts]) => this.#entry(node, texts));
		return make("div", {}, make("h4", {}, `${title} (${labels.size})`), make("ul", { ariaLabel: title }, ...entries));
	}

	/**
	 * @param {GraphNode} node
	 * @param {string[]} edgeLabels
	 */
	#entry(node, edgeLabels) {
		const button = make("button", { title: node.name, onclick: () => this.#listener.choose(node) }, node.label);
		const aside = [...new Set(edgeLabels)].filter(Boolean).join(", ");
		if (aside) {
			button.append(" ", make("small", {}, aside));
		}
		return make("li", {}, button);
	}

	/**
	 * @param {string} title
	 * @param {HTMLElement[]} content
	 */
	#fill(title, ...content) {
		const hadFocus = this.element.matches(":focus-within");
		const heading = make("h3", { tabIndex: -1 }, title);
		const close = make("button", { ariaLabel: "Close", onclick: this.#listener.close }, "×");
		this.element.replaceChildren(make("div", { className: "heading" }, heading, close), ...content);
		this.element.hidden = false;
		this.element.scrollTop = 0;
		if (hadFocus) {
			heading.focus();
		}
	}
}
