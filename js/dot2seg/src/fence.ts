// What the two Markdown plugins share.

import type { Dot2segError, Fault } from "./error.js";
import type { Remark, RenderOptions } from "./types.js";

export interface PluginOptions extends Omit<RenderOptions, "alt" | "id"> {
	/** The languages of the fences to draw. The default is dot and graphviz. */
	languages?: string[];
}

export const defaultLanguages = ["dot", "graphviz"];

/** The class of the div round each picture. */
export const wrapperClass = "dot2seg-picture";

export interface Fence {
	source: string;
	/** What follows the language in its first line. */
	meta: string;
	/** That line's number. */
	line: number;
	/** The whole document. */
	markdown: string;
}

/** Returns the options for one fence. Its ids differ even from those of a copy of it. */
export function optionsFor({ source, meta, line }: Fence, options: RenderOptions): RenderOptions {
	let hash = 0;
	for (const character of source) {
		hash = (Math.imul(hash, 31) + (character.codePointAt(0) ?? 0)) >>> 0;
	}
	return { ...options, alt: /\balt=(["'])(.*?)\1/.exec(meta)?.[2], id: `dot2seg-${hash.toString(36)}-${line}` };
}

/** Moves a remark from its place in a fence to that place in the Markdown. */
export function inMarkdown<T extends Remark>(remark: T, fence: Fence): T {
	const line = fence.line + remark.line;
	// A message may point to a second line.
	const message = remark.message.replace(/\bon line (\d+)\b/g, (_, other) => `on line ${fence.line + Number(other)}`);
	if (remark.line === 0) {
		return { ...remark, message, line, column: 1 };
	}
	// A list or a quotation puts a prefix before each line.
	const lengthOf = (text: string, number: number) => text.split(/\r\n?|\n/)[number - 1]?.length ?? 0;
	const prefix = lengthOf(fence.markdown, line) - lengthOf(fence.source, remark.line);
	return { ...remark, message, line, column: remark.column + Math.max(prefix, 0) };
}

export function faultInMarkdown({ kind, reason, line, column, nodes }: Dot2segError, fence: Fence): Fault {
	return inMarkdown({ kind, message: reason, line, column, nodes }, fence);
}
