// Joins the page's inputs to the session, and the workers' replies to what the page shows.

import { Controls } from "./controls.js";
import { element } from "./dom.js";
import { Engine } from "./engine.js";
import { examples } from "./examples.js";
import { MOST_EDITED_BYTES, download, listenForFiles, readSource } from "./files.js";
import init, { catalogue, scene_text } from "./fractal_playground.js";
import { setUpGallery } from "./gallery.js";
import { listenForMoves, listenForPointer } from "./gestures.js";
import { fromHash } from "./link.js";
import { FORMATS, showDescription, showFacts, showFault } from "./panel.js";
import { Session, typed } from "./session.js";
import { pictureSize, shiftPicture, showOrbit, showPass, showZoom, stage } from "./stage.js";

/** @import { Action, Catalogue, Description, Format, Move, Place, Recipe, Sitting, Source } from "./types.js" */

// A browser may refuse a longer address.
const LONGEST_LINK = 1_000_000;

const response = await fetch(new URL("fractal_playground_bg.wasm", import.meta.url));
const module = await WebAssembly.compile(await response.arrayBuffer());
await init({ module_or_path: module });
/** @type {Catalogue} */
const { subjects, palettes } = JSON.parse(catalogue());

const editor = element("text", HTMLTextAreaElement);
const fileSize = element("file-size", HTMLInputElement);
const wantsOrbits = element("orbits", HTMLInputElement);
const session = new Session();
const controls = new Controls(palettes, (key, value) => act({ kind: "set", key, value }));
const painter = new Engine(module);
const tracer = new Engine(module);
/** @type {Move[]} Those that the picture on the stage does not show yet. */
let unshownMoves = [];
/** @type {Place | null} */
let pointer = null;
// Whether the editor's text is a scene that the page wrote, with the changes in it.
let editorHoldsChanges = false;
let isFreshFile = false;
/** @type {(() => void)[]} What waits for the session's description. */
let whenDescribed = [];

function paint() {
  stage.ariaBusy = "true";
  painter.run(() => {
    const sitting = session.sitting(pictureSize());
    const moves = new Set(unshownMoves);
    let refusal = "";
    return {
      job: { task: "paint", ...sitting },
      listen(reply, isStale) {
        if (sitting.revision !== session.revision) return;
        if (reply.kind === "described") {
          refusal = reply.refusal;
          describe(sitting, reply.description);
          if (refusal) showFault(refusal);
        } else if (reply.kind === "picture") {
          showPass(reply);
          showFault(refusal);
          forget(moves);
        } else if (reply.kind === "found") {
          showFacts(reply.findings.facts);
          controls.showSettled(reply.findings.settled);
        } else if (!isStale) {
          if (reply.kind === "fault") showFault(reply.message, editor.value, reply.position);
          forget(moves);
          stage.ariaBusy = "false";
          announce();
        }
      },
    };
  });
}

/** @param {Set<Move>} moves Those that the picture now shows, or never will. */
function forget(moves) {
  unshownMoves = unshownMoves.filter((move) => !moves.has(move));
  shiftPicture(unshownMoves);
}

/**
 * @param {Sitting} sitting
 * @param {Description} description
 */
function describe(sitting, description) {
  session.accept(sitting, description);
  showDescription(description);
  if (description.changes) showZoom(description.zoomExponent);
  fileSize.disabled = !description.toml;
  fileSize.placeholder = sitting.size.join("x");
  if (isFreshFile) fileSize.value = description.storedSize ?? "";
  isFreshFile = false;

  // A stored scene's text follows its controls. Text that is being typed is left as it is.
  const { toml, storedSize, changes } = description;
  const isOutdated = editorHoldsChanges || sitting.source.bytes || changes?.length;
  if (toml && storedSize && isOutdated && toml.length <= MOST_EDITED_BYTES) {
    editor.value = toml;
    editorHoldsChanges = true;
  }
  if (!session.isDescribed) return;
  controls.show(description.controls);
  traceOrbit();
  announce();
}

// Browsers limit how often the address may change.
let addressTimer = 0;
function announce() {
  for (const resume of whenDescribed.splice(0)) resume();
  clearTimeout(addressTimer);
  addressTimer = setTimeout(updateAddress, 400);
}

/** @returns {boolean} Whether the address now holds the picture. */
function updateAddress() {
  const hash = session.hash();
  const fits = hash !== null && hash.length <= LONGEST_LINK;
  history.replaceState(null, "", fits ? hash : "#");
  return fits;
}

function traceOrbit() {
  const isWanted = () => pointer && wantsOrbits.checked && session.isDescribed && session.description?.hasOrbits;
  if (!pointer || !isWanted()) return showOrbit([]);
  const place = pointer;
  tracer.run(() => ({
    job: { task: "orbit", place, ...session.sitting(pictureSize()) },
    listen: (reply) => reply.kind === "orbit" && isWanted() && showOrbit(reply.points),
  }));
}

/** @param {Action} action */
function act(action) {
  session.queue(action);
  showOrbit([]);
  paint();
}

/** @param {Recipe} recipe */
function load(recipe) {
  const { text, bytes, name } = recipe.source;
  session.load(recipe);
  clearTimeout(addressTimer);
  if (editor.value !== text) editor.value = text;
  editor.placeholder = bytes ? `${name} cannot be edited here.\nType to start afresh.` : "z^2 + c";
  editorHoldsChanges = isFreshFile = false;
  fileSize.value = "";
  showDescription(null);
  showFacts([]);
  showOrbit([]);
  controls.show([]);
  paint();
}

/** @param {Source} source */
const loadAfresh = (source) => load({ source, changes: [], actions: [] });

/** @param {Format} format */
function setUpSaving(format) {
  // Each format has a worker of its own, so that moving on does not cancel a download.
  const saver = new Engine(module);
  const button = element(format, HTMLButtonElement);
  button.onclick = () => {
    const sitting = session.sitting(pictureSize());
    button.ariaBusy = "true";
    saver.run(() => ({
      job: { task: "save", format, fileSize: fileSize.value.trim(), ...sitting },
      listen(reply, isStale) {
        if (reply.kind === "file") download(reply.bytes, format);
        if (reply.kind === "fault") showFault(reply.message, editor.value, reply.position);
        button.ariaBusy = String(isStale);
      },
    }));
  };
}

const share = element("share", HTMLButtonElement);
share.onclick = async () => {
  if (stage.ariaBusy === "true" && !session.isDescribed) await new Promise((resume) => whenDescribed.push(() => resume(null)));
  if (!updateAddress()) return showFault("A link holds only a scene or a text of modest length, and this file is neither.");
  try {
    await navigator.clipboard.writeText(location.href);
    share.textContent = "Copied";
    setTimeout(() => (share.textContent = "Copy link"), 1500);
  } catch {
    showFault("The browser does not allow copying. The link is in the address bar.");
  }
};

// A text that takes the place of all the last one starts afresh, with no name, view or other change.
let isReplacingAll = false;
editor.onbeforeinput = () => {
  isReplacingAll = editor.selectionEnd - editor.selectionStart === editor.value.length;
};
editor.oninput = () => {
  if (isReplacingAll) return loadAfresh(typed(editor.value));
  session.edit(editor.value, editorHoldsChanges);
  editorHoldsChanges = false;
  paint();
};

const entry = element("entry", HTMLSelectElement);
entry.onchange = () => {
  session.load({ source: { ...session.source, entry: entry.selectedIndex }, changes: [], actions: [] });
  paint();
};

const example = element("examples", HTMLSelectElement);
example.append(...Object.keys(examples).map((name) => new Option(name)));
example.onchange = () => {
  loadAfresh(typed(examples[example.value]));
  example.value = "";
};

element("fit", HTMLButtonElement).onclick = () => act({ kind: "fit" });
wantsOrbits.onchange = traceOrbit;
FORMATS.forEach(setUpSaving);
setUpGallery(module, subjects, (name) => loadAfresh(typed(scene_text(name, ...pictureSize()))));
listenForFiles(async (files) => {
  try {
    loadAfresh(await readSource(files));
    isFreshFile = true;
  } catch (error) {
    showFault(`${files[0].name} cannot be read: ${error}`);
  }
});
listenForMoves(stage, (move) => {
  unshownMoves.push(move);
  shiftPicture(unshownMoves);
  act({ kind: "move", ...move });
});
listenForPointer(stage, (place) => {
  pointer = place;
  traceOrbit();
});

function followLink() {
  load(fromHash(location.hash) ?? { source: typed(examples.Plant), changes: [], actions: [] });
}
window.onhashchange = followLink;
followLink();

let paintedSize = String(pictureSize());
new ResizeObserver(() => {
  if (String(pictureSize()) === paintedSize) return;
  paintedSize = String(pictureSize());
  paint();
}).observe(stage);
