import { Programs, type Wasm } from "./programs.js";
import type { Layout, LayoutOptions, Picture, Place, RenderOptions, Report, Source } from "./types.js";

export { Dot2segError, type FaultKind } from "./error.js";
export type * from "./types.js";
export type { Wasm };

/** dot2seg, loaded. Its methods block until they are done, and throw a Dot2segError. */
export interface Engine {
	/** Settles when the engine can go on after a graph that was too much for WebAssembly. */
	readonly ready: Promise<void>;
	/** Lays a graph out. */
	layout(source: Source, options?: LayoutOptions): Layout;
	/** Lays a graph out, and draws it as SVG. */
	render(source: Source, options?: RenderOptions): Layout & Picture;
	/** Draws a graph with Graphviz's own layout, to compare. The centres in its outline mean nothing. */
	renderWithDot(source: Source, options?: RenderOptions): Picture;
	/** Tells whether a graph is planar and which styles apply, as --check --json. */
	check(source: Source, options?: LayoutOptions): Report;
	/** Gives the picture, the embedding and the structures, as --json. */
	describe(source: Source, options?: LayoutOptions): Report;
	/** Returns source with a pin that moves a node of its picture to a new centre. */
	pin(source: string, picture: Layout & Picture, moved: Place): string;
}

/** Starts an engine. By default it finds dot2seg.wasm beside this script. */
export async function load(wasm: Wasm = new URL("./dot2seg.wasm", import.meta.url)): Promise<Engine> {
	const programs = new Programs(wasm);
	await programs.ready;
	const doing =
		<T>(verb: string) =>
		(source: Source, { adaptive, alt, id, ...options }: RenderOptions = {}) =>
			programs.call<T>({ verb, options, picture: { adaptive, alt, id } }, source);
	return {
		get ready() {
			return programs.ready;
		},
		layout: doing("layout"),
		render: doing("render"),
		renderWithDot: doing("renderWithDot"),
		check: doing("check"),
		describe: doing("describe"),
		pin: (source, { drawing: { width, height }, outline: { nodes } }, moved) =>
			programs.call({ verb: "pin", drawn: { width, height, nodes }, moved }, source),
	};
}

let loading: Promise<Engine> | undefined;

/** Does some work with an engine that is loaded at first need, and again if that failed. */
async function withEngine<T>(work: (engine: Engine) => T): Promise<T> {
	loading ??= load().catch((reason) => {
		loading = undefined;
		throw reason;
	});
	const engine = await loading;
	// Other work may crash it while this waits.
	for (let awaited: Promise<void> | undefined; awaited !== engine.ready; await awaited) {
		awaited = engine.ready;
	}
	return work(engine);
}

/** Lays a graph out. */
export function layout(source: Source, options?: LayoutOptions): Promise<Layout> {
	return withEngine((engine) => engine.layout(source, options));
}

/** Lays a graph out, and draws it as SVG. */
export function render(source: Source, options?: RenderOptions): Promise<Layout & Picture> {
	return withEngine((engine) => engine.render(source, options));
}
