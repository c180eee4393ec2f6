// Changes that Python makes to the text: drawing, putting in the tests, and converting.
import { html } from "../../../player/dom.js";
import { bullets } from "../elements.js";
import { question } from "../frame/dialogs.js";
import { withPlainLineEnds } from "./workspace.js";

/** @type {Promise<unknown>} */
let lastEdit = Promise.resolve();

/**
 * Each edit waits for the one before, whose text it builds on. It ends once the new text has been read.
 * @param {Bench} bench
 * @param {Edit} edit
 * @returns {Promise<Problem | null>}
 */
export function applyEdit(bench, edit) {
  const applied = lastEdit.then(() => apply(bench, edit));
  lastEdit = applied.catch(() => null);
  return applied;
}

/**
 * @param {Bench} bench
 * @param {Edit} edit
 */
async function apply({ host, workspace, inspector }, edit) {
  // A transition goes by its place in the outline, which must be that of this very text.
  if (inspector.status === "stale") return refusal("the text has an error", "Mend it first.");
  if (!inspector.machine) return refusal("the text is still being read", "Try again.");
  const { sheet } = workspace.work;
  const answer = await host.ask("edit", { sheet, edit });
  if (answer.error) return answer.error;
  const { losses } = answer.value;
  if (losses.length > 0) {
    const content = [bullets(losses), html("p", "", "Undo brings the old text back.")];
    if (!(await question("This change rewrites the text", content, { change: "Change it" }))) {
      return refusal("nothing was changed", "");
    }
  }
  if (workspace.work.sheet !== sheet) return refusal("the text has changed meanwhile", "Try again.");
  workspace.edit({ sheet: withPlainLineEnds(answer.value.sheet), ...besideTheText(workspace.work, edit) });
  await inspector.settled();
  return null;
}

/**
 * Takes the same machine in another format. Tests that the format cannot hold stay in the table.
 * @param {Bench} bench
 * @param {Sheet} converted
 */
export async function takeConverted({ workspace, inspector }, converted) {
  const { input, tests } = inspector;
  const sheet = withPlainLineEnds(converted);
  workspace.edit({ sheet, input });
  const machine = await inspector.settled();
  const lostTests = tests.length > 0 && machine?.tests.length === 0;
  if (lostTests && workspace.work.sheet === sheet) workspace.set({ tests });
}

/**
 * What else an edit changes in the work.
 * @param {Work} work
 * @param {Edit} edit
 * @returns {Partial<Work>}
 */
function besideTheText({ breakpoints }, edit) {
  if (edit.do !== "rename-state") return {};
  const states = breakpoints.states.map((state) => (state === edit.state ? edit.name : state));
  return { breakpoints: { ...breakpoints, states } };
}

/**
 * @param {string} cause
 * @param {string} remedy
 * @returns {Problem}
 */
function refusal(cause, remedy) {
  return { severity: "warning", cause, remedy, line: null, column: null };
}
