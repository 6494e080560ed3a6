// Talks to eglr, which does all the mathematics. The page knows only pixels, counted from the lower
// left corner of a pane.

/** @typedef {[number, number]} Pixel */
/** @typedef {number[]} Boxes x, y, width and height of each, one after another */
/** @typedef {"variant" | "grader" | "strategy"} Setting */
/** @typedef {"multiple" | "outline" | "tinted" | "solid" | "own" | "marked"} Overlay */

/**
 * @typedef {object} Verdict
 * @property {string} claim
 * @property {"holds" | "fails" | "does not apply" | "due" | "waits"} outcome
 * @property {string} summary
 */

/**
 * @typedef {object} Pane
 * @property {string} grader
 * @property {number} boxes
 * @property {number} functions
 * @property {Verdict[]} verdicts
 * @property {string} witness the claim whose witness is drawn, or ""
 * @property {{level: number, boxes: Boxes}[]} levels
 * @property {Record<Overlay, Boxes>} overlays
 */

/**
 * @typedef {object} Frame all that the page shows
 * @property {number} revision
 * @property {string} name
 * @property {string[]} warnings
 * @property {Record<Setting | "curve" | "format", string[]>} names
 * @property {number[]} degree
 * @property {string} variant
 * @property {string} grader
 * @property {string} strategy
 * @property {boolean} fromMesh
 * @property {boolean} compares
 * @property {boolean} otherMesh whether the second pane has a mesh of its own, not the other grader
 * @property {number} step
 * @property {number} steps
 * @property {number} marks
 * @property {boolean} canUndo
 * @property {boolean} canRedo
 * @property {string} centre
 * @property {number} depth
 * @property {{axis: string, at: string, percent: number}} [slice]
 * @property {{picture: number, pictures: number, title: string, note: string}} [trace]
 * @property {Pane[]} panes
 */

/**
 * @typedef {object} Details of the box under the pointer
 * @property {string} text
 * @property {number} level
 * @property {Boxes} box
 * @property {string} axis along which Algorithm 2 casts its shadow, or ""
 * @property {Boxes} shadow
 * @property {number} count
 * @property {{index: number, knots: string, weight: string, support: Boxes}[]} functions
 */

/** @typedef {{name: string, text: string, warnings: string[]}} Saved */

/**
 * @typedef {{do: "look" | "unmark" | "refine" | "undo" | "redo" | "whole" | "finest"}
 *   | {do: "mark", refine: boolean, pane?: number, at?: Pixel, line?: Pixel[], rectangle?: Pixel[],
 *      curve?: string}
 *   | {do: "step", to: number}
 *   | {do: "choose", degree?: string[]} & Partial<Record<Setting, string>>
 *   | {do: "compare", on?: boolean, with?: string}
 *   | {do: "zoom", at: Pixel, by: number}
 *   | {do: "pan", by: Pixel}
 *   | {do: "slice", axis: string, at?: string, share?: string}
 *   | {do: "witness", claim: string, pane?: number}
 *   | {do: "trace", picture?: number}} Action each is answered by a Frame
 */

export class Refusal extends Error {
  /** @param {string} message @param {boolean} [needsPatch] */
  constructor(message, needsPatch = false) {
    super(message);
    this.needsPatch = needsPatch;
  }
}

/** @param {string} path @param {RequestInit} [options] */
async function request(path, options) {
  const response = await fetch(path, options).catch(() => {
    throw new Refusal("eglr does not answer. Is it still running?");
  });
  if (response.ok) return response;
  const cause = await response.json().catch(() => ({error: response.statusText}));
  throw new Refusal(cause.error, cause.needsPatch);
}

/** @param {string} path @param {BodyInit} body */
async function post(path, body) {
  const headers = {"Content-Type": "application/octet-stream"};
  return (await request(path, {method: "POST", headers, body})).json();
}

/** @param {object} body */
const ask = body => post("act", JSON.stringify(body));

/** @type {(action: Action, size: Pixel) => Promise<Frame>} */
export const act = (action, size) => ask({...action, size});

/** @type {(pane: number, at: Pixel) => Promise<Details | null>} */
export const inspect = (pane, at) => ask({do: "inspect", pane, at});

/** @type {(all: boolean) => Promise<unknown>} the verdicts that are due, or all */
export const decide = all => ask({do: "decide", all});

/** @type {(format?: string) => Promise<Saved>} the mesh; without a format, the steps */
export const save = format => ask({do: "save", format});

/** @type {(name: string) => Promise<Blob>} */
export const example = async name => (await request(name)).blob();

/** @param {string} name @param {Blob} bytes @param {string} [patch] */
export async function open(name, bytes, patch) {
  // The server refuses it too, but a browser that is still sending does not hear why.
  if (bytes.size > 64 * 2 ** 20) {
    throw new Refusal(`${name}: this is above 64 MB; open it with eglr explore FILE`);
  }
  await post(`open?${new URLSearchParams(patch ? {name, patch} : {name})}`, bytes);
}
