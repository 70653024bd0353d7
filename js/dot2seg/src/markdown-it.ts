import { Dot2segError, located } from "./error.js";
import {
	defaultLanguages,
	faultInMarkdown,
	inMarkdown,
	optionsFor,
	type PluginOptions,
	wrapperClass,
} from "./fence.js";
import { load } from "./index.js";

export interface MarkdownItOptions extends PluginOptions {
	/** Gets each warning about a graph's source, with its place. The default is console.warn. */
	onWarning?: (message: string) => void;
}

/** The part of markdown-it that is used, so that the types of any version fit. */
interface Host {
	core: { ruler: { push(name: string, rule: (state: State) => void): void } };
}

interface State {
	src: string;
	env: unknown;
	tokens: { type: string; info: string; content: string; map: number[] | null }[];
}

// markdown-it cannot wait.
const engine = await load();

/** A plugin that turns each dot fence into SVG. It throws a Dot2segError with the line in the Markdown and env.path. */
export default function markdownItDot2seg(md: Host, settings: MarkdownItOptions = {}): void {
	const { languages = defaultLanguages, onWarning = console.warn, ...options } = settings;
	md.core.ruler.push("dot2seg", ({ src, env, tokens }) => {
		const file = (env as { path?: string } | undefined)?.path;
		for (const token of tokens) {
			if (token.type !== "fence" || !languages.includes(token.info.trim().split(/\s/)[0] ?? "")) {
				continue;
			}
			const fence = { source: token.content, meta: token.info, line: (token.map?.[0] ?? 0) + 1, markdown: src };
			try {
				const { svg, warnings } = engine.render(fence.source, optionsFor(fence, options));
				for (const warning of warnings.filter(({ note }) => !note)) {
					onWarning(located(inMarkdown(warning, fence), file));
				}
				token.type = "html_block";
				token.content = `<div class="${wrapperClass}">${svg}</div>\n`;
			} catch (error) {
				throw error instanceof Dot2segError ? new Dot2segError(faultInMarkdown(error, fence), file) : error;
			}
		}
	});
}
