import type { Layout, Picture, Place } from "dot2seg";
import { middleOf } from "../../internal/cli/preview/page/camera.js";
import { find, showText } from "../../internal/cli/preview/page/dom.js";
import { dragNode } from "./drag.js";
import type { Editor, Mark } from "./editor.js";
import { Panes } from "./panes.js";
import { Remote } from "./remote.js";
import { inPageWords, optionsOf, type Switches } from "./switches.js";
import type { Answer } from "./worker.js";

/** Milliseconds without a change, after which the text is drawn. */
const typingPause = 150;
/** Milliseconds for which a newer text waits for the drawing of an older one. */
const patience = 1500;
/** Milliseconds for which our picture waits for dot's, so that both change at once. */
const courtesy = 400;

function marksOf({ value, failure }: Answer<"render">): Mark[] {
	if (failure) {
		return failure.kind === "input" ? [{ ...failure, message: inPageWords(failure.reason), severity: "error" }] : [];
	}
	return value.warnings
		.filter((w) => !w.note)
		.map((w) => ({ ...w, message: inPageWords(w.message), severity: "warning" }));
}

/** Drawer keeps the pictures in step with the text and the switches, and turns a drag into a pin. */
export class Drawer {
	/** The drawing of the present text and switches, if there is one yet. */
	current?: Layout & Picture;
	#editor;
	#switches;
	#onCurrent;
	#panes = new Panes();
	#status = find(document, "#status", HTMLElement);
	#remote?: Remote;
	/** The DOT of the last drawing, for the switch keep. */
	#earlier = "";
	/** The other switches for that drawing. A change to them asks for a new one. */
	#earlierAsked = "";
	/** A node that has been dropped, and is not yet pinned. */
	#dropped?: { text: string; picture: Layout & Picture; moved: Place };
	/** Counts the changes, so that the answer to an older one can be told. */
	#version = 0;
	#busy = false;
	#timer = 0;

	constructor(editor: Editor, switches: Switches, onCurrent: () => void) {
		this.#editor = editor;
		this.#switches = switches;
		this.#onCurrent = onCurrent;
		this.#panes.ours.grab = (node) => {
			const [text, picture] = [editor.text, this.current];
			// The other styles are exact representations, in which no node can move alone.
			const takesPins = picture?.style === "visibility" || picture?.style === "ortho";
			if (!takesPins || switches.settings.ignore?.includes("pins")) {
				return undefined;
			}
			return dragNode(this.#panes.ours, node, (moved) => {
				this.#dropped = { text, picture, moved };
				this.redraw(0);
			});
		};
	}

	async start(): Promise<void> {
		this.#status.textContent = "Loading dot2seg…";
		this.#remote = await Remote.start((trouble) => {
			this.#status.textContent = trouble;
		});
		this.redraw(0);
	}

	/** Forgets the drawing that the switch keep would start from. */
	startAfresh(): void {
		this.#earlier = "";
	}

	redraw(pause = typingPause): void {
		const remote = this.#remote;
		this.#version++;
		this.#setCurrent(undefined);
		if (remote === undefined) {
			return;
		}
		this.#status.textContent = "Drawing…";
		this.#panes.fade();
		clearTimeout(this.#timer);
		// Nothing but the end of its worker stops a layout.
		this.#timer = this.#busy ? setTimeout(() => remote.stop(), patience) : setTimeout(() => this.#work(remote), pause);
	}

	#setCurrent(current?: Layout & Picture) {
		this.current = current;
		this.#onCurrent();
	}

	async #work(remote: Remote) {
		this.#busy = true;
		for (let done = -1; done !== this.#version; ) {
			const steady = await this.#pin(remote);
			clearTimeout(this.#timer);
			done = this.#version;
			await this.#draw(remote, steady);
		}
		clearTimeout(this.#timer);
		this.#busy = false;
		this.#status.textContent = "";
	}

	/** Writes the pin of a dropped node, and returns the name of one that should seem to stay where it is. */
	async #pin(remote: Remote): Promise<string | undefined> {
		const dropped = this.#dropped;
		this.#dropped = undefined;
		const answer = dropped && (await remote.ask("pin", dropped.text, dropped.picture, dropped.moved));
		if (answer?.failure) {
			showText(find(document, "#notice", HTMLElement), answer.failure.reason);
		}
		if (answer?.value === undefined || dropped?.text !== this.#editor.text) {
			return undefined;
		}
		this.#editor.revise(answer.value);
		return this.#panes.ours.graph.nodes.find(({ name }) => name !== dropped.moved.name)?.name;
	}

	async #draw(remote: Remote, steady?: string) {
		const [version, text] = [this.#version, this.#editor.text];
		const { settings } = this.#switches;
		const asked = JSON.stringify({ ...settings, keep: undefined });
		const earlier = asked === this.#earlierAsked ? this.#earlier : "";
		const ours = await remote.ask("render", text, optionsOf(settings, earlier));
		if (ours === undefined || version !== this.#version) {
			return;
		}
		if (ours.value) {
			[this.#earlier, this.#earlierAsked] = [ours.value.dot, asked];
		}
		const marks = marksOf(ours);
		this.#editor.mark(marks);
		find(document, "#ours .problem", HTMLElement).onclick = () => marks[0] && this.#editor.goTo(marks[0]);
		const show = (theirs?: Answer<"renderWithDot">) => {
			if (version === this.#version) {
				this.#holdingStill(steady, () => this.#panes.show(text, ours, theirs));
				this.#setCurrent(ours.value);
			}
		};
		if (find(document, "#theirs", HTMLElement).hidden) {
			return show();
		}
		const alone = setTimeout(show, courtesy);
		const theirs = await remote.ask("renderWithDot", text);
		clearTimeout(alone);
		show(theirs);
	}

	/** The page grows and shrinks with a pin, so the view follows a node that did not move. */
	#holdingStill(name: string | undefined, change: () => void) {
		const viewer = this.#panes.ours;
		const place = () => viewer.graph.nodes.find((node) => node.name === name)?.element.getBoundingClientRect();
		const before = place();
		if (before) {
			// This ends the fitting, which would change the scale.
			viewer.camera.pan(0, 0);
		}
		change();
		const after = place();
		if (before && after) {
			viewer.camera.pan(middleOf(before).x - middleOf(after).x, middleOf(before).y - middleOf(after).y);
		}
	}
}
