// An input for each kind of setting. All of them read and write a value as text.

import { create } from "./dom.js";

/** @import { Catalogue, Control } from "./types.js" */
/**
 * @typedef {object} Widget
 * @property {HTMLInputElement | HTMLSelectElement} input The element that the label is for.
 * @property {HTMLElement[]} parts All the elements, in order.
 * @property {(value: string) => void} show
 * @typedef {(control: Control, set: (value: string) => void, palettes: Catalogue["palettes"]) => Widget} Maker
 */

// A wider range than this is a bound on what is allowed, and says nothing of what is useful.
const WIDEST_SLIDER = 1000;
// A slider is logarithmic if its greatest value is this many times its least.
const LOGARITHMIC_FROM = 100;
const OWN_COLORS = "own colours";

/** @type {Maker} */
function checkbox(_, set) {
  const input = create("input", { type: "checkbox", onchange: () => set(String(input.checked)) });
  return { input, parts: [input], show: (value) => (input.checked = value === "true") };
}

/**
 * A list of names. A value that is none of them is shown as `otherName`, and stays on offer.
 * @param {(string | null)[]} names
 * @param {(value: string) => void} set
 * @param {string} [otherName]
 * @returns {Widget}
 */
function list(names, set, otherName) {
  const options = [...new Set(names)].flatMap((name) => (name ? [new Option(name, name)] : []));
  const input = create("select", { onchange: () => set(input.value) }, ...options);
  const other = new Option();
  /** @param {string} value */
  function show(value) {
    if (!names.includes(value)) input.prepend(Object.assign(other, { value, text: otherName ?? value }));
    input.value = value;
  }
  return { input, parts: [input], show };
}

/** @type {Maker} */
function choice({ word, choices }, set) {
  return list([word, ...choices], set);
}

/** @type {Maker} */
function palette({ word }, set, palettes) {
  const names = list([word, ...palettes.map(({ name }) => name)], set, OWN_COLORS);
  const strip = create("span", { className: "strip" });
  /** @param {string} value */
  function show(value) {
    names.show(value);
    const colors = palettes.find(({ name }) => name === value)?.colors ?? value.match(/#[\da-f]{6}/gi) ?? [];
    strip.hidden = colors.length === 0;
    strip.style.background = `linear-gradient(to right, ${colors[0]}, ${colors.join(", ")})`;
  }
  return { input: names.input, parts: [names.input, strip], show };
}

/**
 * A field of text. Emptying it gives the setting its word, such as "auto".
 * @type {Maker}
 */
function field({ word }, set) {
  const input = create("input", { placeholder: word ?? "", spellcheck: false, autocomplete: "off", autocapitalize: "off" });
  let shown = "";
  input.onchange = () => set(input.value.trim() || (word ?? ""));
  /** @param {string} value */
  function show(value) {
    const isBeingTyped = input === document.activeElement && input.value !== shown;
    shown = value === word ? "" : value;
    if (!isBeingTyped) input.value = shown;
  }
  input.addEventListener("change", () => (shown = input.value));
  return { input, parts: [input], show };
}

/**
 * Gives a field arrows. From "auto" they start at the number that it came to, and not at the least.
 * @param {HTMLInputElement} input
 * @param {number} min
 * @param {number} max
 * @param {boolean} isWhole
 */
function addSpinner(input, min, max, isWhole) {
  Object.assign(input, { type: "number", min, max, step: isWhole ? "1" : "any" });
  let wasEmpty = false;
  input.onpointerdown = input.onkeydown = () => {
    wasEmpty = input.value === "";
  };
  input.oninput = (event) => {
    const isTyped = event instanceof InputEvent && event.inputType !== "insertReplacementText";
    if (wasEmpty && !isTyped && input.dataset.settled) input.value = input.dataset.settled;
    wasEmpty = false;
  };
}

/** @type {Maker} */
function number(control, set, palettes) {
  const typed = field(control, set, palettes);
  const isWhole = control.kind === "integer";
  const [min, max] = control.range ?? [-Infinity, Infinity];
  // A depth that takes fractions still goes by ones under the arrows.
  if (isWhole || control.key === "depth") addSpinner(/** @type {HTMLInputElement} */ (typed.input), min, max, isWhole);
  if (max - min > WIDEST_SLIDER) return typed;

  const isLogarithmic = min > 0 && max / min >= LOGARITHMIC_FROM;
  const toPlace = isLogarithmic ? Math.log10 : Number;
  const step = isWhole && !isLogarithmic ? 1 : 10 ** Math.floor(Math.log10((toPlace(max) - toPlace(min)) / 100));
  const slider = create("input", { type: "range", ariaLabel: control.key });
  Object.assign(slider, { min: Math.ceil(toPlace(min) / step) * step, max: toPlace(max), step });
  slider.oninput = () => {
    const exact = isLogarithmic ? 10 ** slider.valueAsNumber : slider.valueAsNumber;
    set(String(isWhole ? Math.round(exact) : Number(exact.toPrecision(3))));
  };
  /** @param {string} value */
  function show(value) {
    typed.show(value);
    if (!slider.matches(":active")) slider.value = value === control.word ? slider.min : String(toPlace(Number(value)));
  }
  return { input: typed.input, parts: [slider, typed.input], show };
}

/** @type {Maker} */
function color(control, set, palettes) {
  const typed = field(control, set, palettes);
  const picker = create("input", { type: "color", ariaLabel: control.key, oninput: () => set(picker.value) });
  /** @param {string} value */
  function show(value) {
    typed.show(value);
    picker.classList.toggle("automatic", value === control.word);
    if (value !== control.word) picker.value = value.slice(0, "#rrggbb".length);
  }
  return { input: typed.input, parts: [picker, typed.input], show };
}

/** @type {Record<Control["kind"], Maker>} */
export const MAKERS = { flag: checkbox, integer: number, number, choice, color, palette, text: field };
