// The state of the page, as a link and as what a reload comes back to.

/** The text of each switch that is set, by the name of its flag. */
export type Settings = Record<string, string>;

export interface State {
	text: string;
	settings: Settings;
}

const mostLinkBytes = 16 << 20;

/** The fragment of an address is not sent to its server. */
export async function linkTo({ text, settings }: State): Promise<string> {
	const packed = new Response(new Blob([text]).stream().pipeThrough(new CompressionStream("deflate")));
	const bytes = Array.from(new Uint8Array(await packed.arrayBuffer()), (byte) => String.fromCharCode(byte));
	const graph = btoa(bytes.join("")).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
	return new URL(`#${new URLSearchParams({ ...settings, graph })}`, location.href).href;
}

/** Returns what the fragment of a link holds, if anything. It throws if that is damaged. */
export async function fromLink(fragment: string): Promise<State | undefined> {
	const { graph, ...settings } = Object.fromEntries(new URLSearchParams(fragment.slice(1)));
	if (graph === undefined) {
		return undefined;
	}
	const bytes = Uint8Array.from(atob(graph.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
	let size = 0;
	const limit = new TransformStream<Uint8Array, Uint8Array>({
		transform(chunk, next) {
			size += chunk.length;
			size > mostLinkBytes ? next.error(new Error("the graph is too large")) : next.enqueue(chunk);
		},
	});
	const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit);
	return { text: await new Response(stream).text(), settings };
}

const key = "dot2seg state";

/** A tab comes back to its own state, and a new tab to the last one. */
const stores = () => [sessionStorage, localStorage];

export function remember(state: State): void {
	try {
		for (const store of stores()) {
			// A failed write must not leave an older state behind.
			store.removeItem(key);
			store.setItem(key, JSON.stringify(state));
		}
	} catch {
		// The library keeps the text too, and tells if it cannot.
	}
}

export function recall(): State | undefined {
	try {
		const { text, settings } = JSON.parse(stores().flatMap((store) => store.getItem(key) ?? [])[0] ?? "");
		return typeof text === "string" ? { text, settings: { ...settings } } : undefined;
	} catch {
		return undefined;
	}
}
