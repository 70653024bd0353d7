import type { Layout, Picture, Remark } from "dot2seg";
import { find } from "../../internal/cli/preview/page/dom.js";
import { Viewer } from "../../internal/cli/preview/page/viewer.js";
import { inPageWords } from "./switches.js";
import type { Answer, Failure } from "./worker.js";

const mostNotes = 20;

function count(n: number, noun: string): string {
	return `${n} ${noun}${n === 1 ? "" : "s"}`;
}

function sentence({ line, message }: Omit<Remark, "column">): string {
	return (line > 0 ? `Line ${line}: ` : "") + inPageWords(message);
}

function problemOf(failure?: Failure): string {
	return failure ? sentence({ line: failure.kind === "input" ? failure.line : 0, message: failure.reason }) : "";
}

function shown({ svg, outline, warnings }: Picture, summary: string) {
	const notes = warnings.slice(0, mostNotes).map((w) => sentence({ line: w.note ? 0 : w.line, message: w.message }));
	if (warnings.length > mostNotes) {
		notes.push(`and ${count(warnings.length - mostNotes, "more warning")}`);
	}
	return { ...outline, svg, summary, notes };
}

function summaryOf({ outline, crossings }: Layout & Picture): string {
	return [count(outline.nodes.length, "node"), count(outline.edges.length, "edge"), count(crossings, "crossing")].join(
		", ",
	);
}

/** Panes shows dot2seg's picture and dot's, which are always of one text. */
export class Panes {
	readonly ours = new Viewer(find(document, "#ours", HTMLElement));
	readonly theirs = new Viewer(find(document, "#theirs", HTMLElement));
	#text?: string;

	constructor() {
		this.ours.setTitle("dot2seg");
		this.theirs.setTitle("dot");
		this.ours.takeSlash();
	}

	/** Marks both pictures as out of date, until the next are shown. */
	fade(): void {
		this.ours.setStale(true);
		this.theirs.setStale(true);
	}

	/** Theirs is left out while it is not known. The last pictures stay under a problem, unless dot has a newer one. */
	show(text: string, ours: Answer<"render">, theirs?: Answer<"renderWithDot">): void {
		this.ours.setStale(false);
		this.ours.setProblem(problemOf(ours.failure));
		const isShared = theirs?.failure !== undefined && theirs.failure.reason === ours.failure?.reason;
		this.theirs.setProblem(isShared ? "" : problemOf(theirs?.failure));
		this.theirs.setStale(isShared);
		if (!ours.value && !theirs?.value) {
			return;
		}
		const isNew = text !== this.#text;
		this.#text = text;
		if (ours.value || isNew) {
			this.ours.show(ours.value ? shown(ours.value, summaryOf(ours.value)) : null);
		}
		if (theirs?.value || isNew) {
			this.theirs.show(theirs?.value ? shown(theirs.value, "") : null);
		}
	}
}
