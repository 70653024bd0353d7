import { fromHtml } from "hast-util-from-html";
import type { Code, Root } from "mdast";
import { visit } from "unist-util-visit";
import type { VFile } from "vfile";
import { Dot2segError } from "./error.js";
import {
	defaultLanguages,
	faultInMarkdown,
	inMarkdown,
	optionsFor,
	type PluginOptions,
	wrapperClass,
} from "./fence.js";
import { render } from "./index.js";
import type { Remark } from "./types.js";

export type RemarkOptions = PluginOptions;

/** A plugin that turns each dot fence into SVG. Errors and warnings become messages of the file. */
export default function remarkDot2seg(settings?: RemarkOptions | null): (tree: Root, file: VFile) => Promise<void> {
	const { languages = defaultLanguages, ...options } = settings ?? {};
	const at = ({ line, column }: Remark) => ({ place: { line, column }, source: "dot2seg" });
	return async (tree, file) => {
		const nodes: Code[] = [];
		visit(tree, "code", (node) => {
			if (languages.includes(node.lang ?? "")) {
				nodes.push(node);
			}
		});
		const markdown = String(file);
		for (const node of nodes) {
			const fence = { source: node.value, meta: node.meta ?? "", line: node.position?.start.line ?? 1, markdown };
			const { svg, warnings } = await render(fence.source, optionsFor(fence, options)).catch((error) => {
				if (!(error instanceof Dot2segError)) {
					throw error;
				}
				const fault = faultInMarkdown(error, fence);
				return file.fail(fault.message, at(fault));
			});
			for (const warning of warnings.filter(({ note }) => !note)) {
				file.message(warning.message, at(inMarkdown(warning, fence)));
			}
			// As a tree, and not as raw HTML, it needs no allowDangerousHtml and works in MDX.
			const hChildren = fromHtml(svg, { fragment: true }).children;
			const data = { hName: "div", hProperties: { className: [wrapperClass] }, hChildren };
			Object.assign(node, { type: "paragraph", children: [], data });
		}
	};
}
