// Drives the pages in a headless browser. `npm run build` comes first.

import assert from "node:assert/strict";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { delimiter, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import puppeteer from "puppeteer-core";

export const built = fileURLToPath(new URL("../built/", import.meta.url));

/** Ends a wait that would never end. No test depends on speed. */
const giveUp = 60_000;

export function onPath(...names) {
	const paths = names.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)));
	return paths.find(existsSync) ?? assert.fail(`${names[0]} is not on PATH`);
}

const temporary = mkdtempSync(join(tmpdir(), "dot2seg-test-"));
process.on("exit", () => rmSync(temporary, { recursive: true, force: true }));

export const scratch = () => mkdtempSync(join(temporary, "folder-"));

export function chromium() {
	const quiet = "gpu quic background-networking component-update sync".split(" ").map((name) => `--disable-${name}`);
	const args = [...quiet, "--no-first-run", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
	// Chromium has no sandbox for root.
	if (process.getuid?.() === 0) {
		args.push("--no-sandbox");
	}
	return puppeteer.launch({ executablePath: onPath("chromium"), args, timeout: giveUp });
}

export function firefox() {
	const extraPrefsFirefox = { "network.dns.disabled": true, "network.captive-portal-service.enabled": false };
	const executablePath = onPath("firefox-esr", "firefox");
	return puppeteer.launch({ browser: "firefox", executablePath, extraPrefsFirefox, timeout: giveUp });
}

/** Serves a folder on the loopback address. While `down` is true, it drops each request. */
export async function serve(folder) {
	const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
	const site = { down: false, asked: [] };
	const server = createServer((request, response) => {
		const name = new URL(request.url, site.url).pathname.replace(/\/$/, "/index.html");
		site.asked.push(name);
		if (site.down === true || site.down === name) {
			request.socket.destroy();
		} else if (existsSync(join(folder, name))) {
			response.writeHead(200, { "Content-Type": types[extname(name)] ?? "text/plain" });
			response.end(readFileSync(join(folder, name)));
		} else {
			response.writeHead(404).end();
		}
	});
	await new Promise((listening) => server.listen(0, "127.0.0.1", listening).unref());
	return Object.assign(site, { url: `http://127.0.0.1:${server.address().port}/` });
}

export const phone = { width: 375, height: 667, hasTouch: true, isMobile: true };

/** Tab is a page that fails its test if a script throws, or if it asks another server for anything. */
export class Tab {
	static async open(t, browser, url, viewport = { width: 1400, height: 900 }) {
		const page = await browser.newPage();
		const faults = [];
		page.on("pageerror", (error) => faults.push(String(error)));
		page.on("request", (request) => {
			const isOwn = request.url().startsWith(new URL(url).origin) || /^(data|blob|about):/.test(request.url());
			faults.push(...(isOwn ? [] : [request.url()]));
		});
		t.after(async () => {
			await page.close();
			assert.deepEqual(faults, []);
		});
		await page.setViewport(viewport);
		await page.goto(url, { timeout: giveUp });
		return Object.assign(new Tab(), { page });
	}

	async until(condition, ...args) {
		await this.page.waitForFunction(condition, { polling: 30, timeout: giveUp }, ...args).catch(async () => {
			assert.fail(`never true: ${condition} of ${args}\n${await this.page.evaluate(() => document.body.innerText)}`);
		});
	}

	/** Waits until an element that is shown holds the text. */
	sees(selector, text = "") {
		const holds = (s, t) =>
			[...document.querySelectorAll(s)].some((e) => e.checkVisibility() && e.textContent.includes(t));
		return this.until(holds, selector, text);
	}

	lacks(selector) {
		return this.until((s) => ![...document.querySelectorAll(s)].some((e) => e.checkVisibility()), selector);
	}

	texts(selector) {
		return this.page.$$eval(selector, (all) => all.map((e) => e.textContent));
	}

	/** Returns the middle and the size of the first element that holds the text. */
	box(selector, text = "") {
		const measure = (all, t) => {
			const { x, y, width, height } = all.find((e) => e.textContent.includes(t)).getBoundingClientRect();
			return { x: x + width / 2, y: y + height / 2, width, height };
		};
		return this.page.$$eval(selector, measure, text);
	}

	node(label) {
		return this.box("#ours .base [data-node] text", label);
	}

	async click(selector, text) {
		const { x, y } = await this.box(selector, text);
		await this.page.mouse.click(x, y);
	}

	async drag({ x, y }, dx, dy) {
		await this.page.mouse.move(x, y);
		await this.page.mouse.down();
		await this.page.mouse.move(x + dx, y + dy, { steps: 3 });
		await this.page.mouse.up();
	}

	/** Moves fingers, each given as its first and its last place. */
	async swipe(...fingers) {
		const touches = [];
		for (const [from] of fingers) {
			touches.push(await this.page.touchscreen.touchStart(from.x, from.y));
		}
		for (const [i, [, to]] of fingers.entries()) {
			await touches[i].move(to.x, to.y);
		}
		for (const touch of touches) {
			await touch.end();
		}
	}

	async press(...chords) {
		for (const keys of chords.map((chord) => chord.split(/\+(?=.)/))) {
			for (const key of keys) {
				await this.page.keyboard.down(key);
			}
			for (const key of keys.reverse()) {
				await this.page.keyboard.up(key);
			}
		}
	}

	/** Saves the window into the folder that DOT2SEG_SCREENSHOTS names, if that is set. */
	async screenshot(name) {
		if (process.env.DOT2SEG_SCREENSHOTS) {
			await this.page.screenshot({ path: join(process.env.DOT2SEG_SCREENSHOTS, `${name}.png`) });
		}
	}
}

export function assertNear(got, want, slack = 2) {
	const far = Object.keys(want).some((key) => Math.abs(got[key] - want[key]) > slack);
	assert.ok(!far, `${JSON.stringify(got)} is not near ${JSON.stringify(want)}`);
}
