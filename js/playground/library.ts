import { make } from "../../internal/cli/preview/page/dom.js";
import { examples } from "../dot2seg/generated/catalog.json";
import { allDrafts, type Draft, forgetDraft, saveDraft, titleOf } from "./drafts.js";

export const firstExample = examples[0]?.source ?? "";

/** Library is the list of texts to open, and keeps each of the user's own. */
export class Library {
	/** The draft that the editor shows. */
	draft?: Draft;
	#select;
	#text = "";

	constructor(select: HTMLSelectElement, open: (text: string) => void) {
		this.#select = select;
		select.onchange = () => {
			const draft = allDrafts().find(({ key }) => key === select.value);
			open(draft?.text ?? examples.find(({ name }) => name === select.value)?.source ?? "");
		};
		addEventListener("storage", () => this.#list());
	}

	/** Stores a text, as a new draft if it has replaced the one before. Tells whether that worked. */
	keep(text: string, replaced: boolean): boolean {
		const parent = replaced ? undefined : this.draft;
		this.#text = text;
		this.draft = allDrafts().find((draft) => draft.text === text);
		try {
			if (text.trim() !== "" && !examples.some(({ source }) => source === text)) {
				this.draft ??= saveDraft(text, parent);
			}
			return true;
		} catch {
			this.draft = parent;
			return false;
		} finally {
			this.#list();
		}
	}

	forget(): void {
		if (this.draft) {
			forgetDraft(this.draft);
		}
	}

	#list() {
		const own = allDrafts().map((draft) => new Option(titleOf(draft), draft.key));
		this.#select.replaceChildren(
			new Option("a new text", ""),
			make("optgroup", { label: "Your texts", hidden: own.length === 0 }, ...own),
			make("optgroup", { label: "Examples" }, ...examples.map(({ name }) => new Option(name))),
		);
		this.#select.value = this.draft?.key ?? examples.find(({ source }) => source === this.#text)?.name ?? "";
	}
}
