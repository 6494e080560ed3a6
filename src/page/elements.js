// Finding and making elements. Text enters the page only as text nodes.

/**
 * @template {Element} T
 * @param {string} selector @param {new () => T} kind @param {ParentNode} [within]
 * @returns {T}
 */
export function find(selector, kind, within = document) {
  const found = within.querySelector(selector);
  if (found instanceof kind) return found;
  throw new Error(`the page lacks ${selector}`);
}

/** @param {string} id */
export const element = id => find(`#${id}`, HTMLElement);
/** @param {string} id */
export const button = id => find(`#${id}`, HTMLButtonElement);
/** @param {string} id */
export const input = id => find(`#${id}`, HTMLInputElement);
/** @param {string} id */
export const select = id => find(`#${id}`, HTMLSelectElement);

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {(Node | string)[]} children
 */
export function make(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}
