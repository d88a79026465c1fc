// What the page says about a picture. A visitor's words are only ever set as text.

import { capitalized, element } from "./dom.js";

/** @import { Description, Format } from "./types.js" */

// The characters that are shown before a fault.
const LEAD = 24;

/** @type {Format[]} */
export const FORMATS = ["png", "svg", "toml"];

/** @param {Description | null} description Null while nothing is open. */
export function showDescription(description) {
  const { heading = "", warnings = [], entries = [], entry = 0, formats = [], hasOrbits = false } = description ?? {};
  element("heading", HTMLElement).textContent = capitalized(heading);
  element("warnings", HTMLElement).textContent = warnings.join("\n");
  showEntries(entries.map((name, index) => name || String(index + 1)), entry);
  element("orbit-row", HTMLElement).hidden = !hasOrbits;
  for (const format of FORMATS) element(format, HTMLButtonElement).disabled = !formats.includes(format);
}

/**
 * @param {string[]} names
 * @param {number} chosen
 */
function showEntries(names, chosen) {
  const list = element("entry", HTMLSelectElement);
  const isListed = list.length === names.length && names.every((name, index) => list.options[index].textContent === name);
  if (!isListed) list.replaceChildren(...names.map((name) => new Option(name)));
  list.selectedIndex = chosen;
  element("entry-row", HTMLElement).hidden = names.length < 2;
}

/** @param {[string, string][]} facts */
export function showFacts(facts) {
  element("facts", HTMLElement).textContent = facts.map((fact) => fact.join(" ")).join(", ");
}

/**
 * Shows a message, with the line of `text` at `position`. An empty message hides the last.
 * @param {string} message
 * @param {number[]} position The line and column, from 1, or nothing.
 */
export function showFault(message, text = "", position = []) {
  element("fault", HTMLElement).hidden = !message;
  element("message", HTMLElement).textContent = message;
  const [line, column] = position;
  const source = text.split(/\r\n?|\n/)[line - 1];
  const excerpt = element("excerpt", HTMLElement);
  excerpt.hidden = !source;
  if (source) {
    const start = Math.max(0, column - 1 - LEAD);
    const characters = [...source.replaceAll("\t", " ")].slice(start, start + 2 * LEAD);
    excerpt.textContent = `${characters.join("")}\n${" ".repeat(Math.max(0, column - 1 - start))}^`;
  }
}
