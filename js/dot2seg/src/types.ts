import type { Flags } from "../generated/flags.js";

/** DOT text, or the bytes of a file. Only its first graph is drawn. */
export type Source = string | Uint8Array;

export type Attributes = Record<string, string | number | boolean>;

export interface LayoutOptions extends Flags {
	/** The DOT of an earlier drawing to start from, or true for the pos in the source. */
	keep?: string | boolean;
	/** As the command's -G. */
	graphAttributes?: Attributes;
	/** As the command's -N. */
	nodeAttributes?: Attributes;
	/** As the command's -E. */
	edgeAttributes?: Attributes;
}

export interface RenderOptions extends LayoutOptions {
	/** Makes the picture follow a light or dark page, which it knows by the colour of the text round it. */
	adaptive?: boolean;
	/** What a screen reader says. The default is the graph's tooltip or label, or else its edges. */
	alt?: string;
	/** Starts each id in the SVG. The default is a digest of the picture. */
	id?: string;
}

/** In points from the lower left corner of the page, as in DOT. */
export interface Point {
	x: number;
	y: number;
}

export interface Box {
	min: Point;
	max: Point;
}

/** Where everything is drawn, as the field picture of the command's --json. A label is given by its centre. */
export interface Drawing {
	width: number;
	height: number;
	label?: Point;
	nodes: { name: string; box: Box; xlabel?: Point; invisible?: boolean }[];
	edges: {
		tail: string;
		head: string;
		/** The 3k+1 control points of k cubic Bézier pieces. */
		curve: Point[];
		tail_tip?: Point;
		head_tip?: Point;
		label?: Point;
		xlabel?: Point;
		tail_label?: Point;
		head_label?: Point;
		invisible?: boolean;
	}[];
	clusters: { name: string; box: Box; label?: Point; invisible?: boolean }[];
	/** In a floor plan, the corners of each node's room, clockwise. */
	rooms?: Point[][];
}

/** Line and column count from 1, and are 0 where there is no place. */
export interface Remark {
	message: string;
	line: number;
	column: number;
}

export interface Warning extends Remark {
	/** Marks a remark on the drawing, rather than on something wrong in the source. */
	note: boolean;
}

export interface Layout {
	/** DOT with positions, which neato -n2 renders unmoved. */
	dot: string;
	drawing: Drawing;
	style: NonNullable<Flags["style"]>;
	crossings: number;
	bends: number;
	warnings: Warning[];
}

/** A node's name and its centre. */
export interface Place extends Point {
	name: string;
}

/** What is joined to what. The attributes data-node and data-edge in the SVG are indices into it. */
export interface Outline {
	directed: boolean;
	nodes: Place[];
	edges: { tail: number; head: number }[];
}

export interface Picture {
	/** One line that is both a file and fit to stand in HTML. It holds no script. */
	svg: string;
	outline: Outline;
	warnings: Warning[];
}

/** What the command writes with --json. */
export type Report = Record<string, unknown>;
