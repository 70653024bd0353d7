// The user's texts, kept in the browser. Each has a key of its own, so that tabs do not overwrite one another.

export interface Draft {
	key: string;
	text: string;
	savedAt: number;
}

const prefix = "dot2seg draft ";

/** Returns the drafts, newest first. */
export function allDrafts(): Draft[] {
	try {
		const keys = Object.keys(localStorage).filter((key) => key.startsWith(prefix));
		return keys.flatMap((key) => read(key) ?? []).sort((a, b) => b.savedAt - a.savedAt);
	} catch {
		// The browser denies storage, which the first save reports.
		return [];
	}
}

function read(key: string): Draft | undefined {
	try {
		const { text, savedAt } = JSON.parse(localStorage.getItem(key) ?? "");
		return typeof text === "string" ? { key, text, savedAt } : undefined;
	} catch {
		return undefined;
	}
}

/** Stores a text in place of the draft that it grew from, unless another tab has changed that. It may throw. */
export function saveDraft(text: string, parent?: Draft): Draft {
	const savedAt = Date.now();
	const isOurs = parent !== undefined && read(parent.key)?.text === parent.text;
	const key = isOurs ? parent.key : prefix + crypto.getRandomValues(new Uint32Array(2)).join("");
	localStorage.setItem(key, JSON.stringify({ text, savedAt }));
	return { key, text, savedAt };
}

export function forgetDraft({ key }: Draft): void {
	localStorage.removeItem(key);
}

export function titleOf({ text, savedAt }: Draft): string {
	const [, name, body] = /graph\b([^{\n]*)\{(.*)/is.exec(text.slice(0, 2000)) ?? [];
	const start = (name?.trim() || body || text.slice(0, 100))
		.replace(/[\s{}"]+/g, " ")
		.trim()
		.slice(0, 24);
	return `${start} – ${new Date(savedAt).toLocaleString(undefined, { dateStyle: "short", timeStyle: "short" })}`;
}
