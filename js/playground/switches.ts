import type { LayoutOptions } from "dot2seg";
import { find, make } from "../../internal/cli/preview/page/dom.js";
import { switches } from "../dot2seg/generated/catalog.json";
import type { Settings } from "./state.js";

type Switch = (typeof switches)[number];

interface Control {
	element: HTMLElement;
	get(): string;
	set(value: string): void;
}

/** These are listed first. */
const leading = ["fit", "wrap", "keep", "fill", "show", "ignore"];
const ownHelp: Record<string, string> = {
	ignore: "what to leave out of the layout",
	keep: "start each drawing from the one before, so that an edit moves little",
};

function controlFor({ flag, arg, choices }: Switch): Control {
	if (arg === "" || flag === "keep") {
		const element = make("input", { type: "checkbox" });
		const set = (value: string) => {
			element.checked = value === "true";
		};
		return { element, get: () => (element.checked ? "true" : ""), set };
	}
	if (arg === "LIST") {
		const boxes = choices.filter((word) => word !== "none").map((value) => make("input", { type: "checkbox", value }));
		const labels = boxes.map((box) => make("label", {}, box, box.value));
		const set = (value: string) => {
			for (const box of boxes) {
				box.checked = value.split(",").includes(box.value);
			}
		};
		const get = () => boxes.flatMap((box) => (box.checked ? box.value : [])).join(",");
		return { element: make("div", { role: "group" }, ...labels), get, set };
	}
	const element =
		choices.length > 0
			? make("select", {}, new Option("as written", ""), ...choices.map((choice) => new Option(choice)))
			: make("input", { placeholder: arg.toLowerCase(), autocapitalize: "off", spellcheck: false });
	const set = (value: string) => {
		element.value = value;
	};
	return { element, get: () => element.value.trim(), set };
}

/** Switches has a control for each layout flag of the command. */
export class Switches {
	#controls = new Map<Switch, Control>();

	constructor(onChange: () => void) {
		const rank = ({ flag }: Switch) => [...leading, flag].indexOf(flag);
		for (const each of switches.toSorted((a, b) => rank(a) - rank(b))) {
			const control = controlFor(each);
			const id = `switch-${each.flag}`;
			this.#controls.set(each, control);
			Object.assign(control.element, { id, ariaLabel: each.flag, onchange: onChange });
			if (each.flag === "style") {
				find(document, "#style", HTMLElement).append(control.element);
			} else {
				const help = make("small", {}, ownHelp[each.flag] ?? each.help);
				find(document, "#rows", HTMLElement).append(make("label", { htmlFor: id }, each.flag), control.element, help);
			}
		}
	}

	get settings(): Settings {
		return Object.fromEntries([...this.#controls].map(([{ flag }, c]) => [flag, c.get()]).filter(([, value]) => value));
	}

	set settings(settings: Settings) {
		for (const [{ flag }, control] of this.#controls) {
			control.set(String(settings[flag] ?? ""));
		}
	}
}

/** The package takes each option as the text of its flag too. Earlier is the DOT of the last drawing. */
export function optionsOf(settings: Settings, earlier: string): LayoutOptions {
	const options = Object.fromEntries(switches.map(({ flag, option }) => [option, settings[flag]]));
	return { ...options, keep: settings.keep ? earlier : undefined };
}

export function commandOf(settings: Settings): string {
	const quoted = (value: string) => (/^[\w.,-]+$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`);
	const flags = switches
		.filter(({ flag }) => settings[flag])
		.map(({ flag, arg }) => {
			const value = flag === "keep" ? "g.pos.gv" : quoted(settings[flag] ?? "");
			return arg === "" ? `--${flag}` : `--${flag}=${value}`;
		});
	return ["dot2seg", ...flags, "-o g.svg g.gv"].join(" ");
}

/** Rewrites the flags that a message names as this page's switches. */
export function inPageWords(message: string): string {
	return message
		.replace(/; see --help/g, "")
		.replace(/(?<=^|[\s(])--([a-z][a-z-]*)(?:[ =]([\w,-]*\w))?/g, (whole, name: string, next?: string) => {
			const known = switches.find(({ flag }) => flag === name);
			if (known === undefined) {
				return whole;
			}
			const isValue = next?.split(",").every((word) => (known.choices as string[]).includes(word) || /^\d/.test(word));
			return isValue ? `the switch “${name}: ${next}”` : `the switch “${name}”${whole.slice(name.length + 2)}`;
		});
}
