// Draws what the server has laid out in pixels.

/** @typedef {import("./server.js").Boxes} Boxes */
/** @typedef {import("./server.js").Pixel} Pixel */
/** @typedef {{fill?: string, line?: string, width?: number}} Style */

const INK = "#1d3145";
const SHADES = [[252, 249, 236], [219, 238, 208], [150, 211, 198], [84, 166, 203], [52, 104, 178]];
const RED = {fill: "#e0313f77", line: "#c4202f", width: 2};
const AMBER = {fill: "#f5b02e77", line: "#c98400"};
const PURPLE = {line: "#7440b8", width: 1.5};

/** @type {[import("./server.js").Overlay, Style][]} from back to front */
const OVERLAYS = [
  ["multiple", {line: INK, width: 2}],
  ["own", {fill: "#0a84ff55"}],
  ["outline", PURPLE],
  ["tinted", AMBER],
  ["solid", RED],
  ["marked", RED],
];

/**
 * From cream through green to blue, as in eglr's pictures.
 * @param {number} share
 */
function shade(share) {
  const position = Math.min(share, 1) * (SHADES.length - 1);
  const stop = Math.min(Math.floor(position), SHADES.length - 2);
  const mixed = SHADES[stop].map((low, k) => low + (SHADES[stop + 1][k] - low) * (position - stop));
  return `rgb(${mixed.map(Math.round)})`;
}

/** @param {Boxes} boxes @param {(x: number, y: number, w: number, h: number) => void} visit */
function forEachBox(boxes, visit) {
  for (let i = 0; i < boxes.length; i += 4) {
    visit(boxes[i], boxes[i + 1], boxes[i + 2], boxes[i + 3]);
  }
}

/**
 * Empties the canvas, and turns y upwards.
 * @param {HTMLCanvasElement} canvas @param {Pixel} size
 */
function blank(canvas, size) {
  [canvas.width, canvas.height] = size;
  const pen = canvas.getContext("2d");
  if (!pen) throw new Error("this browser cannot draw");
  pen.setTransform(1, 0, 0, -1, 0, size[1]);
  return pen;
}

/** @param {CanvasRenderingContext2D} pen @param {Boxes} boxes @param {Style} style */
function draw(pen, boxes, {fill, line, width = 1}) {
  if (fill) {
    pen.fillStyle = fill;
    forEachBox(boxes, (x, y, w, h) => pen.fillRect(x, y, w, h));
  }
  if (line) {
    pen.strokeStyle = line;
    pen.lineWidth = width * devicePixelRatio;
    forEachBox(boxes, (x, y, w, h) => pen.strokeRect(x + 0.5, y + 0.5, w || 0.01, h || 0.01));
  }
}

/**
 * The shades span the levels that can be made out, so they serve at any depth.
 * @param {import("./server.js").Pane[]} panes
 */
export function shadingOf(panes) {
  const levels = panes.flatMap(pane => pane.levels);
  const clear = levels.filter(({boxes}) => boxes.some((length, i) => i % 4 > 1 && length > 1));
  const numbers = (clear.length > 0 ? clear : levels).map(({level}) => level);
  const [low, high] = [Math.min(...numbers), Math.max(...numbers)];
  // A dark ground would muddy the highlights.
  const isPale = panes.some(({overlays}) => overlays.solid.length + overlays.outline.length > 0);
  const darkness = (isPale ? 0.45 : 0.8) / Math.max(high - low, 3);
  return {low, high, of: (/** @type {number} */ level) => shade(darkness * (level - low))};
}

/**
 * @param {HTMLCanvasElement} canvas @param {Pixel} size @param {import("./server.js").Pane} pane
 * @param {ReturnType<typeof shadingOf>} shading
 */
export function paintMesh(canvas, size, pane, shading) {
  const pen = blank(canvas, size);
  for (const {level, boxes} of pane.levels) {
    pen.fillStyle = shading.of(Math.max(level, shading.low));
    forEachBox(boxes, (x, y, w, h) => pen.fillRect(x, y, w || 1, h || 1));
  }
  pen.fillStyle = INK;
  for (const {boxes} of pane.levels) {
    // Lines fade as boxes shrink, or fine parts would be solid ink.
    forEachBox(boxes, (x, y, w, h) => {
      pen.globalAlpha = Math.min(0.75, 0.12 + Math.min(w, h) / 24);
      pen.fillRect(x, y, w, 1);
      pen.fillRect(x, y + 1, 1, Math.max(h - 1, 0));
    });
  }
  pen.globalAlpha = 1;
  for (const [name, style] of OVERLAYS) draw(pen, pane.overlays[name], style);
}

/** @param {HTMLCanvasElement} canvas @param {ReturnType<typeof shadingOf>} shading */
export function paintLegend(canvas, {low, high, of}) {
  const pen = blank(canvas, [canvas.width, 1]);
  for (let x = 0; x < canvas.width; ++x) {
    draw(pen, [x, 0, 1, 1], {fill: of(low + Math.floor((high - low + 1) * x / canvas.width))});
  }
}

/**
 * @param {HTMLCanvasElement} canvas @param {Pixel} size
 * @param {import("./server.js").Details | null} details @param {Boxes} [chosen] one support
 */
export function paintDetails(canvas, size, details, chosen = []) {
  const pen = blank(canvas, size);
  if (!details) return;
  const supports = details.functions.flatMap(({support}) => support);
  // One veil over all the supports, however they overlap, lets the colours stand out.
  forEachBox(supports, (x, y, w, h) => pen.rect(x, y, w, h));
  pen.fillStyle = "#f7f0ff99";
  pen.fill();
  draw(pen, details.shadow, {...AMBER, fill: "#f5b02eaa"});
  draw(pen, supports, {line: "#7440b8bb"});
  draw(pen, chosen, {...PURPLE, fill: "#7440b844", width: 3});
  draw(pen, details.box, {fill: "#1d314533", line: INK, width: 2});
}

/**
 * @param {HTMLCanvasElement} canvas @param {Pixel} size @param {string} tool
 * @param {Pixel} from @param {Pixel} to
 */
export function paintDrag(canvas, size, tool, from, to) {
  const pen = blank(canvas, size);
  if (tool === "rectangle") {
    draw(pen, [...from, to[0] - from[0], to[1] - from[1]], RED);
    return;
  }
  pen.strokeStyle = RED.line;
  pen.lineWidth = RED.width * devicePixelRatio;
  pen.moveTo(...from);
  pen.lineTo(...to);
  pen.stroke();
}
