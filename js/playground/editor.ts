import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import {
	bracketMatching,
	defaultHighlightStyle,
	indentOnInput,
	indentUnit,
	syntaxHighlighting,
} from "@codemirror/language";
import { type Diagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import { highlightSelectionMatches, searchKeymap } from "@codemirror/search";
import { EditorState } from "@codemirror/state";
import { drawSelection, EditorView, keymap, lineNumbers, placeholder, runScopeHandlers } from "@codemirror/view";
import { dot } from "@viz-js/lang-dot";
import type { Remark } from "dot2seg";

export type Mark = Remark & Pick<Diagnostic, "severity">;

/** Editor is the text of the graph. All that the page does to it can be undone. */
export class Editor {
	#view;

	/** onChange is told whether most of the text went at once. */
	constructor(parent: HTMLElement, text: string, onChange: (replaced: boolean) => void) {
		const listener = EditorView.updateListener.of(({ docChanged, changes, startState }) => {
			if (docChanged) {
				let removed = 0;
				changes.iterChangedRanges((from, to) => {
					removed += to - from;
				});
				onChange(2 * removed > startState.doc.length);
			}
		});
		const extensions = [
			lineNumbers(),
			lintGutter(),
			history(),
			drawSelection(),
			bracketMatching(),
			highlightSelectionMatches(),
			dot(),
			syntaxHighlighting(defaultHighlightStyle),
			indentOnInput(),
			EditorState.languageData.of(() => [{ indentOnInput: /^\s*\}$/ }]),
			indentUnit.of("\t"),
			EditorState.tabSize.of(2),
			EditorView.lineWrapping,
			EditorView.contentAttributes.of({ "aria-label": "DOT source" }),
			placeholder("digraph { a -> b }"),
			keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap]),
			listener,
		];
		this.#view = new EditorView({ parent, doc: text, extensions });
		// After a drag or a choice from a list, the focus is elsewhere.
		addEventListener("keydown", (event) => {
			const isUndo = (event.ctrlKey || event.metaKey) && /^[zy]$/i.test(event.key);
			if (isUndo && !document.activeElement?.matches("input, [contenteditable]")) {
				event.preventDefault();
				runScopeHandlers(this.#view, event, "editor");
			}
		});
	}

	get text(): string {
		return this.#view.state.doc.toString();
	}

	/** Puts another text in place of this one. */
	open(text: string): void {
		const changes = { from: 0, to: this.#view.state.doc.length, insert: text };
		this.#view.dispatch({
			changes,
			selection: { anchor: 0 },
			scrollIntoView: true,
			annotations: isolateHistory.of("full"),
		});
	}

	/** Changes only what differs in a new version of the text, and shows that place. */
	revise(text: string): void {
		const old = this.text;
		const most = Math.min(old.length, text.length);
		let [start, end] = [0, 0];
		while (start < most && old[start] === text[start]) {
			start++;
		}
		while (start + end < most && old.at(-1 - end) === text.at(-1 - end)) {
			end++;
		}
		this.#view.dispatch({
			changes: { from: start, to: old.length - end, insert: text.slice(start, text.length - end) },
			effects: EditorView.scrollIntoView(text.length - end),
			annotations: isolateHistory.of("full"),
		});
	}

	/** Underlines the word at each place. */
	mark(marks: Mark[]): void {
		const { state } = this.#view;
		const diagnostics = marks
			.filter(({ line }) => line >= 1 && line <= state.doc.lines)
			.map(({ severity, message, ...place }) => {
				const from = this.#offset(place);
				const to = state.wordAt(from)?.to ?? from;
				return { severity, message, from, to: Math.min(Math.max(to, from + 1), state.doc.lineAt(from).to) };
			});
		this.#view.dispatch(setDiagnostics(state, diagnostics));
	}

	goTo(place: Omit<Remark, "message">): void {
		this.#view.dispatch({ selection: { anchor: this.#offset(place) }, scrollIntoView: true });
		this.#view.focus();
	}

	/** A column counts characters, and an offset their halves in UTF-16. */
	#offset({ line, column }: Omit<Remark, "message">): number {
		const { doc } = this.#view.state;
		const { from, text } = doc.line(Math.min(line, doc.lines));
		return from + [...text].slice(0, column - 1).join("").length;
	}
}
