import { make } from "../../internal/cli/preview/page/dom.js";

export function download(name: string, content: Blob): void {
	const href = URL.createObjectURL(content);
	make("a", { href, download: name }).click();
	setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function svgFile(svg: string): Blob {
	return new Blob([`${svg}\n`], { type: "image/svg+xml" });
}

/** The largest canvas that every browser makes. */
const most = { side: 16_384, pixels: 16_000_000 };

/** Paints a picture at twice its size, or as large as a canvas can be. */
export async function pngFile(svg: string): Promise<Blob> {
	const image = make("img", { src: URL.createObjectURL(svgFile(svg)) });
	try {
		await image.decode();
		const { naturalWidth: width, naturalHeight: height } = image;
		const scale = Math.min(2, most.side / Math.max(width, height), Math.sqrt(most.pixels / (width * height)));
		const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
		canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
		return await canvas.convertToBlob();
	} finally {
		URL.revokeObjectURL(image.src);
	}
}
