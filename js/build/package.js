// Builds the package into dot2seg/dist. internal/dev/playground runs it, once it has filled dot2seg/generated.

import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync, rmSync } from "node:fs";
import { build } from "esbuild";

/**
 * Go's runtime sets and reads globals, which would clash with any other Go program in the page.
 * @type {import("esbuild").Plugin}
 */
const goRuntime = {
	name: "go-runtime",
	setup(bundler) {
		bundler.onResolve({ filter: /^go-runtime$/ }, ({ path }) => ({ path, namespace: "go" }));
		bundler.onLoad({ filter: /./, namespace: "go" }, () => ({
			contents: `export function defineGo(globalThis) {
				const fs = { writeSync: (fd, bytes) => globalThis.fs.writeSync(fd, bytes) };
				${readFileSync("dot2seg/generated/wasm_exec.js", "utf8")};
				return globalThis.Go;
			}`,
		}));
	},
};

rmSync("dot2seg/dist", { recursive: true, force: true });
await build({
	entryPoints: ["index", "markdown-it", "remark"].map((name) => `dot2seg/src/${name}.ts`),
	outdir: "dot2seg/dist",
	bundle: true,
	splitting: true,
	format: "esm",
	target: "es2022",
	external: Object.keys(JSON.parse(readFileSync("dot2seg/package.json", "utf8")).dependencies),
	plugins: [goRuntime],
});
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "dot2seg"], { stdio: "inherit" });
for (const name of ["dot2seg.wasm", "THIRD-PARTY-LICENSES"]) {
	copyFileSync(`dot2seg/generated/${name}`, `dot2seg/dist/${name}`);
}
copyFileSync("../LICENSE", "dot2seg/LICENSE");
