// The playground: joins the editor, the switches and the pictures to the page's buttons.

import { find, showText } from "../../internal/cli/preview/page/dom.js";
import { allDrafts } from "./drafts.js";
import { Drawer } from "./drawer.js";
import { Editor } from "./editor.js";
import { firstExample, Library } from "./library.js";
import { download, pngFile, svgFile } from "./save.js";
import { fromLink, linkTo, recall, remember, type State } from "./state.js";
import { commandOf, Switches } from "./switches.js";

const element = (id: string) => find(document, `#${id}`, HTMLElement);
const button = (id: string) => find(document, `#${id}`, HTMLButtonElement);
const notice = (text: string) => showText(element("notice"), text);
const dotFile = (text: string) => new Blob([text], { type: "text/vnd.graphviz" });

const first = recall() ?? { text: allDrafts()[0]?.text ?? firstExample, settings: {} };
const switches = new Switches(onSwitch);
const editor = new Editor(element("editor"), first.text, onText);
const library = new Library(find(document, "#open", HTMLSelectElement), (text) => editor.open(text));
const drawer: Drawer = new Drawer(editor, switches, () => {
	for (const id of ["save-svg", "save-png", "save-dot"]) {
		button(id).disabled = drawer.current === undefined;
	}
});
const state = (): State => ({ text: editor.text, settings: switches.settings });

function onText(replaced: boolean) {
	const isKept = library.keep(editor.text, replaced);
	notice(isKept ? "" : "This browser cannot store your text. Save it before you leave or open another.");
	window.onbeforeunload = isKept ? null : (event) => event.preventDefault();
	button("forget").disabled = library.draft === undefined;
	remember(state());
	if (replaced) {
		drawer.startAfresh();
	}
	drawer.redraw();
}

function onSwitch() {
	const { style: _, ...others } = switches.settings;
	const set = Object.keys(others).length;
	button("more").textContent = set > 0 ? `Switches (${set})` : "Switches";
	element("command").textContent = commandOf(switches.settings);
	remember(state());
	drawer.redraw(0);
}

function compare(on: boolean) {
	button("compare").ariaPressed = String(on);
	element("theirs").hidden = !on;
	drawer.redraw(0);
}

async function followLink() {
	const linked = await fromLink(location.hash).catch(() => notice("This link is damaged; perhaps it was cut short."));
	if (linked) {
		// A reload must come back to the edits, and not to the link.
		history.replaceState(null, "", location.pathname + location.search);
		switches.settings = linked.settings;
		editor.open(linked.text);
		onSwitch();
	}
}

const link = find(document, "#link", HTMLInputElement);
element("saving").onbeforetoggle = async () => {
	button("copy").textContent = "Copy";
	link.value = "";
	link.value = await linkTo(state());
};
button("copy").onclick = async () => {
	link.select();
	try {
		await navigator.clipboard.writeText(link.value);
		button("copy").textContent = "Copied";
	} catch {
		button("copy").textContent = "Press Ctrl-C";
		link.focus();
	}
};
button("save-text").onclick = () => download("g.gv", dotFile(editor.text));
button("save-dot").onclick = () => drawer.current && download("g.pos.gv", dotFile(drawer.current.dot));
button("save-svg").onclick = () => drawer.current && download("g.svg", svgFile(drawer.current.svg));
button("save-png").onclick = () =>
	pngFile(drawer.current?.svg ?? "").then(
		(png) => download("g.png", png),
		() => notice("This browser cannot make a PNG of the picture. Save the SVG."),
	);
button("forget").onclick = () => {
	library.forget();
	editor.open(firstExample);
};
button("reset").onclick = () => {
	switches.settings = {};
	onSwitch();
};
button("compare").onclick = () => compare(button("compare").ariaPressed !== "true");
const wide = matchMedia("(min-width: 1200px)");
wide.onchange = () => compare(wide.matches);
addEventListener("hashchange", followLink);

switches.settings = first.settings;
onText(true);
onSwitch();
compare(wide.matches);
await followLink();
await drawer.start().catch((reason) => notice(`dot2seg cannot start in this browser: ${reason}`));
