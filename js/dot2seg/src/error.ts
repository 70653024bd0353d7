import type { Remark } from "./types.js";

/**
 * - input: the source is not DOT, or an attribute has a wrong value
 * - option: an option has a wrong name or value
 * - obstruction: the graph does not admit what was asked
 * - limit: the graph is past a limit, or too much for WebAssembly
 * - internal: a fault in dot2seg
 */
export type FaultKind = "input" | "option" | "obstruction" | "limit" | "internal";

export interface Fault extends Remark {
	kind: FaultKind;
	nodes?: string[];
}

/** Returns a remark as file:line:column: message, without the parts that it lacks. */
export function located({ line, column, message }: Remark, file = ""): string {
	const place = [file, line, column].filter(Boolean).join(":");
	return place === "" ? message : `${place}: ${message}`;
}

/** Says why a graph was not drawn. */
export class Dot2segError extends Error {
	override name = "Dot2segError";
	readonly kind: FaultKind;
	/** The message without its place. */
	readonly reason: string;
	/** Counts from 1, as does column. Both are 0 if there is no place. */
	readonly line: number;
	readonly column: number;
	/** The nodes at fault in an obstruction. */
	readonly nodes: string[];

	constructor(fault: Fault, file?: string) {
		super(located(fault, file));
		this.kind = fault.kind;
		this.reason = fault.message;
		this.line = fault.line;
		this.column = fault.column;
		this.nodes = fault.nodes ?? [];
	}
}
