/** @typedef {{x: number, y: number}} Point */

/**
 * The drag of one thing, by so many pixels from its start.
 * @typedef {{move: (by: Point) => void, drop: () => void, cancel: () => void}} Drag
 */

/**
 * @typedef {object} Listener
 * @property {(press: PointerEvent) => Drag | undefined} grab without a drag, the picture pans
 * @property {(click: MouseEvent) => void} tap
 */

export const zoomStep = 1.4;
/** A press that moves by fewer pixels is a click. */
const slack = { mouse: 4, finger: 10 };

/**
 * Lets a mouse, a wheel and fingers pan, zoom, drag and tap in a picture.
 * @param {SVGSVGElement} svg
 * @param {import("./camera.js").Camera} camera
 * @param {Listener} listener
 */
export function listenForGestures(svg, camera, listener) {
	/** @type {Map<number, Point>} */
	const pointers = new Map();
	/** @type {Drag | undefined} */
	let drag;
	let start = { x: 0, y: 0 };
	let moved = false;

	const cancel = () => {
		drag?.cancel();
		drag = undefined;
	};
	svg.onpointerdown = (event) => {
		if (event.button !== 0) {
			return;
		}
		cancel();
		if (event.isPrimary) {
			pointers.clear();
			start = { x: event.clientX, y: event.clientY };
			drag = listener.grab(event);
		}
		moved = !event.isPrimary;
		pointers.set(event.pointerId, { x: event.clientX, y: event.clientY });
	};
	svg.onpointermove = (event) => {
		const from = pointers.get(event.pointerId);
		const to = { x: event.clientX, y: event.clientY };
		moved ||= from !== undefined && distance(start, to) >= (event.pointerType === "mouse" ? slack.mouse : slack.finger);
		if (from === undefined || event.buttons === 0 || !moved) {
			return;
		}
		// Capturing at the press would take the click from a link.
		svg.setPointerCapture(event.pointerId);
		const other = [...pointers.values()].find((point) => point !== from);
		pointers.set(event.pointerId, to);
		if (other) {
			camera.zoom(distance(to, other) / (distance(from, other) || 1), between(from, other));
			camera.pan((to.x - from.x) / 2, (to.y - from.y) / 2);
		} else if (drag) {
			drag.move({ x: to.x - start.x, y: to.y - start.y });
		} else {
			camera.pan(to.x - from.x, to.y - from.y);
		}
	};
	svg.onpointerup = (event) => {
		pointers.delete(event.pointerId);
		if (moved) {
			drag?.drop();
		}
		drag = undefined;
	};
	svg.onpointercancel = (event) => {
		pointers.delete(event.pointerId);
		cancel();
	};
	svg.addEventListener("keydown", (event) => event.key === "Escape" && cancel());
	// A key that follows a link clicks too, with no count.
	svg.onclick = (event) => {
		if (event.detail > 0 && moved) {
			event.preventDefault();
		} else if (event.detail > 0) {
			listener.tap(event);
		}
	};
	// Chromium would make a swipe into an unseen fling, and spend the next tap on stopping it.
	svg.addEventListener("touchmove", (event) => moved && event.preventDefault(), { passive: false });
	svg.ondragstart = (event) => event.preventDefault();
	svg.addEventListener("wheel", (event) => turnWheel(event, camera), { passive: false });
}

/**
 * @param {WheelEvent} event
 * @param {import("./camera.js").Camera} camera
 */
function turnWheel(event, camera) {
	event.preventDefault();
	// A pinch on a touchpad comes as short turns with the control key.
	const pixels = event.ctrlKey ? 40 : 120;
	const perNotch = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? pixels : 3;
	camera.zoom(zoomStep ** (-event.deltaY / perNotch), { x: event.clientX, y: event.clientY });
}

/** @type {(a: Point, b: Point) => number} */
const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/** @type {(a: Point, b: Point) => Point} */
const between = (a, b) => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });
