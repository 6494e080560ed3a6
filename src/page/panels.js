// Shows a frame in the controls and the text around the panes.

import {button, element, input, make, select} from "./elements.js";

/** @typedef {import("./server.js").Frame} Frame */

/** @type {import("./server.js").Setting[]} */
export const SETTINGS = ["strategy", "variant", "grader"];

/** @type {Record<string, string>} */
const MEANINGS = {
  "basis": "The functions and weights are those that knot insertion gives",
  "no-spurious-lines": "Every meshline lies in some function's own knot grid",
  "n2s": "No function is nested in another",
  "cover": "Every box lies in just as many supports as a polynomial has coefficients",
  "partition-of-unity": "The unweighted functions sum to 1",
  "local-independence": "On every box the functions have full rank",
  "independence": "The functions are linearly independent",
  "dimension": "The functions span the whole spline space",
  "a1": "No box is too thin",
  "a2": "Neighbours are of like size",
  "nesting": "The boxes are the leaves of a nested tree",
};

const OUTCOMES = {"holds": "✓ holds", "does not apply": "n/a", "due": "…", "waits": "open"};

/** @param {number} count @param {string} one @param {string} [many] */
const counted = (count, one, many = `${one}s`) =>
  `${count.toLocaleString("en")} ${count === 1 ? one : many}`;

/** @param {Frame} frame @param {number} side */
const titleOf = ({otherMesh, panes}, side) =>
  (otherMesh ? side === 0 : panes[side].grader === "printed") ? "printed" : "repaired";

/** @param {Frame} frame @param {number} side */
export function captionOf(frame, side) {
  const pane = frame.panes[side];
  const counts = `${counted(pane.boxes, "box", "boxes")}, ${counted(pane.functions, "function")}`;
  if (frame.trace) return [`Step ${frame.step}, under the grader ${pane.grader}`];
  if (frame.compares) return [make("b", `${titleOf(frame, side)}: `), counts];
  if (!frame.slice) return [counts];
  const [across, up] = "xyz".replace(frame.slice.axis, "");
  return [`${counts}; ${across} to the right, ${up} upwards`];
}

/** @param {string} id @param {string[]} names @param {string} [heading] */
function offer(id, names, heading) {
  const menu = select(id);
  if (menu.length > 0) return;
  if (heading) menu.add(new Option(heading, ""));
  for (const name of names) menu.add(new Option(name));
}

/**
 * Leaves alone what the user is typing or sliding.
 * @param {string} id @param {unknown} value
 */
function fill(id, value) {
  if (!input(id).matches(":active, [data-typing]")) input(id).value = String(value);
}

/** @param {Frame} frame */
function showMethod(frame) {
  for (const axis of [0, 1, 2]) {
    const field = input(`degree-${axis}`);
    field.hidden = axis >= frame.degree.length;
    field.disabled = frame.fromMesh;
    field.title = frame.fromMesh ? "A saved mesh keeps its degree" : "";
    fill(field.id, frame.degree[axis] || "");
  }
  for (const setting of SETTINGS) {
    offer(setting, frame.names[setting]);
    select(setting).value = frame[setting];
  }
  select("grader").disabled = frame.strategy !== "eg";
  input("compare").checked = frame.compares;
  input("compare").disabled = frame.strategy !== "eg" && !frame.compares;
}

/** @param {Frame} frame */
function showBars({marks, step, steps, slice, trace, ...frame}) {
  offer("curve", frame.names.curve, "Along…");
  offer("format", frame.names.format, "Save mesh as…");
  button("refine").textContent = marks > 0 || step === 0 ? "Refine" : "Again";
  button("refine").disabled = marks === 0 && step === 0;
  button("undo").disabled = !frame.canUndo;
  button("redo").disabled = !frame.canRedo;
  element("place").replaceChildren(
    "zoom 2", make("sup", String(frame.depth)), ` at (${frame.centre.replace(/about /g, "≈")})`);

  element("timeline").hidden = Boolean(trace);
  element("step-text").textContent = `step ${step} of ${steps}`;
  input("step").max = String(steps);
  input("step").disabled = steps === 0;
  fill("step", step);
  button("trace").disabled = step === 0 || Boolean(slice) || frame.strategy !== "eg";

  element("slicing").hidden = !slice;
  if (slice) {
    select("axis").value = slice.axis;
    fill("at", slice.at);
    const share = input("share");
    if (document.activeElement !== share) fill("share", slice.percent / 100 * Number(share.max));
  }
  element("tracing").hidden = !trace;
  if (trace) {
    element("trace-title").textContent = trace.title;
    element("trace-note").textContent = trace.note;
    element("trace-count").textContent = `${trace.picture + 1} / ${trace.pictures}`;
    button("earlier").disabled = trace.picture === 0;
    button("later").disabled = trace.picture + 1 === trace.pictures;
  }
}

/** @param {import("./server.js").Pane} pane @param {number} side @param {number} row */
function verdictCell(pane, side, row) {
  const {claim, outcome, summary} = pane.verdicts[row];
  const cell = make("td");
  cell.dataset.outcome = outcome;
  cell.title = summary;
  if (outcome === "fails") {
    const witness = make("button", "✗ fails");
    Object.assign(witness.dataset, {claim, pane: side});
    witness.setAttribute("aria-pressed", String(claim === pane.witness));
    cell.append(witness);
  } else {
    cell.append(OUTCOMES[outcome]);
  }
  return cell;
}

/** @param {Frame} frame */
function showVerdicts(frame) {
  const {panes} = frame;
  const rows = panes[0].verdicts.map(({claim}, row) => {
    const name = Object.assign(make("th", claim), {title: MEANINGS[claim] || ""});
    const cells = panes.map((pane, side) => verdictCell(pane, side, row));
    return Object.assign(make("tr", name, ...cells), {id: `claim-${claim}`});
  });
  if (panes.length > 1) {
    const titles = panes.map((_, side) => make("td", titleOf(frame, side)));
    rows.unshift(make("tr", make("th"), ...titles));
  }
  element("verdicts").replaceChildren(...rows);
  element("blue").hidden = panes.every(({overlays}) => overlays.own.length === 0);
  button("decide").hidden = !hasOutcome(panes, "waits");
  element("witnesses").replaceChildren(...panes.flatMap(pane => pane.verdicts
    .filter(({claim}) => claim === pane.witness)
    .map(({claim, summary}) => make("p", make("b", `${claim}: `), summary))));
}

/** @param {import("./server.js").Pane[]} panes @param {string} wanted */
export const hasOutcome = (panes, wanted) =>
  panes.some(pane => pane.verdicts.some(({outcome}) => outcome === wanted));

/** @param {Frame} frame */
export function showPanels(frame) {
  document.title = frame.name ? `${frame.name} – eglr` : "eglr";
  element("name").textContent = frame.name;
  element("warnings").replaceChildren(...frame.warnings.map(text => make("p", text)));
  showMethod(frame);
  showBars(frame);
  showVerdicts(frame);
}

/**
 * @param {import("./server.js").Details | null} details
 * @param {(support: number[]) => void} onPoint is told of the function under the pointer
 */
export function showDetails(details, onPoint) {
  element("hint").hidden = Boolean(details);
  element("box").replaceChildren();
  element("functions").replaceChildren();
  if (!details) return;
  const {text, level, axis, count, functions} = details;
  const listed = functions.length < count ? `; here are the first ${functions.length}` : "";
  const isAcross = !element("slicing").hidden && axis === select("axis").value;
  const unseen = isAcross ? ", which this slice does not show" : "";
  element("box").append(
    make("p", make("b", text), `, level ${level}`),
    make("p", `Amber: its shadow along ${axis || "both axes"}${unseen}.`),
    make("p", `Purple: the supports of its ${counted(count, "function")}${listed}.`));
  for (const {index, knots, weight, support} of functions) {
    const item = make("li", `#${index} ${knots}${weight === "1" ? "" : `, weight ${weight}`}`);
    item.onpointerenter = () => onPoint(support);
    item.onpointerleave = () => onPoint([]);
    element("functions").append(item);
  }
}

/** @param {string} text an error or a warning; "" for none */
export function tell(text) {
  element("message").textContent = text;
  element("message").hidden = !text;
}
