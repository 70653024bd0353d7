import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { assertNear, built, chromium, firefox, phone, scratch, serve, Tab } from "./browser.js";

const browser = await chromium();
after(() => browser.close());

/** Each site has a port, and so a storage, of its own. */
async function open(t, { viewport, on = browser } = {}) {
	const site = await serve(join(built, "site"));
	const tab = await Tab.open(t, on, site.url, viewport);
	await drawn(tab);
	return { tab, site };
}

const drawn = (tab) =>
	tab.until(() => document.querySelector(".base g") && !document.querySelector("#status").textContent);
const textOf = async (tab) => (await tab.texts(".cm-line")).join("\n");

async function paste(tab, text) {
	await tab.page.focus(".cm-content");
	await tab.press("Control+a");
	await tab.page.evaluate((text) => document.execCommand("insertText", false, text), text);
}

async function draw(tab, text) {
	await paste(tab, text);
	await drawn(tab);
}

async function linkOf(tab) {
	await tab.click(".tools button", "Save");
	await tab.until(() => document.querySelector("#link").value);
	return tab.page.$eval("#link", (input) => input.value);
}

async function mainPath(t, on, name) {
	const { tab } = await open(t, { on });
	await tab.sees("header", "lays out Graphviz graphs");
	await tab.screenshot(`playground-${name}`);
	await tab.page.focus(".cm-content");
	await tab.press("Control+a", "Backspace");
	await tab.sees("#ours .problem", "there is no graph yet");
	await tab.page.keyboard.type("digraph {\nfirst -> \n}");
	await tab.sees("#ours .problem", "Line 2: ");
	await tab.press("ArrowUp", "End");
	await tab.page.keyboard.type('"séc ond"');
	await tab.sees("#ours .summary", "2 nodes, 1 edge, 0 crossings");
	await tab.sees("#theirs .base text", "séc ond");
	await tab.lacks(".problem, .cm-lintRange");
	await tab.click("#ours .base text", "first");
	assert.deepEqual(await tab.texts("#ours [aria-label=Outgoing] button"), ["séc ond"]);

	await tab.drag(await tab.node("séc ond"), 90, 20);
	await tab.sees(".cm-line", '"séc ond" [pos="');

	await tab.page.select("#switch-style", "ortho");
	const [text, link] = [await textOf(tab), await linkOf(tab)];
	await tab.screenshot(`playground-save-${name}`);
	// Another site has nothing stored, so all comes from the link.
	const other = await Tab.open(t, on, (await serve(join(built, "site"))).url + new URL(link).hash);
	await other.sees("#ours .base text", "séc ond");
	assert.equal(await textOf(other), text);
	assert.deepEqual(await other.texts("#command"), ["dot2seg --style=ortho -o g.svg g.gv"]);
	await paste(other, "graph { edited }");
	await other.page.reload();
	await other.sees("#ours .base text", "edited");
}

test("typing, exploring, a pin and a link", (t) => mainPath(t, browser, "chromium"));

test("the same in Firefox", async (t) => {
	const other = await firefox();
	await t.test("main path", (t) => mainPath(t, other, "firefox")).finally(() => other.close());
});

test("text is never lost", async (t) => {
	const { tab, site } = await open(t);
	const own = () =>
		tab.page.evaluate(() =>
			[...document.querySelectorAll("#open [label^=Your] option")].map((o) => o.text.split(" – ")[0]),
		);
	await paste(tab, "graph { mine }");
	await tab.page.select("#open", "schema");
	await tab.page.focus("#open");
	await tab.press("Control+z");
	assert.equal(await textOf(tab), "graph { mine }");

	await paste(tab, "graph { pasted }");
	await tab.page.select("#open", "schema");
	await tab.page.reload();
	await tab.sees(".cm-content", "schema");
	assert.deepEqual(await own(), ["pasted", "mine"]);
	await tab.page.select("#open", await tab.page.$eval("#open [label^=Your] :last-child", (option) => option.value));
	assert.equal(await textOf(tab), "graph { mine }");

	const twin = await Tab.open(t, browser, site.url);
	await twin.sees(".cm-content", "mine");
	for (const [each, word] of [
		[twin, "two"],
		[tab, "one"],
	]) {
		await each.page.bringToFront();
		await each.page.focus(".cm-content");
		await each.press("Control+End");
		await each.page.keyboard.type(` ${word}`);
	}
	assert.deepEqual(await own(), ["mine one", "mine two", "pasted"]);

	await tab.page.evaluate(() => {
		location.hash = "graph=eJzLSM3J";
	});
	await tab.sees("#notice", "damaged");
	assert.equal(await textOf(tab), "graph { mine } one");
	await tab.page.evaluate(() => {
		Storage.prototype.setItem = () => {
			throw new DOMException("full", "QuotaExceededError");
		};
	});
	await tab.page.keyboard.type("!");
	await tab.sees("#notice", "cannot store");
});

test("it saves SVG, PNG and positioned DOT", async (t) => {
	const downloadPath = scratch();
	const context = await browser.createBrowserContext({ downloadBehavior: { policy: "allow", downloadPath } });
	const { tab } = await open(t, { on: context });
	await draw(tab, 'digraph { "R&D" -> b }');
	await tab.click(".tools button", "Save");
	const saved = async (button, name) => {
		await tab.page.click(button);
		for (let tries = 0; tries < 2000 && !existsSync(join(downloadPath, name)); tries++) {
			await pause(30);
		}
		return readFileSync(join(downloadPath, name));
	};
	const svg = String(await saved("#save-svg", "g.svg"));
	const read = (text) => new DOMParser().parseFromString(text, "image/svg+xml").querySelector("text").textContent;
	assert.equal(await tab.page.evaluate(read, svg), "R&D");
	const points = Number(/height="([\d.]+)pt"/.exec(svg)[1]);
	assertNear({ height: (await saved("#save-png", "g.png")).readUInt32BE(20) }, { height: (2 * points * 96) / 72 });
	const plain = execFileSync("neato", ["-n2", "-Tplain"], { input: await saved("#save-dot", "g.pos.gv") });
	assert.match(String(plain), /^edge "R&D" b /m);
});

test("switches, errors and the two panes", async (t) => {
	const { tab } = await open(t);
	// With a line for each edge, this planar graph needs a crossing if all arrows point down.
	await tab.page.select("#switch-merge", "never");
	await draw(tab, "digraph { {s t} -> {a b c}; a -> b -> c; a -> c }");
	await tab.sees("#ours .summary", "5 nodes, 9 edges, 0 crossings");
	await tab.page.select("#switch-flow", "strict");
	await tab.until(() => /9 edges, [1-9]/.test(document.querySelector("#ours .summary").textContent));

	await tab.page.click("#more");
	await tab.page.click("#switch-planar");
	await tab.page.click("#switch-ignore [value=ports]");
	await tab.page.type("#switch-fit", "wide\n");
	await tab.sees("#ours .problem", 'fit cannot be "wide"');
	await tab.screenshot("playground-switches");
	await tab.page.click("#reset");
	await tab.page.click("#switch-planar");
	await tab.press("Escape");
	await draw(tab, "graph { {u v w} -- {x y z} }");
	await tab.sees("#ours .problem", "leave out the switch “planar”");
	await tab.sees("#theirs .base text", "u");
	assert.deepEqual(await tab.texts("#ours .base text"), []);

	await draw(tab, `digraph { "🚀🚀" -> ${"long_name -> ".repeat(20)}z [color=red, dot2seg=1]; dot2seg_style=round }`);
	assert.deepEqual(await tab.texts(".cm-lintRange-error"), ["round"]);
	await tab.screenshot("playground-error");
});

test("another graph comes into view, and each example is drawn", async (t) => {
	const { tab } = await open(t);
	for (let i = 0; i < 8; i++) {
		await tab.page.click("#ours .zoom-in");
	}
	await draw(tab, "graph { alone }");
	const { x, y } = await tab.box("#ours .picture");
	assertNear(await tab.box("#ours .base [data-node]"), { x, y });
	for (const file of readdirSync(new URL("../../examples/dot", import.meta.url)).filter((name) =>
		name.endsWith(".gv"),
	)) {
		assert.equal((await tab.page.select("#open", file.slice(0, -3)))[0], file.slice(0, -3));
		await drawn(tab);
		assert.deepEqual(await tab.texts(".problem"), ["", ""], file);
		await tab.screenshot(`example-${file}`);
	}
});

test("dragging a node writes a pin, by which the command draws the same", async (t) => {
	const { tab } = await open(t);
	const source = "digraph {\n\tnode [shape=box]\n\ta -> {b c} -> d\n}";
	await draw(tab, source);
	const places = async () =>
		Object.fromEntries(await Promise.all([..."abcd"].map(async (name) => [name, await tab.node(name)])));
	const moves = async (name, dx, dy, gesture) => {
		const [before, text] = [await places(), await textOf(tab)];
		await gesture(before[name]);
		await tab.until(
			(old) => [...document.querySelectorAll(".cm-line")].map((e) => e.textContent).join("\n") !== old,
			text,
		);
		await drawn(tab);
		await tab.screenshot(`playground-drag-${name}${dx}`);
		for (const [each, after] of Object.entries(await places())) {
			const { x, y } = before[each];
			assertNear(after, each === name ? { x: x + dx, y: y + dy } : { x, y });
		}
	};
	await moves("b", -40, 30, (from) => tab.drag(from, -40, 30));
	await moves("d", 110, 60, (from) => tab.drag(from, 110, 60));
	await tab.click("#ours .base text", "b");
	await moves("b", 0, -20, () => tab.press("Shift+ArrowUp"));
	const text = await textOf(tab);
	assert.equal(text.match(/pos=/g).length, 2);

	const { picture } = JSON.parse(execFileSync(join(built, "dot2seg"), ["--json", "--verify"], { input: text }));
	const [shown, scale] = [await places(), await tab.page.$eval("#ours .view", (view) => view.getCTM().a)];
	const [{ box: a }] = picture.nodes;
	for (const { name, box } of picture.nodes) {
		const offset = (axis) => (scale * (box.min[axis] + box.max[axis] - a.min[axis] - a.max[axis])) / 2;
		assertNear(shown[name], { x: shown.a.x + offset("x"), y: shown.a.y - offset("y") });
	}
	await tab.press("Control+z", "Control+z", "Control+z");
	assert.equal(await textOf(tab), source);
});

test("a finger drags only the held node", async (t) => {
	const { tab } = await open(t, { viewport: phone });
	await draw(tab, "digraph { a -> b }");
	const swipe = async () => {
		const from = await tab.node("a");
		await tab.swipe([from, { x: from.x + 60, y: from.y }]);
	};
	await swipe();
	assert.equal(await textOf(tab), "digraph { a -> b }");
	const { x, y } = await tab.node("a");
	await tab.page.touchscreen.tap(x, y);
	await tab.sees(".panel h3", "a");
	await swipe();
	await tab.sees(".cm-line", "a [pos=");
});

test("the switches for pages, kept drawings and floor plans act", async (t) => {
	const { tab } = await open(t);
	await draw(tab, 'digraph { r -> {x y}; r [label="one two three four five six"] }');
	await tab.page.click("#more");
	await tab.page.click("#switch-keep");
	await tab.page.type("#switch-wrap", "1\n");
	await tab.press("Escape");
	await drawn(tab);
	assert.ok((await tab.texts('#ours .base [data-node="0"] text')).length > 1);
	await tab.page.focus(".cm-content");
	await tab.press("Control+Home", "Control+ArrowRight", "ArrowRight", "ArrowRight");
	await tab.page.keyboard.type(" y;");
	await drawn(tab);
	const xOf = async (name) =>
		await tab.page.$$eval("#ours .base text", (all, name) => all.find((e) => e.textContent === name).getBBox().x, name);
	assert.ok((await xOf("x")) < (await xOf("y")), "the kept order changed");

	await tab.page.select("#switch-style", "floorplan");
	await tab.page.click("#more");
	await tab.page.click("#switch-fill");
	await tab.press("Escape");
	await draw(tab, "graph { hall -- {bath kitchen bed}; kitchen -- bed }");
	await tab.page.type("#ours input", "hall\n");
	assert.deepEqual(await tab.texts("#ours .panel li"), ["bath", "bed", "kitchen"]);
	await tab.screenshot("playground-floorplan");
});

test("it outlasts the network, and a new text does not wait for a long layout", async (t) => {
	const site = await serve(join(built, "site"));
	site.down = "/dot2seg.wasm";
	const tab = await Tab.open(t, browser, site.url);
	await tab.sees("#status", "Cannot fetch dot2seg.wasm");
	site.down = false;
	await drawn(tab);
	site.down = true;
	await tab.page.setCacheEnabled(false);
	// One question never reaches its worker, which to the page is a layout without end.
	await tab.page.evaluate(() => {
		const post = Worker.prototype.postMessage;
		Worker.prototype.postMessage = function (question) {
			this.isStuck ||= question.args[0].includes("endless");
			window.stuck ||= this.isStuck;
			return this.isStuck || post.call(this, question);
		};
	});
	await paste(tab, "digraph { endless }");
	await tab.until(() => window.stuck);
	await tab.sees("#ours.stale");
	await paste(tab, "digraph { quick }");
	await tab.sees("#theirs .base text", "quick");
});

for (const [name, viewport] of Object.entries({ phone, narrow: { width: 700, height: 800 } })) {
	test(`a ${name} window has room for the picture, and its editor stays put`, async (t) => {
		const { tab } = await open(t, { viewport });
		await tab.screenshot(`playground-${name}`);
		const editor = await tab.box("#editor");
		assert.ok((await tab.box("#ours .picture")).height > 0.4 * viewport.height);
		assert.equal(await tab.page.evaluate(() => document.documentElement.scrollWidth), viewport.width);
		for (const text of ["graph { a [color=nosuch] }", "graph { a -- "]) {
			await paste(tab, text);
			assert.deepEqual(await tab.box("#editor"), editor);
			await drawn(tab);
			assert.deepEqual(await tab.box("#editor"), editor);
		}
		await paste(tab, "graph { compared }");
		await tab.page.click("#compare");
		await tab.sees("#theirs .base text", "compared");
	});
}
