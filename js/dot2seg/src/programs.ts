// Runs the two WebAssembly programs: dot2seg lays out, and Viz.js renders.

import { instance, type RenderResult, type Viz } from "@viz-js/viz";
import { defineGo } from "go-runtime";
import { Dot2segError, type Fault } from "./error.js";
import type { Source } from "./types.js";

type Graphviz = (dot: string, engine: string, format: string) => RenderResult;
/** internal/dev/playground/wasm defines it. */
type Call = (request: string, source: Uint8Array, graphviz: Graphviz) => string;

/** The file dot2seg.wasm: its address, its bytes, or compiled. */
export type Wasm = URL | string | BufferSource | WebAssembly.Module;

async function read(address: URL | string): Promise<BufferSource> {
	// An import of node:fs would trouble bundlers for the browser.
	const node = globalThis as { process?: { getBuiltinModule?(name: string): unknown } };
	const files = node.process?.getBuiltinModule?.("node:fs/promises") as
		| { readFile(path: URL | string): Promise<BufferSource> }
		| undefined;
	if (files && !/^(https?|data|blob):/.test(String(address))) {
		return files.readFile(String(address).startsWith("file:") ? new URL(address) : address);
	}
	const response = await fetch(address);
	if (!response.ok) {
		throw new Error(`${address}: HTTP status ${response.status}`);
	}
	return response.arrayBuffer();
}

async function compile(wasm: Wasm): Promise<WebAssembly.Module> {
	if (typeof wasm === "string" || wasm instanceof URL) {
		return WebAssembly.compile(await read(wasm));
	}
	return wasm instanceof WebAssembly.Module ? wasm : WebAssembly.compile(wasm as BufferSource);
}

async function start(module: WebAssembly.Module): Promise<{ call: Call; viz: Viz }> {
	const scope = { Object, Array, Uint8Array, Date, TextEncoder, TextDecoder, crypto, performance };
	const go = new (defineGo(scope))();
	const [program, viz] = await Promise.all([WebAssembly.instantiate(module, go.importObject), instance()]);
	void go.run(program);
	return { call: (scope as unknown as { call: Call }).call, viz };
}

export class Programs {
	/** Settles when calls can be made. After a crash, both programs start anew. */
	ready: Promise<void>;
	#module;
	#running?: { call: Call; viz: Viz };

	constructor(wasm: Wasm) {
		this.#module = compile(wasm);
		this.ready = this.#start();
	}

	async #start() {
		this.#running = undefined;
		this.#running = await start(await this.#module);
	}

	call<T>(request: object, source: Source): T {
		if (typeof source !== "string" && !ArrayBuffer.isView(source)) {
			throw new TypeError("the source must be a string or a Uint8Array");
		}
		if (this.#running === undefined) {
			throw new Error("dot2seg is starting again after a crash; await its ready");
		}
		const { call, viz } = this.#running;
		const text = JSON.stringify(request);
		const bytes = typeof source === "string" ? new TextEncoder().encode(source) : source;
		let crash: unknown;
		const graphviz: Graphviz = (dot, engine, format) => {
			try {
				return viz.render(dot, { engine, format });
			} catch (thrown) {
				crash = thrown;
				return { status: "failure", output: undefined, errors: [] };
			}
		};
		let answer: { value: T; fault: Fault | null } | undefined;
		try {
			answer = JSON.parse(call(text, bytes, graphviz));
		} catch (thrown) {
			crash = thrown;
		}
		if (answer === undefined || crash !== undefined) {
			this.ready = this.#start();
			const message = `this graph is too much for WebAssembly (${crash}); try the command dot2seg`;
			throw new Dot2segError({ kind: "limit", message, line: 0, column: 0 });
		}
		if (answer.fault) {
			throw new Dot2segError(answer.fault);
		}
		return answer.value;
	}
}
