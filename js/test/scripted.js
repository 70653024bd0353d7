import assert from "node:assert/strict";

/** Has each way by which a graph's text could become script, which would set window.ran. Other is a test's server. */
export const scriptedGraph = (other) => String.raw`digraph "<script>ran=1</script>" {
	stylesheet="${other}style.css"; id="status"; class="problem"; comment="--><script>ran=1</script>"
	link [URL="javascript:ran=1", target="_self"]
	spaced [href=" JaVa&#x53;cript:ran=1"]
	data [URL="data:text/html,<script>opener.ran=1</script>"]
	tip [tooltip="\" onmouseover=\"ran=1"]
	named [id="x\" onclick=\"ran=1", class="x\" onclick=\"ran=1"]
	font [fontname="x\" onmouseover=\"ran=1\" x=\""]
	tag [fontname="x\"><image href=\"missing\" onerror=\"ran=1\"/><set attributeName=\"href\" to=\"javascript:ran=1\"/><text a=\""]
	paint [fontname="x\" fill=\"url(${other}paint.svg)\" style=\"background:url(${other}back.png)"]
	table [label=<<table><tr><td href="javascript:ran=1" title="&lt;img src=x onerror=ran=1&gt;">cell</td></tr></table>>]
	text [label="<img src=x onerror=ran=1>"]
	remote [image="${other}image.png"]
	sound [URL="${other}page.html", tooltip="a sound link"]
	link -> spaced [label=wire, URL="javascript:ran=1"]
}`;

/** Waits for the picture of that graph, and clicks on each of its traps. */
export async function checkNothingRuns(tab, picture, other) {
	await tab.sees(`${picture} text`, "<img src=x onerror=ran=1>");
	for (const label of "link spaced data tip named font tag paint cell wire".split(" ")) {
		await tab.click(`${picture} text`, label);
		await tab.press("Escape");
	}
	assert.equal(await tab.page.evaluate(() => "ran" in window), false);
	const live = await tab.page.$$eval(`${picture} *`, (all) =>
		all
			.flatMap((e) => [...e.attributes])
			.filter((a) => a.name !== "font-family") // it holds the trap as a name, and fetches nothing
			.flatMap((a) => (/^on|href|style/.test(a.name) || a.value.includes("url(") ? a.value : [])),
	);
	assert.deepEqual(live, [`${other.url}page.html`]);
	assert.deepEqual(await tab.texts(`${picture} :is(script, set, style, img, foreignObject)`), []);
	assert.deepEqual(other.asked, []);
}
