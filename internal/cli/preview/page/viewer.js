import { Camera, middleOf, overlap } from "./camera.js";
import { find, showText } from "./dom.js";
import { listenForGestures, zoomStep } from "./gestures.js";
import { Graph } from "./graph.js";
import { Panel } from "./panel.js";

/** @typedef {import("./graph.js").GraphNode} GraphNode */
/** @typedef {import("./graph.js").GraphEdge} GraphEdge */
/** @typedef {import("./graph.js").Outline & {svg: string, summary: string, notes?: string[]}} Picture */

const markup = `
<div class="bar">
	<h2></h2>
	<span class="summary"></span>
	<input type="search" placeholder="Find" aria-label="Find a node" autocapitalize="off" spellcheck="false">
	<button type="button" class="zoom-out" aria-label="Zoom out">−</button>
	<button type="button" class="zoom-in" aria-label="Zoom in">+</button>
	<button type="button" class="fit" title="Show the whole picture">All</button>
</div>
<div class="stage">
	<svg class="picture" role="group" tabindex="0"><g class="view"><g class="base"></g><g class="lit" aria-hidden="true"></g></g></svg>
	<pre class="problem" role="alert" hidden></pre>
</div>
<pre class="notes" tabindex="0" hidden></pre>`;

const noPicture = { svg: "", summary: "", directed: false, nodes: [], edges: [] };
/** A node that is sought is shown at this scale at least. */
const legibleScale = 0.8;
const pixelsPerKey = 60;
/** @type {Record<string, {x: number, y: number}>} */
const arrows = {
	ArrowLeft: { x: -1, y: 0 },
	ArrowRight: { x: 1, y: 0 },
	ArrowUp: { x: 0, y: -1 },
	ArrowDown: { x: 0, y: 1 },
};

/** Viewer shows a picture to pan, zoom and explore, and the problem over it. */
export class Viewer {
	/**
	 * Starts to move a node, on a page where that can be done.
	 * @type {(node: GraphNode) => import("./gestures.js").Drag | undefined}
	 */
	grab = () => undefined;
	graph = new Graph("", noPicture);
	camera;
	#section;
	#svg;
	#search;
	#panel = new Panel({ choose: (node) => this.#goTo(node), close: () => this.#release() });
	#shown = "";
	/** @type {GraphNode | GraphEdge | undefined} */
	#held;
	/** @type {GraphNode | GraphEdge | undefined} */
	#traced;

	/** @param {HTMLElement} section */
	constructor(section) {
		section.innerHTML = markup;
		this.#section = section;
		this.#svg = find(section, ".picture", SVGSVGElement);
		this.#search = find(section, "input", HTMLInputElement);
		this.camera = new Camera(this.#svg, find(section, ".view", SVGGElement));
		this.#part(".stage").append(this.#panel.element);
		this.#part(".fit").onclick = () => this.camera.fit();
		this.#part(".zoom-in").onclick = () => this.camera.zoom(zoomStep);
		this.#part(".zoom-out").onclick = () => this.camera.zoom(1 / zoomStep);
		listenForGestures(this.#svg, this.camera, {
			grab: (press) => this.#grabAt(press),
			tap: (click) => this.#tap(click),
		});
		// Unlike pointerover, this does not come when a new picture appears under a resting mouse.
		this.#svg.addEventListener("pointermove", (event) => event.buttons === 0 && this.#hover(event.target));
		this.#svg.onpointerleave = () => this.#hover(null);
		this.#svg.onkeydown = (event) => this.#pressOnPicture(event);
		this.#search.oninput = () => this.#hold(undefined);
		this.#search.onkeydown = (event) => this.#pressInSearch(event);
		section.addEventListener("keydown", (event) => event.key === "Escape" && this.#release());
	}

	/** Makes the slash key lead to this viewer's search, from wherever it is not text. */
	takeSlash() {
		addEventListener("keydown", (event) => {
			if (event.key === "/" && !document.activeElement?.matches("input, select, [contenteditable]")) {
				event.preventDefault();
				this.#search.focus();
			}
		});
	}

	/** @param {string} title */
	setTitle(title) {
		this.#part("h2").textContent = title;
	}

	/** @param {string} problem says why the picture is not the newest, or is "" */
	setProblem(problem) {
		showText(this.#part(".problem"), problem);
		this.#section.classList.toggle("failed", problem !== "");
	}

	/** @param {boolean} stale whether the picture may be out of date */
	setStale(stale) {
		this.#section.classList.toggle("stale", stale);
	}

	/**
	 * Shows a picture. The view and the held node stay, unless it is of another graph.
	 * @param {Picture | null} next
	 */
	show(next) {
		/** @type {Picture} */
		const picture = next ?? noPicture;
		this.#part(".summary").textContent = picture.summary;
		showText(this.#part(".notes"), (picture.notes ?? []).join("\n"));
		if (picture.svg === this.#shown) {
			return;
		}
		const [before, held] = [this.graph, this.#heldNode()];
		this.#shown = picture.svg;
		this.graph = new Graph(picture.svg, picture);
		find(this.#svg, ".base", SVGGElement).replaceChildren(this.graph.sheet);
		this.#svg.ariaLabel = this.graph.name;
		this.camera.resize(this.graph);
		const names = new Set(before.nodes.map((node) => node.name));
		const shared = this.graph.nodes.filter((node) => names.has(node.name)).length;
		const room = this.#svg.getBoundingClientRect();
		const isInView = this.graph.nodes.some((node) => overlap(node.element.getBoundingClientRect(), room));
		if (2 * shared < Math.max(names.size, this.graph.nodes.length) || !isInView) {
			this.camera.fit();
		}
		this.#hold(this.graph.nodes.find((node) => node.name === held?.name));
	}

	/**
	 * Fades the picture as one, so that a line which many edges share fades too, and lays copies of some parts over it.
	 * @param {SVGElement[]} elements
	 * @returns {SVGElement[]} the copies
	 */
	light(elements) {
		const copies = [...new Set(elements)].map((element) => /** @type {SVGElement} */ (element.cloneNode(true)));
		const sheet = /** @type {SVGElement} */ (this.graph.sheet.cloneNode());
		for (const copy of copies) {
			copy.classList.toggle("held", copy.isEqualNode(this.#heldNode()?.element ?? null));
			sheet.append(copy);
		}
		for (const link of sheet.querySelectorAll("a")) {
			link.removeAttribute("href");
		}
		find(this.#svg, ".lit", SVGGElement).replaceChildren(sheet);
		this.#svg.classList.toggle("focused", copies.length > 0);
		return copies;
	}

	/** @param {string} selector */
	#part(selector) {
		return find(this.#section, selector, HTMLElement);
	}

	#heldNode() {
		return this.#held && "name" in this.#held ? this.#held : undefined;
	}

	/**
	 * Lights a node with its edges and neighbours, or an edge with its ends.
	 * @param {GraphNode | GraphEdge | undefined} part
	 */
	#trace(part) {
		this.#traced = part;
		const edges = part && "name" in part ? part.edges : [part];
		const parts = [...edges, ...edges.flatMap((edge) => [edge?.tail, edge?.head]), part];
		this.light(parts.flatMap((each) => each?.element ?? []));
	}

	/** @param {EventTarget | null} target */
	#hover(target) {
		const part = this.graph.partAt(target);
		if (this.#held === undefined && this.#search.value === "" && part !== this.#traced) {
			this.#trace(part);
		}
	}

	/**
	 * Holds the highlight on a part, or with none on what the search finds.
	 * @param {GraphNode | GraphEdge | undefined} part
	 */
	#hold(part) {
		this.#held = part;
		this.#trace(part);
		if (part && "name" in part) {
			this.#panel.showNeighbours(part, this.graph.directed);
		} else if (part || this.#search.value === "") {
			this.#panel.element.hidden = true;
		} else {
			const matches = this.graph.search(this.#search.value);
			this.#panel.showMatches(matches);
			this.light(matches.map((node) => node.element));
		}
	}

	#release() {
		this.#search.value = "";
		this.#hold(undefined);
		this.#svg.focus();
	}

	/** @param {GraphNode} node */
	#goTo(node) {
		this.#hold(node);
		if (this.camera.scale < legibleScale) {
			this.camera.zoom(legibleScale / this.camera.scale);
		}
		this.#reveal(node);
	}

	/**
	 * Pans to a node, unless it is all in view and clear of the panel.
	 * @param {GraphNode} node
	 */
	#reveal(node) {
		const room = this.#svg.getBoundingClientRect();
		const panel = this.#panel.element.getBoundingClientRect();
		const box = node.element.getBoundingClientRect();
		const isInside =
			Math.min(box.left - room.left, box.top - room.top, room.right - box.right, room.bottom - box.bottom) >= 0;
		if (isInside && !overlap(box, panel)) {
			return;
		}
		if (panel.width > room.width / 2) {
			room.height = panel.top - room.top;
		} else {
			room.width = panel.left - room.left;
		}
		this.camera.pan(middleOf(room).x - middleOf(box).x, middleOf(room).y - middleOf(box).y);
	}

	/** @param {MouseEvent} click */
	#tap(click) {
		const part = this.graph.partAt(click.target);
		if (click.ctrlKey || click.metaKey) {
			return;
		}
		this.#search.value = "";
		this.#hold(part === this.#held ? undefined : part);
		if (part && "name" in part) {
			// The panel has the node's link.
			click.preventDefault();
			if (overlap(part.element.getBoundingClientRect(), this.#panel.element.getBoundingClientRect())) {
				this.#reveal(part);
			}
		}
	}

	/**
	 * A finger moves only the held node, or it could hardly pan.
	 * @param {PointerEvent} press
	 */
	#grabAt(press) {
		const part = this.graph.partAt(press.target);
		const isMeant = press.pointerType !== "touch" || part === this.#held;
		return isMeant && part && "name" in part ? this.grab(part) : undefined;
	}

	/** @param {KeyboardEvent} event */
	#pressInSearch(event) {
		const matches = this.graph.search(this.#search.value);
		if (event.key === "Enter" && matches[0]) {
			this.#goTo(matches[0]);
		} else if (event.key === "ArrowDown") {
			event.preventDefault();
			if (this.#panel.element.hidden) {
				this.#panel.showMatches(matches);
			}
			this.#panel.step(1);
		}
	}

	/** @param {KeyboardEvent} event */
	#pressOnPicture(event) {
		if (event.ctrlKey || event.metaKey || event.altKey) {
			return;
		}
		const [arrow, node] = [arrows[event.key], this.#heldNode()];
		const zoom = { "+": zoomStep, "=": zoomStep, "-": 1 / zoomStep }[event.key];
		if (arrow && node && event.shiftKey) {
			const drag = this.grab(node);
			drag?.move({ x: (arrow.x * pixelsPerKey) / 3, y: (arrow.y * pixelsPerKey) / 3 });
			drag?.drop();
		} else if (arrow) {
			this.camera.pan(-arrow.x * pixelsPerKey, -arrow.y * pixelsPerKey);
		} else if (zoom) {
			this.camera.zoom(zoom);
		} else if (event.key === "0") {
			this.camera.fit();
		} else {
			return;
		}
		event.preventDefault();
	}
}
