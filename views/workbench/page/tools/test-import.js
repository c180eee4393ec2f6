// A table of tests that is pasted, or loaded from a file.
import { button, html } from "../../../player/dom.js";
import { codeField, finding, hint, problemText } from "../elements.js";
import { contentOf, pickFile } from "../files/transfer.js";
import { openDialog } from "../frame/dialogs.js";
import { showBanner, withdrawBanner } from "../frame/messages.js";

/** @param {Bench} bench */
export function askForTable({ host, workspace, inspector }) {
  const pasted = codeField("", "textarea");
  pasted.ariaLabel = "The table";
  pasted.placeholder = inspector.lastGood?.hasOutput
    ? "input,output\n1011,1100\n111,1000"
    : "input,accepted\nab,true\nba,false";
  const complaint = html("div");
  complaint.role = "alert";

  /** @param {string} text */
  function complain(text) {
    complaint.replaceChildren(finding("bad", "The table cannot be read", text));
  }

  /** @param {File} file */
  async function load(file) {
    const content = await contentOf(file);
    if (typeof content === "string") return complain(content);
    const answer = await host.ask("table", content);
    if (answer.error) return complain(problemText(answer.error));
    if (!dialog.open) return;
    dialog.close();
    workspace.edit({ tests: [...inspector.tests, ...answer.value.tests] });
    withdrawBanner("tests");
    if (answer.value.notes.length > 0) showBanner("tests", answer.value.notes.join(" "));
  }

  const dialog = openDialog(
    "Add a table of tests",
    hint("CSV, cells from a spreadsheet, or a list, as machines grade reads them."),
    pasted,
    complaint,
    html(
      "div",
      "actions answers",
      button("Add these", () => load(new File([pasted.value], "the table")), "primary"),
      button("Load a file…", () => pickFile(load)),
    ),
  );
}
