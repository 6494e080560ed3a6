// Ties the controls and the keys to their actions.

import {button, element, input, select} from "./elements.js";
import {open, openExample, save} from "./files.js";
import {SETTINGS, tell} from "./panels.js";
import {listenTo, release, zoom} from "./pointer.js";
import {enqueue, watch} from "./queue.js";
import {decide, frame, look, panes, perform, send, size} from "./view.js";

/** @param {number} factor */
const zoomAtCentre = factor => zoom([size()[0] >> 1, size()[1] >> 1], factor);

/** @param {number} by */
function turnPicture(by) {
  enqueue(async () => {
    if (!frame || !frame.trace) return;
    const picture = frame.trace.picture + by;
    if (picture >= 0 && picture < frame.trace.pictures) await perform({do: "trace", picture});
  });
}

/** @param {number[]} degree */
const startAfresh = degree => open("", new Blob([JSON.stringify({degree, steps: []})]));

/** @type {Record<string, () => void>} */
const BUTTONS = {
  "new-square": () => startAfresh([2, 2]),
  "new-cube": () => startAfresh([2, 2, 2]),
  "open": () => input("file").click(),
  "save-steps": () => save(),
  "refine": () => send({do: "refine"}),
  "undo": () => send({do: "undo"}),
  "redo": () => send({do: "redo"}),
  "zoom-in": () => zoomAtCentre(2),
  "zoom-out": () => zoomAtCentre(1 / 2),
  "finest": () => send({do: "finest"}),
  "whole": () => send({do: "whole"}),
  "trace": () => send({do: "trace", picture: 0}),
  "earlier": () => turnPicture(-1),
  "later": () => turnPicture(1),
  "close-trace": () => send({do: "trace"}),
  "decide": () => {
    button("decide").disabled = true;
    watch(() => decide(true)).then(() => button("decide").disabled = false);
  },
  "message": () => tell(""),
};
for (const [id, press] of Object.entries(BUTTONS)) element(id).onclick = press;
for (const each of document.querySelectorAll("button")) {
  if (each.dataset.example) each.onclick = () => openExample(each.dataset);
}
element("verdicts").onclick = ({target}) => {
  if (!(target instanceof HTMLButtonElement)) return;
  send({do: "witness", claim: target.dataset.claim || "", pane: Number(target.dataset.pane)});
};

/**
 * A menu that acts and goes back to its heading.
 * @param {string} id @param {(choice: string) => void} act
 */
function onPick(id, act) {
  select(id).onchange = () => {
    act(select(id).value);
    select(id).value = "";
    select(id).blur();
  };
}
onPick("curve", curve => send({do: "mark", curve, refine: input("at-once").checked}));
onPick("format", save);

/** @param {string} id @param {() => void} act runs when the user has finished typing */
function onTyped(id, act) {
  input(id).oninput = () => input(id).toggleAttribute("data-typing", true);
  input(id).onblur = () => input(id).toggleAttribute("data-typing", false);
  input(id).onchange = () => {
    input(id).toggleAttribute("data-typing", false);
    act();
  };
}
const degrees = [0, 1, 2].map(axis => input(`degree-${axis}`));
for (const {id} of degrees) {
  onTyped(id, () => {
    send({do: "choose", degree: degrees.filter(({hidden}) => !hidden).map(({value}) => value)});
  });
}
for (const setting of SETTINGS) {
  select(setting).onchange = () => send({do: "choose", [setting]: select(setting).value});
}
input("compare").onchange = () => send({do: "compare", on: input("compare").checked});
input("step").oninput = () => send({do: "step", to: input("step").valueAsNumber}, "step");

/** @param {{at: string} | {share: string}} where */
const slice = where => send({do: "slice", axis: select("axis").value, ...where}, "slice");
select("axis").onchange = () => slice({share: "1/2"});
input("share").oninput = () => slice({share: `${input("share").value}/${input("share").max}`});
onTyped("at", () => slice({at: input("at").value.trim()}));

/** @param {FileList | null} files */
function openFirst(files) {
  if (files && files.length > 0) open(files[0].name, files[0]);
}
input("file").onchange = () => {
  openFirst(input("file").files);
  input("file").value = "";
};
document.ondragover = event => event.preventDefault();
document.ondrop = event => {
  event.preventDefault();
  openFirst(event.dataTransfer && event.dataTransfer.files);
};

/** @type {Record<string, string>} the button that each key presses */
const KEYS = {
  "ctrl z": "undo", "ctrl shift z": "redo", "ctrl y": "redo", "enter": "refine",
  "+": "zoom-in", "=": "zoom-in", "-": "zoom-out", "f": "finest", "0": "whole",
  "arrowleft": "earlier", "arrowright": "later",
};
document.onkeydown = event => {
  const {target, key} = event;
  const control = event.ctrlKey || event.metaKey ? `ctrl ${event.shiftKey ? "shift " : ""}` : "";
  const name = control + key.toLowerCase();
  const own = control ? "[data-typing]" : "select, [type=text], [type=number]";
  const isOwnKey = target instanceof Element &&
    (target.matches(own) || (name === "enter" && target.matches("button")));
  if (isOwnKey || event.altKey) return;
  if (name === "escape") {
    release();
    send({do: frame && frame.trace ? "trace" : "unmark"});
  } else if (name in KEYS && button(KEYS[name]).offsetParent) {
    event.preventDefault();
    button(KEYS[name]).click();
  }
};

panes.forEach((_, side) => listenTo(side));
new ResizeObserver(look).observe(panes[0].paper);
// Another tab may have changed the mesh.
window.onfocus = look;
