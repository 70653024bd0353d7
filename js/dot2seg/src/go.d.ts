/** Go's wasm_exec.js, which the build wraps so that it sees the given object as the global one. */
declare module "go-runtime" {
	export function defineGo(scope: object): new () => {
		importObject: WebAssembly.Imports;
		run(instance: WebAssembly.Instance): Promise<void>;
	};
}
