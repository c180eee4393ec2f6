// Save as: the machine in any format that can be written.
import { button, byId, html } from "../../../player/dom.js";
import { bullets, choice, finding, hint, problemText, working } from "../elements.js";
import { openDialog } from "../frame/dialogs.js";
import { takeConverted } from "../state/edits.js";
import { Job } from "../state/job.js";
import { downloadText } from "./saving.js";
import { download } from "./transfer.js";

const LONGEST_PREVIEW = 4000;

/** @param {Bench} bench */
export function connectExporting(bench) {
  const job = new Job(bench.host);
  byId("save-as").addEventListener("click", async () => {
    exportDialog(bench, job, (await bench.inspector.settled())?.writableFormats ?? []);
  });
}

/**
 * @param {Bench} bench
 * @param {Job} job
 * @param {Outline["writableFormats"]} formats
 */
function exportDialog(bench, job, formats) {
  const { workspace } = bench;
  /** @type {[string, string][]} */
  const titles = formats.map(({ name, title }) => [name, title]);
  const format = choice([["", "The text as it stands"], ...titles], "");
  const result = html("div", "stacked");
  result.role = "status";
  const dialog = openDialog("Save as", html("div", "fields", html("label", "", "Format", format)), result);

  /**
   * @param {string} text
   * @param {() => unknown} action
   */
  function closing(text, action, classes = "") {
    const act = () => {
      dialog.close();
      action();
    };
    return button(text, act, classes);
  }

  async function convert() {
    job.drop();
    if (!format.value) {
      const note =
        formats.length > 0 ? "Comments and layout are kept." : "Only a text without errors can be converted.";
      result.replaceChildren(
        hint(note),
        html(
          "div",
          "actions answers",
          closing("Download", () => downloadText(bench), "primary"),
        ),
      );
      return;
    }
    result.replaceChildren(working("Converting…", () => dialog.close()));
    const answer = await job.ask("convert", { sheet: workspace.work.sheet, to: format.value });
    if (!answer) return;
    if (answer.error) {
      result.replaceChildren(
        finding("bad", "It cannot be written in this format", problemText(answer.error)),
      );
      return;
    }
    const { name, text, notes } = answer.value;
    const actions = [
      closing(`Download ${name}`, () => download(name, text), "primary"),
      closing("Edit it in this format", () => takeConverted(bench, { name, text })),
    ];
    result.replaceChildren(
      notes.length > 0 ? bullets(notes) : hint("Nothing had to be rewritten."),
      html("pre", "preview", text.length > LONGEST_PREVIEW ? `${text.slice(0, LONGEST_PREVIEW)}…` : text),
      html("div", "actions answers", ...actions),
    );
  }
  format.addEventListener("change", convert);
  dialog.addEventListener("close", () => job.drop());
  convert();
}
