// Runs the package away from the page, so that a long layout can be stopped.

import { Dot2segError, type Engine, load } from "dot2seg";

export type Verb = "render" | "renderWithDot" | "pin";
export type Failure = Pick<Dot2segError, "kind" | "reason" | "line" | "column">;
export type Answer<V extends Verb> =
	| { value: ReturnType<Engine[V]>; failure?: undefined }
	| { value?: undefined; failure: Failure };

export interface Question {
	wasm: WebAssembly.Module;
	verb: Verb;
	args: unknown[];
}

let loading: Promise<Engine> | undefined;

async function answer({ wasm, verb, args }: Question): Promise<Answer<Verb>> {
	try {
		loading ??= load(wasm);
		const engine = await loading;
		await engine.ready;
		return { value: Reflect.apply(engine[verb], engine, args) };
	} catch (error) {
		const { kind, reason, line, column }: Failure =
			error instanceof Dot2segError ? error : { kind: "internal", reason: String(error), line: 0, column: 0 };
		return { failure: { kind, reason, line, column } };
	}
}

addEventListener("message", async ({ data }: MessageEvent<Question>) => postMessage(await answer(data)));
