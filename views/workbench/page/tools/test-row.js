// One row of the table of tests.
import { button, grouped, html } from "../../../player/dom.js";
import { choice, codeField, named } from "../elements.js";

/** @type {[string, string][]} */
const EXPECTATIONS = [
  ["anything", "anything"],
  ["accept", "accept"],
  ["reject", "reject"],
  ["output", "output"],
];

/** @type {Record<string, string>} */
const OUTCOMES = { halted: "end in a final state", stuck: "get stuck", limit: "reach the limit" };

const VERDICTS = {
  pass: "✓ pass",
  fail: "✗ fail",
  undecided: "? open",
  error: "! error",
  ran: "– ran",
  waiting: "…",
};

/** @param {{ change(test: Test, field?: string): void, add(): void, watch(): void, remove(): void }} actions */
export function testRow({ change, add, watch, remove }) {
  /** @type {Test} */
  let test = { input: "" };
  const verdict = html("span", "test-verdict");
  const input = named("Input", codeField());
  const expectation = named("What is expected", choice(EXPECTATIONS, "anything"));
  const output = named("Expected output", codeField());
  const extras = button("", () => change(expecting(test, expectation.value)), "test-extras");
  const got = html("span", "test-got");
  input.placeholder = output.placeholder = "empty";
  extras.title = "The test expects this too. Press to drop it.";

  input.addEventListener("input", () => change({ ...test, input: input.value }, "test input"));
  output.addEventListener("input", () => change({ ...test, output: output.value }, "test output"));
  expectation.addEventListener("change", () => change(expecting(test, expectation.value)));
  for (const field of [input, output])
    field.addEventListener("keydown", ({ key }) => key === "Enter" && add());
  for (const text of [verdict, got]) text.addEventListener("click", watch);

  const element = html(
    "li",
    "test-row",
    verdict,
    input,
    html("span", "test-expected", expectation, output, extras),
    named("Watch this run", button("▶\ufe0e", watch, "plain")),
    named("Remove this test", button("×", remove, "plain")),
    got,
  );
  return {
    element,
    input,
    /**
     * @param {Test} shown
     * @param {TestResult | undefined} result
     */
    show(shown, result) {
      test = shown;
      if (input.value !== test.input) input.value = test.input;
      if (output.value !== (test.output ?? "")) output.value = test.output ?? "";
      expectation.value = expectationOf(test);
      output.hidden = test.output === undefined;
      extras.textContent = `must ${extrasOf(test).join(", and ")} ×`;
      extras.hidden = extrasOf(test).length === 0;
      element.dataset.verdict = result?.verdict ?? "waiting";
      verdict.textContent = VERDICTS[result?.verdict ?? "waiting"];
      got.textContent = verdict.title = result?.got ?? "";
    },
  };
}

/** @param {Test} test */
function expectationOf({ output, accepted }) {
  if (output !== undefined) return "output";
  if (accepted === undefined) return "anything";
  return accepted ? "accept" : "reject";
}

/**
 * The test with this one expectation.
 * @param {Test} test
 * @param {string} expectation
 * @returns {Test}
 */
export function expecting({ input, output = "", graded }, expectation) {
  if (expectation === "anything") return { input };
  // What a stuck run leaves behind is no output.
  if (expectation === "output") return { input, outcome: "halted", output, graded };
  return { input, accepted: expectation === "accept", graded };
}

/**
 * What a test expects beyond the row's fields, in words that follow "must".
 * @param {Test} test
 */
function extrasOf({ output, accepted, outcome, state, steps, results }) {
  const extras = [];
  if (output !== undefined && accepted !== undefined) extras.push(accepted ? "accept" : "reject");
  const halts = output !== undefined || accepted === true || state !== undefined || Boolean(results?.length);
  if (outcome !== undefined && !(outcome === "halted" && halts)) extras.push(OUTCOMES[outcome] ?? outcome);
  if (state !== undefined) extras.push(`end in ${state}`);
  if (steps !== undefined) extras.push(steps === 1 ? "take 1 step" : `take ${grouped(steps)} steps`);
  if (results?.length === 0) extras.push("have no result");
  else if (results) extras.push(`have the results {${results.map((each) => each || "ε").join(", ")}}`);
  return extras;
}
