// Does all the slow work. The page may end a worker at any time, so each job says all that it needs.

import init, { Sketch, thumbnail } from "./fractal_playground.js";

/** @import { Job, Reply, Sitting, Size } from "./types.js" */

/** @type {{ revision: number, sketch: Sketch } | null} */
let opened = null;
let isWanted = true;

/**
 * @param {Reply} message
 * @param {Transferable[]} transfer
 */
const reply = (message, transfer = []) => postMessage(message, { transfer });

/** @param {Sitting} sitting */
function open({ revision, source }) {
  if (opened?.revision !== revision) {
    opened?.sketch.free();
    opened = null;
    const { text, bytes, name, companions, entry } = source;
    const contents = bytes ?? new TextEncoder().encode(text);
    opened = { revision, sketch: new Sketch(contents, name, JSON.stringify(companions), entry) };
  }
  return opened.sketch;
}

/**
 * Follows a recipe. An action that is refused is left out, and `refusal` says why the last one was.
 * @param {Sitting} sitting
 */
function prepare(sitting) {
  const sketch = open(sitting);
  let refusal = "";
  const steps = [
    () => sketch.restore(JSON.stringify(sitting.changes), ...sitting.size),
    ...sitting.actions.map((action) => () => sketch.apply(JSON.stringify(action))),
  ];
  for (const step of steps) {
    try {
      step();
    } catch (error) {
      if (typeof error !== "string") throw error;
      refusal = error;
    }
  }
  return { sketch, refusal };
}

/**
 * @param {Sketch} sketch
 * @param {Size} size
 */
async function paint(sketch, size) {
  const painting = sketch.painting();
  try {
    for (let isFirst = true; isFirst || isWanted; isFirst = false) {
      const pixels = painting.next_pass();
      if (!pixels) break;
      reply({ kind: "picture", size, pixels, coarseness: painting.coarseness() }, [pixels.buffer]);
      reply({ kind: "found", findings: JSON.parse(painting.findings()) });
      // This lets a request to stop be heard.
      await new Promise((resume) => setTimeout(resume));
    }
  } finally {
    painting.free();
  }
}

/** @param {Job} job */
async function perform(job) {
  if (job.task === "thumbnail") {
    return reply({ kind: "picture", size: job.size, pixels: thumbnail(job.name, ...job.size), coarseness: 1 });
  }
  const { sketch, refusal } = prepare(job);
  if (job.task === "save") return reply({ kind: "file", bytes: sketch.file(job.format, job.fileSize) });
  if (job.task === "orbit") return reply({ kind: "orbit", points: sketch.orbit(job.place.x, job.place.y) });
  reply({ kind: "described", description: JSON.parse(sketch.describe()), refusal });
  await paint(sketch, job.size);
}

/** @param {MessageEvent<"stop" | { job: Job, module: WebAssembly.Module }>} event */
onmessage = async ({ data }) => {
  isWanted = data !== "stop";
  if (data === "stop") return;
  try {
    await init({ module_or_path: data.module });
    await perform(data.job);
    reply({ kind: "done" });
  } catch (error) {
    // The library's errors are plain text. After anything else, such as a lack of memory, it is unsound.
    const isFatal = typeof error !== "string";
    const position = isFatal ? [] : [...(opened?.sketch.fault_position() ?? [])];
    reply({ kind: "fault", message: String(error), isFatal, position });
  }
};
