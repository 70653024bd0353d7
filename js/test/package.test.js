// The tarball, installed outside the checkout as a user would.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { built, chromium, scratch, serve, Tab } from "./browser.js";
import { checkNothingRuns, scriptedGraph } from "./scripted.js";

const own = (path) => fileURLToPath(new URL(path, import.meta.url));
const project = scratch();
const write = (name, text) => writeFileSync(join(project, name), text);
const run = (program, ...args) => execFileSync(program, args, { cwd: project, encoding: "utf8" });

const versions = JSON.parse(readFileSync(own("../package.json"))).devDependencies;
const hosts = ["markdown-it", "remark", "remark-rehype", "rehype-stringify"].map((name) => `${name}@${versions[name]}`);
const tarball = join(
	built,
	readdirSync(built).find((name) => name.endsWith(".tgz")),
);
write("package.json", '{ "type": "module" }');
run("npm", "install", "--prefer-offline", "--ignore-scripts", "--no-audit", "--no-fund", tarball, ...hosts);
write(
	"all.js",
	`export * from "dot2seg";
	export { default as forMarkdownIt } from "dot2seg/markdown-it";
	export { default as forRemark } from "dot2seg/remark";
	export { default as markdownIt } from "markdown-it";
	export { remark } from "remark";
	export { default as remarkRehype } from "remark-rehype";
	export { default as rehypeStringify } from "rehype-stringify";`,
);
const globals = Object.keys(globalThis);
const all = await import(pathToFileURL(join(project, "all.js")));
const { layout, render, load, Dot2segError } = all;

test("it lays out as the command does, and sets no global", async () => {
	const source = "digraph { node [shape=box]; a -> {b c} -> d; a -> d }";
	const command = (...flags) => execFileSync(join(built, "dot2seg"), flags, { input: source, encoding: "utf8" });
	const made = await layout(source, {
		style: "ortho",
		ignore: ["ports", "ranks"],
		edgeAttributes: { penwidth: 2 },
		verify: true,
	});
	assert.equal(made.dot, command("--style=ortho", "--ignore=ports,ranks", "-Epenwidth=2"));
	const engine = await load();
	assert.deepEqual(engine.layout(source).drawing, JSON.parse(command("--json")).picture);
	assert.deepEqual(engine.describe(source), JSON.parse(command("--json")));
	assert.deepEqual(engine.check(new TextEncoder().encode(source)), JSON.parse(command("--check", "--json")));
	assert.deepEqual(Object.keys(globalThis), globals);
});

test("it fits a page, keeps a drawing and reads other formats", async () => {
	const chain = `digraph { rankdir=LR; ${Array.from({ length: 20 }, (_, i) => `step${i}`).join(" -> ")} }`;
	assert.ok((await layout(chain, { fit: [6.5, 9] })).drawing.width < (await layout(chain)).drawing.width / 2);
	const keep = (await layout("digraph { r -> a; r -> b }")).dot;
	const [, b, a] = (await layout("digraph { r -> b; r -> a }", { keep })).drawing.nodes;
	assert.ok(a.box.min.x < b.box.min.x);
	assert.equal((await render("C~", { from: "graph6", style: "straight" })).outline.edges.length, 6);
});

test("an error has its kind and its place", async () => {
	await assert.rejects(render("digraph {\n a -> }"), { name: "Dot2segError", kind: "input", line: 2, column: 7 });
	await assert.rejects(render(""), { kind: "input", message: /no graph/ });
	await assert.rejects(render("graph { a }", { outerFase: ["a"] }), {
		kind: "option",
		message: /no option "outerFase"/,
	});
	await assert.rejects(render("graph { a }", { fit: [0, 2] }), { kind: "option", message: /^fit cannot be "0,2"/ });
	await assert.rejects(render("graph { a }", { keep: "g.pos.gv" }), { kind: "option", message: /earlier drawing/ });
	await assert.rejects(render("graph { a -- b -- c }", { maxEdges: 1 }), { kind: "limit" });
	await assert.rejects(render("graph { {a b c} -- {x y z} }", { planar: true }), (error) => {
		assert.ok(error instanceof Dot2segError);
		assert.deepEqual([error.kind, error.nodes.sort()], ["obstruction", [..."abcxyz"]]);
		return true;
	});
	await assert.rejects(render(undefined), TypeError);
});

test("it goes on after a crash", async (t) => {
	await render("graph { before }");
	// Go's runtime decodes text in the middle of each call.
	t.mock.method(TextDecoder.prototype, "decode", () => assert.fail("out of memory"), { times: 1 });
	const [first, second] = await Promise.allSettled([render("graph { crash }"), render("graph { after }")]);
	assert.equal(first.reason.kind, "limit");
	assert.match(second.value.svg, />after</);
});

test("the programs in its documents run, and its types hold", () => {
	const documents = [own("../../docs/javascript.md"), join(project, "node_modules/dot2seg/README.md")];
	const programs = documents.flatMap((path) => [...readFileSync(path, "utf8").matchAll(/```js\n(.*?)```/gs)]);
	assert.ok(programs.length >= 4);
	write("page.md", "```dot\ndigraph { a -> b }\n```");
	for (const [i, [, program]] of programs.entries()) {
		write(`program${i}.js`, program);
		assert.match(run(process.execPath, `program${i}.js`), /<svg/, program);
	}
	write(
		"typed.ts",
		`import { render } from "dot2seg";
		import forMarkdownIt from "dot2seg/markdown-it";
		import forRemark from "dot2seg/remark";
		import markdownIt from "markdown-it";
		import { remark } from "remark";
		const { drawing } = await render("", { style: "floorplan", fill: true, fit: [6.5, 9], wrap: 2, ignore: ["pins"] });
		export const x: number | undefined = drawing.nodes[0]?.box.min.x;
		markdownIt().use(forMarkdownIt, { adaptive: true });
		remark().use(forRemark, { fit: "a4" });
		// @ts-expect-error
		await render("", { style: "round" });`,
	);
	run(
		process.execPath,
		own("../node_modules/typescript/bin/tsc"),
		"--strict",
		"--noEmit",
		"--module",
		"nodenext",
		"typed.ts",
	);
});

const plugins = {
	async "markdown-it"(markdown, options, warnings = []) {
		const onWarning = (message) => warnings.push(message);
		return all
			.markdownIt()
			.use(all.forMarkdownIt, { ...options, onWarning })
			.render(markdown, { path: "page.md" });
	},
	async remark(value, options, warnings = []) {
		const processor = all.remark().use(all.forRemark, options).use(all.remarkRehype).use(all.rehypeStringify);
		const file = await processor.process({ path: "page.md", value }).catch((message) => assert.fail(String(message)));
		warnings.push(...file.messages.map(String));
		return String(file);
	},
};

const fence = (source, info = "dot") => `\`\`\`${info}\n${source}\n\`\`\`\n\n`;
const shaded = (colours) => `digraph { a [id=first, style=filled, fillcolor="${colours}"]; a -> "*b* {{c}} <d>" }`;

for (const [name, build] of Object.entries(plugins)) {
	test(`${name} names the line in the Markdown`, async () => {
		await assert.rejects(build("# Title\n\n> ```dot\n> digraph {\n>   a -> ;\n> }\n> ```"), {
			message: /^page\.md:5:10: /,
		});
		const warnings = [];
		await build(`text\n\n${fence("graph {\n dot2seg_nosuch=1 }")}`, {}, warnings);
		assert.match(warnings.join("\n"), /^page\.md:5:\d+: .*dot2seg_nosuch/);
	});
}

test("in a browser", async (t) => {
	const browser = await chromium();
	t.after(() => browser.close());
	const site = await serve(project);
	const html = (body) => `<!doctype html><meta charset=utf-8><style>:root { color-scheme: light dark }</style>${body}`;

	for (const [name, build] of Object.entries(plugins)) {
		await t.test(`the pictures of ${name} do not clash, and follow the page`, async (t) => {
			const release = readFileSync(own("../../examples/dot/services.gv"), "utf8");
			const fences = [
				fence(shaded("red:gold"), 'dot alt="A & B"'),
				fence(shaded("cyan:white")),
				fence(shaded("cyan:white")),
			];
			write(
				`${name}.html`,
				html(await build(fences.join("") + fence("a -> b", "text") + fence(release), { adaptive: true })),
			);
			const tab = await Tab.open(t, browser, `${site.url}${name}.html`, { width: 400, height: 1200 });
			const facts = () => {
				const svgs = [...document.querySelectorAll("svg")];
				const gradientOf = (svg) =>
					document.querySelector(/#[^)]*/.exec(svg.querySelector("[fill^=url]").getAttribute("fill"))[0]);
				return {
					ids: [...document.querySelectorAll("[id]")].map((e) => e.id),
					ownGradients: svgs.slice(0, 3).every((svg) => svg.contains(gradientOf(svg))),
					ink: getComputedStyle(document.querySelector("text")).fill,
					fill: Number(/[\d.]+/.exec(getComputedStyle(svgs[1].querySelectorAll("stop")[1]).stopColor)[0]),
					width: document.documentElement.scrollWidth,
				};
			};
			const light = await tab.page.evaluate(facts);
			assert.deepEqual(light.ids, [...new Set(light.ids)]);
			assert.deepEqual([light.ownGradients, light.ink, light.fill, light.width], [true, "rgb(0, 0, 0)", 1, 400]);
			assert.equal((await tab.texts("text"))[1], "*b* {{c}} <d>");
			assert.deepEqual(await tab.texts("code"), ["a -> b\n"]);
			const names = (await tab.page.accessibility.snapshot()).children.map((child) => child.name);
			assert.deepEqual(names.slice(0, 2), ["A & B", "Diagram: a to *b* {{c}} <d>"]);
			await tab.screenshot(`${name}-light`);
			await tab.page.emulateMediaFeatures([{ name: "prefers-color-scheme", value: "dark" }]);
			const dark = await tab.page.evaluate(facts);
			assert.deepEqual([dark.ink, dark.fill], ["rgb(255, 255, 255)", 0.22]);
			await tab.screenshot(`${name}-dark`);
		});

		await t.test(`nothing in a graph runs, with ${name}`, async (t) => {
			const other = await serve(scratch());
			write("scripted.html", html(await build(fence(scriptedGraph(other.url)))));
			await checkNothingRuns(await Tab.open(t, browser, `${site.url}scripted.html`), "svg", other);
		});
	}

	await t.test("the package loads with no bundler, and its text fits", async (t) => {
		const source = `digraph { node [fontname="Consolas,monospace"]; a [shape=record, label="数据库连接管理器|system_calls_table"]
			b [shape=plain, fontname="Helvetica,Arial,sans-serif", label=<<table><tr><td>数据库连接管理器 ✅</td></tr></table>>]
			a -> b [label=aligned, labelaligned=true] }`;
		const script = `import { render } from "./node_modules/dot2seg/dist/index.js";
			const { svg, warnings } = await render(${JSON.stringify(source)});
			document.body.innerHTML = svg + warnings.map((w) => "<p>" + w.message);`;
		write("index.html", html(`<script type=module>${script}</script>`));
		const tab = await Tab.open(t, browser, site.url);
		await tab.sees("text", "system_calls_table");
		assert.deepEqual(await tab.texts("text"), [
			"数据库连接管理器",
			"system_calls_table",
			"数据库连接管理器 ✅",
			"aligned",
		]);
		assert.deepEqual(await tab.texts("p"), []);
		assert.ok((await tab.box("text", "aligned")).height > 5);
		assert.ok((await tab.box("text", "✅")).width < (await tab.box('[data-node="1"] polygon')).width);
		const [left, wall, right] = [await tab.box("text"), await tab.box("polyline"), await tab.box("text", "system")];
		assert.ok(left.x + left.width / 2 < wall.x && wall.x < right.x - right.width / 2);
	});
});
