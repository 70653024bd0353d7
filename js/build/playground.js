// Builds the playground from the built package, into the folder that is its argument.

import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";

const site = process.argv[2] ?? "";
const { metafile } = await build({
	entryPoints: ["playground/main.ts", "playground/worker.ts", "playground/style.css"],
	outdir: site,
	bundle: true,
	minify: true,
	metafile: true,
	format: "esm",
	target: "es2022",
	alias: { dot2seg: "./dot2seg/dist/index.js" },
});
const copied = [
	"playground/index.html",
	"dot2seg/dist/dot2seg.wasm",
	"../internal/cli/preview/page/icon.svg",
	"../LICENSE",
];
for (const path of copied) {
	copyFileSync(path, join(site, basename(path)));
}

let terms = readFileSync("dot2seg/dist/THIRD-PARTY-LICENSES", "utf8");
const bundled = Object.keys(metafile.inputs).flatMap((path) => /^node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
for (const folder of [...new Set(bundled)].sort()) {
	const { name, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
	const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
	terms += `\n== ${name}\n\n${file ? readFileSync(join(folder, file), "utf8") : `Under the ${license} licence.\n`}`;
}
writeFileSync(join(site, "THIRD-PARTY-LICENSES"), terms);
