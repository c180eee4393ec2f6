// The table of tests.
import { byId, grouped } from "../../../player/dom.js";
import { problemText } from "../elements.js";
import { showBanner, withdrawBanner } from "../frame/messages.js";
import { applyEdit } from "../state/edits.js";
import { askForTable } from "./test-import.js";
import { expecting, testRow } from "./test-row.js";
import { Verdicts } from "./verdicts.js";

const ROWS_AT_ONCE = 100;

/**
 * @param {Bench} bench
 * @param {Watch} watch
 */
export function connectTests(bench, watch) {
  const { workspace, inspector } = bench;
  /** @type {ReturnType<typeof testRow>[]} */
  const rows = [];
  let mostRows = ROWS_AT_ONCE;
  const verdicts = new Verdicts(bench, show);

  function add() {
    const test = expecting({ input: "" }, inspector.lastGood?.hasOutput ? "output" : "accept");
    mostRows = Math.max(mostRows, inspector.tests.length + 1);
    workspace.edit({ tests: [...inspector.tests, test] });
    rows.at(-1)?.input.focus();
  }

  /** @param {number} index */
  function newRow(index) {
    return testRow({
      add,
      change(test, field) {
        const tests = inspector.tests.map((each, place) => (place === index ? test : each));
        workspace.edit({ tests }, field && `${field} ${index}`);
      },
      remove() {
        workspace.edit({ tests: inspector.tests.filter((_, place) => place !== index) });
        if (index >= rows.length) byId("add-test").focus();
      },
      async watch() {
        const test = inspector.tests[index];
        const examples = test.graded ? await asExamples(bench, [test]) : [test];
        if (examples) watch({}, examples[0].input);
      },
    });
  }

  function show() {
    const { tests } = inspector;
    const count = Math.min(tests.length, mostRows);
    while (rows.length > count) rows.pop()?.element.remove();
    while (rows.length < count) {
      const row = newRow(rows.length);
      rows.push(row);
      byId("test-rows").append(row.element);
    }
    for (const [index, row] of rows.entries()) row.show(tests[index], verdicts.results.get(tests[index]));
    byId("more-tests").hidden = count === tests.length;
    showState(bench, verdicts);
  }

  /** @type {Record<string, () => unknown>} */
  const commands = {
    "add-test": add,
    "import-tests": () => askForTable(bench),
    "stop-tests": () => verdicts.stop(),
    "keep-tests": () => keepInText(bench),
    "drop-tests": () => workspace.edit({ tests: null }),
    "run-tests"() {
      workspace.release();
      verdicts.judge();
    },
    "more-tests"() {
      mostRows += ROWS_AT_ONCE;
      show();
    },
  };
  for (const [id, command] of Object.entries(commands)) byId(id).addEventListener("click", command);
}

/**
 * Gives null if the text has an error, and has then said so.
 * @param {Bench} bench
 * @param {Test[]} tests
 */
async function asExamples({ host, workspace }, tests) {
  withdrawBanner("tests");
  const answer = await host.ask("as-examples", { sheet: workspace.work.sheet, tests });
  if (answer.error) showBanner("tests", problemText(answer.error));
  return answer.value ?? null;
}

/** @param {Bench} bench */
async function keepInText(bench) {
  const { workspace, inspector } = bench;
  const { tests } = inspector;
  const examples = await asExamples(bench, tests);
  if (!examples) return;
  await inspector.settled();
  const problem = await applyEdit(bench, { do: "set-tests", tests: examples });
  if (problem?.severity === "error") showBanner("tests", problemText(problem));
  if (!problem && workspace.work.tests === tests) workspace.set({ tests: null });
}

/**
 * The summary, and the buttons that apply.
 * @param {Bench} bench
 * @param {Verdicts} verdicts
 */
function showState({ workspace, inspector }, { results, busy, slow }) {
  const { tests, machine, lastGood, status } = inspector;
  const verdicts = tests.map((test) => results.get(test)?.verdict ?? "waiting");
  /** @param {string[]} kinds */
  const count = (...kinds) => verdicts.filter((verdict) => kinds.includes(verdict)).length;
  const judged = tests.length - count("waiting");
  const expectingSomething = tests.length - count("ran");

  const badge = byId("test-count");
  badge.textContent = judged > 0 && expectingSomething > 0 ? `${count("pass")}/${expectingSomething}` : "";
  badge.classList.toggle("bad", count("fail", "error") > 0);
  badge.classList.toggle("good", count("pass") === expectingSomething);

  const counts = {
    pass: count("pass"),
    fail: count("fail", "error"),
    undecided: count("undecided"),
    ran: count("ran"),
    [busy ? "running" : "not run"]: count("waiting"),
  };
  const parts = Object.entries(counts).flatMap(([word, number]) =>
    number ? `${grouped(number)} ${word}` : [],
  );
  byId("test-summary").textContent = status === "behind" ? "" : parts.join(", ");
  byId("tests-tool").ariaBusy = String(busy || status === "behind");
  byId("no-tests").hidden = tests.length > 0;
  byId("stop-tests").hidden = !busy || (slow.size === 0 && judged === 0);
  byId("run-tests").hidden = busy || !machine || judged === tests.length;
  byId("own-tests").hidden = workspace.work.tests === null;
  byId("keep-tests").disabled = !lastGood || status === "stale";
  byId("drop-tests").hidden = !lastGood?.tests.length;
}
