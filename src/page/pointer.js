// Clicks, drags and the wheel.

import {find, input} from "./elements.js";
import {paintDrag} from "./paint.js";
import {enqueue} from "./queue.js";
import {frame, panes, perform, point, send, size} from "./view.js";

/** @typedef {import("./server.js").Pixel} Pixel */

// What the user has done since the last request of its kind.
let zoomed = 1;
/** @type {Pixel} */
let panned = [0, 0];
/** Whether a box's details stay when the pointer moves on. */
let isHeld = false;

/** @param {Pixel} at @param {number} factor */
export function zoom(at, factor) {
  zoomed *= factor;
  enqueue(async () => {
    const by = zoomed;
    zoomed = 1;
    await perform({do: "zoom", at, by});
  }, "zoom");
}

/** @param {Pixel} from @param {Pixel} to */
function pan(from, to) {
  panned = [panned[0] + to[0] - from[0], panned[1] + to[1] - from[1]];
  enqueue(async () => {
    const by = panned;
    panned = [0, 0];
    await perform({do: "pan", by});
  }, "pan");
}

export function release() {
  isHeld = false;
  point(null);
}

/** @param {number} pane */
export function listenTo(pane) {
  const {paper, glass} = panes[pane];
  /** @type {{tool: string, from: Pixel, last: Pixel, hasMoved: boolean} | null} */
  let drag = null;

  /** @param {MouseEvent} event @returns {Pixel} */
  const pixelOf = event => {
    const {left, bottom} = paper.getBoundingClientRect();
    return [
      Math.floor((event.clientX - left) * devicePixelRatio),
      Math.floor((bottom - event.clientY) * devicePixelRatio),
    ];
  };

  paper.onpointerdown = event => {
    const marks = event.button === 0 && !(frame && frame.trace);
    const tool = marks ? find("[name=tool]:checked", HTMLInputElement).value : "look";
    drag = {tool, from: pixelOf(event), last: pixelOf(event), hasMoved: false};
    paper.setPointerCapture(event.pointerId);
  };

  paper.onpointermove = event => {
    const at = pixelOf(event);
    if (!drag) {
      if (!isHeld) point({pane, at});
      return;
    }
    if (!drag.hasMoved) {
      if (Math.hypot(at[0] - drag.from[0], at[1] - drag.from[1]) < 5 * devicePixelRatio) return;
      drag.hasMoved = true;
      release();
    }
    if (drag.tool === "look") {
      pan(drag.last, at);
    } else {
      paintDrag(glass, size(), drag.tool, drag.from, at);
    }
    drag.last = at;
  };

  paper.onpointerup = event => {
    if (!drag) return;
    const {tool, from, last, hasMoved} = drag;
    drag = null;
    const refine = input("at-once").checked && !event.shiftKey;
    if (tool !== "look") {
      release();
      send({do: "mark", pane, refine, ...hasMoved ? {[tool]: [from, last]} : {at: from}});
    } else if (!hasMoved) {
      isHeld = !isHeld;
      point({pane, at: from});
    }
  };

  paper.onpointercancel = () => {
    drag = null;
    release();
  };
  paper.onpointerleave = () => isHeld || point(null);
  paper.oncontextmenu = event => event.preventDefault();

  paper.addEventListener("wheel", event => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 40);
    release();
    zoom(pixelOf(event), 2 ** (-pixels / (event.ctrlKey ? 60 : 240)));
  }, {passive: false});
}
