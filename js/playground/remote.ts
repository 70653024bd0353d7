import type { Engine } from "dot2seg";
import type { Answer, Question, Verb } from "./worker.js";

/** Milliseconds between two tries to fetch a file. */
const retryPause = 1500;

/** Remote is the engine in a worker. It holds all that a new worker needs, so that it outlasts the network. */
export class Remote {
	#script;
	#wasm;
	#worker?: Worker;
	#settle?: (answer: undefined) => void;

	private constructor(script: string, wasm: WebAssembly.Module) {
		this.#script = script;
		this.#wasm = wasm;
	}

	/** Fetches the engine, and tries until that works. */
	static async start(onTrouble: (reason: string) => void): Promise<Remote> {
		const fetched = async (name: string): Promise<ArrayBuffer> => {
			for (;;) {
				try {
					const response = await fetch(name);
					if (response.ok) {
						return await response.arrayBuffer();
					}
					onTrouble(`Cannot fetch ${name} (status ${response.status}). Trying again…`);
				} catch {
					onTrouble(`Cannot fetch ${name}. Trying again…`);
				}
				await new Promise((resume) => setTimeout(resume, retryPause));
			}
		};
		const [script, wasm] = await Promise.all([fetched("worker.js"), fetched("dot2seg.wasm")]);
		const address = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
		return new Remote(address, await WebAssembly.compile(wasm));
	}

	/** Asks one question at a time. There is no answer if it is stopped. */
	ask<V extends Verb>(verb: V, ...args: Parameters<Engine[V]>): Promise<Answer<V> | undefined> {
		this.#worker ??= new Worker(this.#script, { type: "module" });
		const worker = this.#worker;
		return new Promise((settle) => {
			this.#settle = settle;
			worker.onmessage = ({ data }) => settle(data);
			worker.onerror = ({ message }) => {
				settle({ failure: { kind: "internal", reason: message ?? "the engine cannot start", line: 0, column: 0 } });
				this.stop();
			};
			worker.postMessage({ wasm: this.#wasm, verb, args } satisfies Question);
		});
	}

	stop(): void {
		this.#worker?.terminate();
		this.#worker = undefined;
		this.#settle?.(undefined);
	}
}
