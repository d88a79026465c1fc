// The shapes of what passes between the page, its workers and the Rust in `src/`.

/**
 * What was typed or dropped.
 * @typedef {object} Source
 * @property {string} text What the editor holds.
 * @property {Uint8Array | null} bytes A file that is not in the editor, which takes the place of `text`.
 * @property {string} name The file's name, or empty for typed text.
 * @property {[string, string][]} companions The name and text of each .frm or .map file that came with it.
 * @property {number} [entry] Which of the file's entries, from 0.
 */

/**
 * A setting that differs from the source's own. `was` is the source's own value when it was changed.
 * @typedef {{ key: string, value: string, was?: string }} Change
 */

/**
 * A move magnifies the picture about its middle by `factor`, and then shifts it by `x` and `y` of its heights.
 * @typedef {{ factor: number, x: number, y: number }} Move
 */

/** @typedef {{ x: number, y: number }} Place Right of and below the middle of the picture, in its heights. */
/** @typedef {[number, number]} Size Columns and rows. */
/** @typedef {"png" | "svg" | "toml"} Format */

/**
 * Something that a visitor does to a picture.
 * @typedef {({ kind: "move" } & Move)
 *   | { kind: "set", key: string, value: string }
 *   | { kind: "fit" }
 *   | { kind: "format-2-link", view: string, steps?: number }} Action
 */

/**
 * All that decides a picture: the source, then the changes, then the actions in order.
 * @typedef {{ source: Source, changes: Change[], actions: Action[] }} Recipe
 */

/**
 * One of a scene's settings.
 * @typedef {object} Control
 * @property {string} key
 * @property {string} section
 * @property {string} about
 * @property {"flag" | "integer" | "number" | "choice" | "color" | "palette" | "text"} kind
 * @property {string} value
 * @property {string | null} word "auto" or "none", if the setting takes that too.
 * @property {[number, number] | null} range
 * @property {string[]} choices
 */

/**
 * What a source turned out to be, as it is after a recipe.
 * @typedef {object} Description
 * @property {string[]} entries
 * @property {number} entry
 * @property {string} heading
 * @property {string[]} warnings
 * @property {Control[]} controls
 * @property {Format[]} formats Those that it can be saved in.
 * @property {Change[] | null} changes Null if the entry is at fault.
 * @property {[string, string][]} stated The settings that a link must hold beside the source.
 * @property {string | null} toml The scene, unless it is a series or a picture to measure.
 * @property {string | null} storedSize The size that a stored scene states, if the source is one.
 * @property {boolean} hasOrbits
 * @property {number} zoomExponent
 */

/**
 * What drawing has found out: facts such as the dimension, and the numbers that "auto" came to.
 * @typedef {{ facts: [string, string][], settled: [string, string][] }} Findings
 */

/**
 * @typedef {object} Catalogue
 * @property {{ name: string, group: string, about: string }[]} subjects
 * @property {{ name: string, colors: string[] }[]} palettes
 */

/**
 * `revision` tells a worker whether it has the source open already.
 * @typedef {Recipe & { revision: number, size: Size }} Sitting
 * @typedef {({ task: "paint" } & Sitting)
 *   | ({ task: "save", format: Format, fileSize: string } & Sitting)
 *   | ({ task: "orbit", place: Place } & Sitting)
 *   | { task: "thumbnail", name: string, size: Size }} Job
 */

/**
 * A job's last reply is "done" or "fault". A fault in the source has its line and column as `position`.
 * @typedef {{ kind: "described", description: Description, refusal: string }
 *   | { kind: "picture", size: Size, pixels: Uint8Array, coarseness: number }
 *   | { kind: "found", findings: Findings }
 *   | { kind: "file", bytes: Uint8Array }
 *   | { kind: "orbit", points: Float64Array }
 *   | { kind: "done" }
 *   | { kind: "fault", message: string, isFatal: boolean, position?: number[] }} Reply
 */

export {};
