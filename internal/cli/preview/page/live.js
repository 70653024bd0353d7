// The live preview: shows each frame that dot2seg --watch makes.

import { find } from "./dom.js";
import { Viewer } from "./viewer.js";

/**
 * As live.Frame in Go.
 * @typedef {{title: string, picture: import("./viewer.js").Picture | null, problem: string}} Frame
 */

/** Milliseconds between two questions to the server. */
const pause = { running: 150, stopped: 700 };
const giveUp = 10_000;

const viewer = new Viewer(find(document, "#ours", HTMLElement));
const status = find(document, "#status", HTMLElement);
viewer.takeSlash();

/** @param {"current" | "working" | "stopped"} state */
function report(state) {
	const words = {
		current: "Redraws on each save",
		working: "Drawing…",
		stopped: "dot2seg has stopped watching, so this picture may be out of date",
	};
	if (status.className !== state) {
		status.className = state;
		status.textContent = words[state];
		viewer.setStale(state !== "current");
	}
}

/** @param {Frame} frame */
function show(frame) {
	document.title = `${frame.title} – dot2seg`;
	viewer.setTitle(frame.title);
	viewer.setProblem(frame.problem);
	// A server that has just started has no picture yet, and the view should outlast that.
	if (frame.picture || frame.problem) {
		viewer.show(frame.picture);
	}
}

for (let seen = ""; ; ) {
	/** @type {{version: string, frame?: Frame, working: boolean} | undefined} */
	const state = await fetch(`state?seen=${seen}`, { signal: AbortSignal.timeout(giveUp) })
		.then((response) => response.json())
		.catch(() => undefined);
	if (state?.frame) {
		seen = state.version;
		show(state.frame);
	}
	if (state) {
		report(state.working ? "working" : "current");
	} else {
		report("stopped");
	}
	await new Promise((resume) => setTimeout(resume, state ? pause.running : pause.stopped));
}
