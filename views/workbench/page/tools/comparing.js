// Compare the machine with another, and watch an input on which they differ.
import { button, byId, html } from "../../../player/dom.js";
import { codeField, finding } from "../elements.js";
import { chooseExample } from "../files/opening.js";
import { pickFile, sheetOf } from "../files/transfer.js";
import { openDialog } from "../frame/dialogs.js";
import { Inquiry } from "./inquiry.js";

/**
 * @param {Bench} bench
 * @param {Watch} watch
 */
export function connectComparing(bench, watch) {
  const inquiry = new Inquiry(bench, byId("comparison"));
  /** @type {Sheet | null} */
  let chosen = null;

  /** @param {Sheet} other */
  async function compareWith(other) {
    chosen = other;
    byId("compare-again").hidden = false;
    byId("compare-again").textContent = `Compare again with ${other.name}`;
    const compare = /** @type {Requests["compare"][0]["compare"]} */ (byId("compare-by").value);
    const answer = await inquiry.ask("Comparing…", "compare", (sheet) => ({ sheet, other, compare }));
    if (!answer) return;
    const { verdict, text, counterexample } = answer;
    const actions = [];
    if (counterexample !== null) {
      actions.push(
        button("Watch mine on it", () => watch({}, counterexample)),
        button("Watch the other on it", () => watch({ other }, counterexample)),
      );
    }
    const difference = `They differ (left: mine, right: ${other.name})`;
    if (verdict === "differ") inquiry.show(finding("bad", difference, text, ...actions));
    else if (verdict === "agree") inquiry.show(finding("good", "No difference was found", text));
    else inquiry.show(finding("open", "Undecided", text, ...actions));
  }

  /** @param {File} file */
  async function compareWithFile(file) {
    inquiry.withdraw("");
    const opened = await sheetOf(bench.host, file);
    if (typeof opened === "string") inquiry.show(finding("bad", "The file cannot be read", opened));
    else compareWith(opened.sheet);
  }

  const again = () => chosen && compareWith(chosen);
  byId("compare-example").addEventListener("click", () => chooseExample(bench, compareWith));
  byId("compare-file").addEventListener("click", () => pickFile(compareWithFile));
  byId("compare-text").addEventListener("click", () => askForText(compareWith));
  byId("compare-again").addEventListener("click", again);
  byId("compare-by").addEventListener("change", again);
}

/** @param {(sheet: Sheet) => void} take */
function askForText(take) {
  const pasted = codeField("", "textarea");
  pasted.ariaLabel = "The other machine";
  pasted.placeholder = "A machine in any format, or a regular expression";
  const compare = () => {
    dialog.close();
    take({ name: "pasted", text: pasted.value });
  };
  const actions = html("div", "actions answers", button("Compare", compare, "primary"));
  const dialog = openDialog("Compare with a text", pasted, actions);
}
