// What Python makes of the text: its format, or its problems, listed and marked at their lines.
import { button, byId, grouped, html } from "../../../player/dom.js";
import { hint, problemText, sentence, working } from "../elements.js";

const MOST_LISTED = 50;
/** In milliseconds. Quicker reading is not worth a word. */
const SLOW = 1000;

/**
 * @param {Bench} bench
 * @param {import("./editor.js").Editor} editor
 */
export function connectProblems({ inspector }, editor) {
  const summary = byId("text-summary");
  let slowTimer = 0;

  inspector.listen(() => {
    const { status, problems } = inspector;
    clearTimeout(slowTimer);
    byId("problems").ariaBusy = String(status === "behind");
    if (status === "behind") {
      slowTimer = setTimeout(
        () => summary.replaceChildren(working("Reading…", () => inspector.stop())),
        SLOW,
      );
      if (problems.length > 0 || inspector.lastGood) return;
    }
    summary.textContent = summaryText(inspector);
    byId("pane-switch").dataset.errors = String(status === "stale");
    list(problems, editor);
    mark(problems, editor.gutter);
  });

  document.addEventListener("keydown", ({ key }) => {
    if (key !== "F8") return;
    const placed = inspector.problems.filter(({ line }) => line !== null);
    const next = placed.find(({ line }) => Number(line) > editor.caretLine) ?? placed[0];
    if (next) goTo(next, editor);
  });
}

/** @param {Bench["inspector"]} inspector */
function summaryText({ machine, status }) {
  if (!machine) return status === "stale" ? "No machine could be read" : "";
  const states = machine.states.length === 1 ? "1 state" : `${grouped(machine.states.length)} states`;
  return `${machine.model} · ${states} · ${machine.format.title}`;
}

/**
 * @param {Problem[]} problems
 * @param {import("./editor.js").Editor} editor
 */
function list(problems, editor) {
  const items = problems.slice(0, MOST_LISTED).map((problem) => {
    const { severity, line, cause, remedy, excerpt } = problem;
    const kind = severity === "error" ? "Error" : "Warning";
    const item = button("", () => goTo(problem, editor), `problem is-${severity}`);
    item.append(
      html("strong", "", line === null ? kind : `${kind}, line ${line}`),
      ` ${sentence(cause)} `,
      html("span", "remedy", remedy),
    );
    if (excerpt) item.append(html("code", "excerpt", excerpt));
    return item;
  });
  byId("problems").replaceChildren(...items);
  const more = problems.length - items.length;
  if (more > 0) byId("problems").append(hint(`And ${grouped(more)} more.`));
}

/**
 * @param {Problem[]} problems
 * @param {import("./gutter.js").Gutter} gutter
 */
function mark(problems, gutter) {
  gutter.titles = new Map(problems.map((problem) => [problem.line ?? 0, problemText(problem)]));
  for (const severity of /** @type {const} */ (["error", "warning"])) {
    const lines = problems.filter((problem) => problem.severity === severity).map(({ line }) => line ?? 0);
    gutter.mark(severity, lines);
  }
}

/**
 * @param {Problem} problem
 * @param {import("./editor.js").Editor} editor
 */
function goTo({ line, column }, editor) {
  editor.goTo(line ?? editor.caretLine, column ?? 1);
}
