// Opening and saving. Files travel as bytes, never as paths.

import {make} from "./elements.js";
import {tell} from "./panels.js";
import {enqueue} from "./queue.js";
import * as server from "./server.js";
import {perform, showWitnessOnceDecided} from "./view.js";

/** @param {string} name @param {Blob} bytes */
export function open(name, bytes) {
  tell("");
  enqueue(async () => {
    await server.open(name, bytes).catch(error => {
      const patch = error.needsPatch && prompt(`${name}: ${error.message}`, "1");
      if (!patch) throw error;
      return server.open(name, bytes, patch);
    });
    await perform({do: "look"});
  });
}

/** @param {DOMStringMap} wishes the data of an example's button */
export function openExample({example = "", compare, repaired, witness}) {
  tell("");
  enqueue(async () => {
    await server.open(example, await server.example(example));
    await perform(
      repaired || compare !== undefined ? {do: "compare", on: true, with: repaired} : {do: "look"});
    if (witness) showWitnessOnceDecided(witness);
  });
}

/** @param {string} [format] without one, the steps are saved */
export function save(format) {
  enqueue(async () => {
    const {name, text, warnings} = await server.save(format);
    const href = URL.createObjectURL(new Blob([text], {type: "application/octet-stream"}));
    Object.assign(make("a"), {href, download: name}).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
    tell(warnings.join("\n"));
  });
}
