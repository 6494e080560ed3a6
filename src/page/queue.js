// Requests go one at a time and in order, so a click meets the view that came before it.

import {tell} from "./panels.js";

/** @type {{work: () => Promise<unknown>, kind?: string}[]} */
const waiting = [];
let isRunning = false;
let tasks = 0;

/**
 * Shows that the page is busy until `work` is done, and then its error, if it has one.
 * @param {() => Promise<unknown>} work
 */
export async function watch(work) {
  ++tasks;
  document.body.dataset.busy = "true";
  try {
    await work();
  } catch (error) {
    tell(error instanceof Error ? error.message : String(error));
  }
  document.body.dataset.busy = String(--tasks > 0);
}

/**
 * @param {() => Promise<unknown>} work
 * @param {string} [kind] if so, it replaces work of that kind which is last in the queue
 */
export function enqueue(work, kind) {
  if (kind && waiting.length > 0 && waiting[waiting.length - 1].kind === kind) waiting.pop();
  waiting.push({work, kind});
  if (isRunning) return;
  isRunning = true;
  watch(async () => {
    for (let next = waiting.shift(); next; next = waiting.shift()) await watch(next.work);
    isRunning = false;
  });
}
