// The page of dot2seg --watch, and the viewer that the playground shares.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { after, test } from "node:test";
import { assertNear, built, chromium, firefox, onPath, phone, scratch, serve, Tab } from "./browser.js";
import { checkNothingRuns, scriptedGraph } from "./scripted.js";

const browser = await chromium();
after(() => browser.close());
const installed = { DOT2SEG_GRAPHVIZ: onPath("dot") };

/** Runs dot2seg --watch g.gv, in a folder of its own unless one is given. */
async function watch(t, source, { flags = [], env = installed, folder = scratch() } = {}) {
	const write = (text, name = "g.gv") => writeFileSync(join(folder, name), text);
	write(source);
	const child = spawn(join(built, "dot2seg"), ["--watch", ...flags, "g.gv"], {
		cwd: folder,
		env: { ...process.env, ...env },
	});
	const exit = once(child, "exit");
	const stop = () => child.kill() && exit;
	t.after(stop);
	const [line] = await once(createInterface(child.stderr), "line");
	return { url: /http:\S+/.exec(line)?.[0] ?? assert.fail(line), folder, write, stop };
}

async function open(t, source, { viewport, on = browser, ...options } = {}) {
	const watcher = await watch(t, source, options);
	const tab = await Tab.open(t, on, watcher.url, viewport);
	await tab.sees(".base text");
	return { ...watcher, tab };
}

// The titles of its edges do not tell their ends.
const hub = `digraph { node [shape=box]; start -> hub [label=go]; hub:s -> "x->y"; "hub:s" -> far; n1 [label="Cache"]; n1 -> hub }`;
const lit = async (tab) => (await tab.texts(".lit [data-node] text")).sort();

async function mainPath(t, on, name) {
	const { tab, write } = await open(t, hub, { on });
	await tab.sees("h2", "g.gv");
	await tab.click(".base text", "hub");
	await tab.page.mouse.move(5, 5);
	assert.deepEqual(await lit(tab), ["Cache", "hub", "start", "x->y"]);
	assert.deepEqual(await tab.texts("[aria-label=Incoming] button"), ["Cache", "start go"]);
	assert.deepEqual(await tab.texts("[aria-label=Outgoing] button"), ["x->y"]);
	await tab.screenshot(`preview-${name}`);
	await tab.click(".panel li button", "start");
	await tab.sees(".panel h3", "start");

	write(hub.replace("}", "start -> added; added [color=nosuch] }"));
	await tab.sees("[aria-label=Outgoing]", "added");
	await tab.sees(".summary", "7 nodes, 5 edges");
	await tab.sees(".notes", "nosuch is not a known color");

	write("digraph {\n\tfirst -> second\n\tthird -> [color=red]\n}");
	await tab.sees(".problem", "g.gv:3:11: ");
	await tab.screenshot(`preview-error-${name}`);
	await tab.page.reload();
	await tab.sees(".problem", "third -> [color=red]");
	await tab.sees(".base text", "added");
	write("digraph { mended }");
	await tab.sees(".base text", "mended");
	await tab.lacks(".problem");
}

test("the page follows the file, and holds a node", (t) => mainPath(t, browser, "chromium"));

test("the same in Firefox", async (t) => {
	const other = await firefox();
	await t.test("main path", (t) => mainPath(t, other, "firefox")).finally(() => other.close());
});

test("the keyboard alone explores", async (t) => {
	const { tab } = await open(t, hub);
	await tab.press("/");
	await tab.page.keyboard.type("HU");
	assert.deepEqual(await tab.texts(".matches button"), ["hub", "hub:s"]);
	await tab.press("Enter", "ArrowDown", "Enter");
	await tab.sees(".panel h3", "Cache");
	await tab.press("ArrowDown", "Enter");
	await tab.sees(".panel h3", "hub");
	await tab.press("Escape");
	await tab.lacks(".panel, .focused");

	const before = await tab.node("far");
	await tab.press("ArrowRight");
	assertNear(await tab.node("far"), { ...before, x: before.x - 60 });
	await tab.press("+", "0");
	assertNear(await tab.node("far"), before);
	await tab.press("/", "n", "1");
	assert.deepEqual(await tab.texts(".matches button"), ["Cache"]);
	await tab.press("2");
	await tab.sees(".panel", "No node matches");
});

test("a search brings a node of a large graph into view", async (t) => {
	const { tab } = await open(t, `graph { ${Array.from({ length: 80 }, (_, i) => `n${i}`).join(" -- ")} }`);
	await tab.page.type("input", "n77\n");
	assert.deepEqual(await tab.texts("[aria-label=Neighbours] button"), ["n76", "n78"]);
	const { y, height } = await tab.node("n77");
	assert.ok(height > 10 && y > 100 && y < 900, `it is ${height} high at ${y}`);
});

test("a shared line fades as much as a lone one", async (t) => {
	const leaves = Array.from({ length: 14 }, (_, i) => `l${i}`).join(" ");
	const { tab } = await open(t, `digraph { edge [penwidth=2]; root -> {${leaves}}; a -> b }`, {
		flags: ["--merge=always", "--style=ortho"],
	});
	const { x, y } = await tab.node("a");
	await tab.page.mouse.move(x, y);
	assert.deepEqual(await lit(tab), ["a", "b"]);
	await tab.screenshot("preview-trunks");
	const root = await tab.box(".base [data-node]", "root");
	const clip = { x: root.x - 5, y: root.y + root.height / 2 + 2, width: 10, height: 5 };
	const png = await tab.page.screenshot({ clip, captureBeyondViewport: false, encoding: "base64" });
	const darkest = await tab.page.evaluate(async (png) => {
		const image = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (c) => c.charCodeAt(0))]));
		const pen = new OffscreenCanvas(image.width, image.height).getContext("2d");
		pen.drawImage(image, 0, 0);
		return Math.min(...pen.getImageData(0, 0, image.width, image.height).data);
	}, png);
	assertNear({ darkest }, { darkest: 0.8 * 255 }, 5);
	await tab.page.mouse.move(5, 5);
	await tab.lacks(".focused");
});

test("the view outlasts a save, but not another graph", async (t) => {
	const { tab, write } = await open(t, hub);
	const place = () => tab.box(".base [data-node]", "far");
	const fitted = await place();
	await tab.drag(fitted, 70, 40);
	const want = { x: fitted.x + 70, y: fitted.y + 40, width: fitted.width * 1.4 };
	await tab.page.mouse.wheel({ deltaY: -120 });
	await tab.until(() => document.querySelector(".view").getCTM().a > 2);
	assertNear(await place(), want);
	await tab.lacks(".panel");
	write(`${hub} graph {}`);
	await tab.sees(".notes", "only the first graph");
	assertNear(await place(), want);
	write("graph { other }");
	await tab.sees(".base text", "other");
	const { x, y } = await tab.box(".picture");
	assertNear(await tab.box(".base [data-node]"), { x, y });
});

test("fingers pinch and tap on a phone", async (t) => {
	const { tab } = await open(t, hub, { viewport: phone });
	const before = await tab.node("hub");
	const at = (dx) => ({ x: before.x + dx, y: before.y });
	await tab.swipe([at(-30), at(-60)], [at(30), at(60)]);
	assertNear(await tab.node("hub"), { x: before.x, y: before.y, width: 2 * before.width });
	await tab.page.touchscreen.tap(before.x, before.y);
	await tab.sees(".panel h3", "hub");
	await tab.screenshot("preview-phone");
	await tab.page.tap("[aria-label=Outgoing] button");
	await tab.sees(".panel h3", "x->y");
	const [node, panel] = [await tab.node("x->y"), await tab.box(".panel")];
	assert.ok(node.y < panel.y - panel.height / 2, "the panel hides its node");
});

test("tabs say when they are stale, and come back with the next run", async (t) => {
	const { tab, stop, folder, url } = await open(t, "graph { before }");
	await stop();
	await tab.sees("#status", "may be out of date");
	await tab.sees(".stale");
	assert.equal((await watch(t, "graph { after }", { folder })).url, url);
	await tab.sees(".base text", "after");
	await tab.lacks(".stale");
});

test("a seventh tab loads", async (t) => {
	const { url } = await watch(t, "graph { seen }");
	for (let i = 0; i < 7; i++) {
		await (await Tab.open(t, browser, url)).sees(".base text", "seen");
	}
});

test("the page shows that it is working", async (t) => {
	const folder = scratch();
	const gate = `#!/bin/sh\nwhile [ -e closed ]; do sleep 0.05; done\nexec '${onPath("dot")}' "$@"\n`;
	writeFileSync(join(folder, "gated"), gate, { mode: 0o755 });
	const { tab, write } = await open(t, "graph { old }", { folder, env: { DOT2SEG_GRAPHVIZ: join(folder, "gated") } });
	write("", "closed");
	write("graph { new }");
	await tab.sees("#status", "Drawing");
	await tab.sees(".stale .base text", "old");
	rmSync(join(folder, "closed"));
	await tab.sees("section:not(.stale) .base text", "new");
});

test("an image is redrawn, and what is dropped gets a note", async (t) => {
	const { tab, write, folder } = await open(t, `graph { a [image="i.svg"]; b [URL="ftp:file"] }`);
	await tab.sees(".notes", "i.svg");
	await tab.sees(".notes", `the link "ftp:file" is left out`);
	for (const colour of ["red", "blue"]) {
		write(
			`<?xml version="1.0"?>\n<svg width="40pt" height="40pt" xmlns="http://www.w3.org/2000/svg"><circle r="30" fill="${colour}"/></svg>\n`,
			"i.svg",
		);
		await tab.until((c) => atob(document.querySelector("image")?.href.baseVal.split(",")[1] ?? "").includes(c), colour);
	}
	assert.doesNotMatch((await tab.texts(".notes"))[0], /i\.svg/);
	appendFileSync(join(folder, "i.svg"), "\n".repeat(17 << 20));
	await tab.sees(".notes", "none over 16 MB");
});

for (const [renderer, env] of Object.entries({ installed, embedded: { PATH: built } })) {
	test(`nothing in a graph runs, with the ${renderer} Graphviz`, async (t) => {
		const other = await serve(scratch());
		const { tab } = await open(t, scriptedGraph(other.url), { env });
		const runsInline = () => {
			document.body.setAttribute("onclick", "ran=1");
			document.body.click();
			return "ran" in window;
		};
		assert.equal(await tab.page.evaluate(runsInline), false);
		// The picture must be safe without that second guard.
		await tab.page.setBypassCSP(true);
		await tab.page.reload();
		await checkNothingRuns(tab, ".base", other);
	});
}
