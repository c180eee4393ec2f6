// scheme2tree: the program's text, the function that is running, and the calls that wait for it.
import { grouped, html } from "../dom.js";
import { tile, tiled, workTiles } from "./tiles.js";

const CALLS_SHOWN = 5;
const LONGEST_VALUE = 60;
const LONGEST_SAVED_VALUE = 24;

/**
 * @param {Scheme2Tree} data
 * @param {TreeRun} run
 * @returns {TreeConstruction}
 */
export function schemeInATree(data, { reader, state, tree }) {
  const { pairs } = reader;
  const source = sourceView(data);
  const calls = html("div", "calls");
  const element = html("div", "in-its-terms scheme", ...(data.text === null ? [] : [source.element]), calls);
  /** @type {Map<number, number>} */
  const depths = new Map();

  /** @param {Field} field */
  function isFrame(field) {
    return field.form.kind === "named" && reader.settled(field).kind === "pair";
  }

  /** @param {Field} frame */
  function functionOf(frame) {
    return data.frames[reader.code(pairs.left(frame.node))];
  }

  /**
   * The continuation is the last of the variables that is a frame.
   * @param {Part} part
   */
  function frameIn(part) {
    return reader.fields(part)?.filter(isFrame).pop();
  }

  /**
   * How many calls wait in a chain of frames. Chains share their ends, so each frame is counted once.
   * @param {Field | undefined} first
   */
  function depthOf(first) {
    const uncounted = [];
    let frame = first;
    for (; frame && functionOf(frame) && !depths.has(frame.node); frame = frameIn(frame)) {
      uncounted.push(frame.node);
    }
    let depth = (frame && depths.get(frame.node)) ?? 0;
    for (const node of uncounted.reverse()) depths.set(node, ++depth);
    return depth;
  }

  /**
   * @param {Field[]} fields
   * @param {number} longest
   */
  function valuesOf(fields, longest) {
    const values = fields.filter((field) => reader.settled(field).kind === "scheme");
    return values.map((field) => ({ name: field.label, text: reader.text(field, longest) ?? "?" }));
  }

  /** @param {Field | undefined} first */
  function waitingView(first) {
    const depth = depthOf(first);
    const rows = [];
    for (let frame = first; frame && rows.length < Math.min(depth, CALLS_SHOWN); frame = frameIn(frame)) {
      const saved = valuesOf(reader.fields(frame) ?? [], LONGEST_SAVED_VALUE).map(({ name, text }) =>
        html("span", "saved", name ? html("span", "quiet", `${name} = `) : "", text),
      );
      rows.push(html("li", "", html("b", "", functionName(functionOf(frame) ?? "")), ...saved));
    }
    if (depth > rows.length) rows.push(html("li", "more quiet", `and ${grouped(depth - rows.length)} more`));
    let heading = `${grouped(depth)} calls are waiting`;
    if (depth === 0) heading = "No call is waiting";
    if (depth === 1) heading = data.readsFrames ? "1 call is waiting" : "The innermost call that waits";
    return html("section", "waiting", html("h3", "", heading), html("ol", "", ...rows));
  }

  /** @param {number} place */
  function show(place) {
    const fields = reader.fields(tree(place));
    if (!fields?.length) return false;
    const running = data.functions[state(place)];
    const frame = frameIn(tree(place));
    const values = valuesOf(fields, LONGEST_VALUE).map(({ name, text }) => tile(name || "value", text));
    const work = workTiles(reader, fields);
    const tiles = [...values, ...work];
    let heading = work.length > 0 ? "Arithmetic, with the lowest bit first" : "In hand";
    if (running) heading = `Running ${functionName(running)}`;
    calls.replaceChildren(tiles.length > 0 ? tiled("running", heading, tiles) : "", waitingView(frame));
    // The library has no text here, so the nearest function that waits for it is marked.
    let waiting = frame;
    for (let looked = 0; waiting && looked < 100 && !source.has(functionOf(waiting)); looked++) {
      waiting = frameIn(waiting);
    }
    if (source.has(running)) source.mark(running, "running");
    else source.mark(waiting && functionOf(waiting), "waits");
    return true;
  }

  const marks = "Shaded: the function that is running. Dotted: the one that waits for a value.";
  const noText = "A compiled file holds neither the program's text nor the names of its variables.";
  return { view: { element, show }, legend: data.text === null ? noText : marks };
}

/** @param {string} name */
function functionName(name) {
  return name.startsWith("%start") ? "the top level" : name;
}

/** @param {Scheme2Tree} data */
function sourceView({ text, spans }) {
  const characters = [...(text ?? "").trimEnd()];
  const element = html("pre", "source");
  Object.assign(element, { tabIndex: 0, role: "region", ariaLabel: "The program" });
  const spanOf = new Map(Object.entries(spans));
  let shown = "";
  return {
    element,
    /** @param {string | undefined} name */
    has: (name) => spanOf.has(name ?? ""),
    /**
     * @param {string | undefined} name
     * @param {string} how
     */
    mark(name, how) {
      if (shown === `${how} ${name}`) return;
      shown = `${how} ${name}`;
      const [start, end] = spanOf.get(name ?? "") ?? [0, 0];
      const [before, inside, after] = [[0, start], [start, end], [end]].map((ends) =>
        characters.slice(...ends).join(""),
      );
      const mark = html("mark", how, inside);
      element.replaceChildren(before, inside && mark, after);
      if (!inside) return;
      const top = mark.offsetTop - element.scrollTop;
      if (top < 0 || top + mark.offsetHeight > element.clientHeight) element.scrollTop = mark.offsetTop - 8;
    },
  };
}
