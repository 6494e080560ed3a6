// Keeps the panes and the panels in step with the server.

import {element, find} from "./elements.js";
import {paintDetails, paintLegend, paintMesh, shadingOf} from "./paint.js";
import {captionOf, hasOutcome, showDetails, showPanels, tell} from "./panels.js";
import {enqueue, watch} from "./queue.js";
import * as server from "./server.js";

/** @typedef {import("./server.js").Pixel} Pixel */
/** @typedef {{pane: number, at: Pixel} | null} Place */

export const panes = [0, 1].map(() => {
  const copy = document.importNode(find("#pane", HTMLTemplateElement).content, true);
  const figure = find("figure", HTMLElement, copy);
  element("panes").append(figure);
  return {
    figure,
    caption: find("figcaption", HTMLElement, figure),
    paper: find(".paper", HTMLElement, figure),
    mesh: find("canvas", HTMLCanvasElement, figure),
    glass: find("canvas + canvas", HTMLCanvasElement, figure),
  };
});
panes[1].figure.hidden = true;

/** @type {server.Frame | undefined} */
export let frame;
/** @type {Place} */
let pointed = null;
/** @type {Set<number>} the revisions whose verdicts are being decided */
const deciding = new Set();
/** @type {number | undefined} one on which deciding ended in an error */
let undecidable;
/** @type {{revision: number, claim: string} | null} */
let awaited = null;

/** @returns {Pixel} */
export function size() {
  const {clientWidth, clientHeight} = panes[0].paper;
  const scaled = (/** @type {number} */ length) => Math.round(length * devicePixelRatio) || 1;
  return [scaled(clientWidth), scaled(clientHeight)];
}

async function inspect() {
  const wanted = pointed;
  const isShown = wanted && !panes[wanted.pane].figure.hidden;
  const details = wanted && isShown ? await server.inspect(wanted.pane, wanted.at) : null;
  const paint = (/** @type {number[]} */ chosen) => panes.forEach(({glass}, side) => {
    paintDetails(glass, size(), pointed && side === pointed.pane ? details : null, chosen);
  });
  if (wanted) paint([]);
  showDetails(details, paint);
}

/**
 * Shows the details of the box at that pixel, or none.
 * @param {Place} place
 */
export function point(place) {
  pointed = place;
  if (!place) for (const {glass} of panes) paintDetails(glass, size(), null);
  enqueue(inspect, "inspect");
}

/**
 * Verdicts may take long, so they are decided beside the queue.
 * @param {boolean} all
 */
export async function decide(all) {
  if (!frame) return;
  const {revision} = frame;
  deciding.add(revision);
  try {
    await server.decide(all);
  } catch (error) {
    undecidable = revision;
    throw error;
  } finally {
    deciding.delete(revision);
    look();
  }
}

/** @param {server.Frame} shown @param {Pixel} drawnSize */
function show(shown, drawnSize) {
  frame = shown;
  showPanels(shown);
  const shading = shadingOf(shown.panes);
  paintLegend(find("#legend", HTMLCanvasElement), shading);
  const {low, high} = shading;
  element("levels").textContent = low === high ? `level ${low}` : `levels ${low} to ${high}`;
  panes.forEach(({figure, caption, mesh}, side) => {
    const pane = shown.panes[side];
    figure.hidden = !pane;
    if (!pane) return;
    caption.replaceChildren(...captionOf(shown, side));
    paintMesh(mesh, drawnSize, pane, shading);
  });
  if (String(size()) !== String(drawnSize)) look();
  if (pointed) point(pointed);
  if (awaited && awaited.revision === shown.revision && !hasOutcome(shown.panes, "due")) {
    send({do: "witness", claim: awaited.claim});
    awaited = null;
  }
  // With two at once, one long check does not hold up the next mesh.
  const mayDecide = deciding.size < 2 && !deciding.has(shown.revision);
  if (mayDecide && shown.revision !== undecidable && hasOutcome(shown.panes, "due")) {
    watch(() => decide(false));
  }
}

/** @param {string} claim */
export function showWitnessOnceDecided(claim) {
  awaited = frame ? {revision: frame.revision, claim} : null;
}

/**
 * For work that is in the queue already.
 * @param {server.Action} action
 */
export async function perform(action) {
  const drawnSize = size();
  try {
    show(await server.act(action, drawnSize), drawnSize);
  } catch (error) {
    // The controls go back to what is true.
    if (frame) showPanels(frame);
    throw error;
  }
}

/** @param {server.Action} action @param {string} [kind] see enqueue() */
export function send(action, kind) {
  tell("");
  enqueue(() => perform(action), kind);
}

export function look() {
  enqueue(() => perform({do: "look"}), "look");
}
