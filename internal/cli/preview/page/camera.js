const margin = 14;
const leastScale = 0.005;
const mostScale = 40;
/** A small graph is not blown up beyond this to fit. */
const mostFitScale = 1.6;

/** Camera pans and zooms a group within its svg element. */
export class Camera {
	scale = 1;
	#x = 0;
	#y = 0;
	#size = { width: 1, height: 1 };
	/** Until the user moves the picture, it follows its size and that of the window. */
	#fitting = true;
	#svg;
	#view;

	/**
	 * @param {SVGSVGElement} svg
	 * @param {SVGGElement} view
	 */
	constructor(svg, view) {
		this.#svg = svg;
		this.#view = view;
		new ResizeObserver(() => this.resize(this.#size)).observe(svg.parentElement ?? svg);
	}

	/** @param {{width: number, height: number}} size of a new picture */
	resize(size) {
		this.#size = size;
		if (this.#fitting) {
			this.fit();
		}
	}

	/** Shows the whole picture, and those that follow. */
	fit() {
		const room = this.#svg.getBoundingClientRect();
		const { width, height } = this.#size;
		const fits = Math.min((room.width - 2 * margin) / width, (room.height - 2 * margin) / height, mostFitScale);
		this.scale = Math.max(fits, leastScale);
		this.#x = (room.width - this.scale * width) / 2;
		this.#y = (room.height - this.scale * height) / 2;
		this.pan(0, 0);
		this.#fitting = true;
	}

	/**
	 * @param {number} dx in pixels
	 * @param {number} dy
	 */
	pan(dx, dy) {
		this.#x += dx;
		this.#y += dy;
		this.#fitting = false;
		this.#view.setAttribute("transform", `translate(${this.#x} ${this.#y}) scale(${this.scale})`);
	}

	/**
	 * @param {number} factor
	 * @param {{x: number, y: number}} [about] a point of the window, by default the middle of the picture's room
	 */
	zoom(factor, about) {
		const room = this.#svg.getBoundingClientRect();
		const { x, y } = about ?? middleOf(room);
		const before = this.scale;
		this.scale = Math.min(Math.max(before * factor, leastScale), mostScale);
		const growth = this.scale / before - 1;
		this.pan((this.#x + room.left - x) * growth, (this.#y + room.top - y) * growth);
	}
}

/**
 * @param {DOMRect} box
 * @returns {{x: number, y: number}}
 */
export function middleOf(box) {
	return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

/**
 * @param {DOMRect} a
 * @param {DOMRect} b
 * @returns {boolean}
 */
export function overlap(a, b) {
	const across = a.left < b.right && b.left < a.right;
	return across && a.top < b.bottom && b.top < a.bottom;
}
