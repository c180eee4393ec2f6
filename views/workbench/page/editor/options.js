// The options for reading a text, which the command takes as flags.
import { button, byId, html } from "../../../player/dom.js";
import { choice, codeField, hint } from "../elements.js";
import { openDialog } from "../frame/dialogs.js";

/** @param {Bench} bench */
export function connectOptions({ workspace, catalogue }) {
  workspace.listen(({ sheet }) => {
    const count = Object.values(sheet.reading ?? {})
      .flat()
      .filter(Boolean).length;
    byId("reading-options").textContent = count > 0 ? `Reading options (${count})` : "Reading options";
  });
  byId("reading-options").addEventListener("click", async () => {
    const { fields, chosen } = optionFields(workspace.work.sheet.reading ?? {}, await catalogue);
    const actions = html("div", "actions answers", html("button", "primary", "Apply"));
    const form = html("form", "fields", ...fields, actions);
    const dialog = openDialog("Reading options", hint("These options are not saved in the file."), form);
    actions.append(button("Cancel", () => dialog.close()));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      workspace.edit({ sheet: { ...workspace.work.sheet, reading: chosen() } });
      dialog.close();
    });
  });
}

/**
 * @param {NonNullable<Sheet["reading"]>} reading
 * @param {Catalogue} catalogue
 */
function optionFields(reading, { formats, assumptions }) {
  /** @type {[string, string][]} */
  const titles = formats.map(({ name, title }) => [name, title]);
  const format = choice([["", "Tell it from the text"], ...titles], reading.format ?? "");
  const start = codeField(reading.start);
  const blank = codeField(reading.blank);
  const symbols = codeField(reading.symbols);
  const reject = codeField(reading.reject?.join(", "));
  reject.placeholder = "names, with commas between";
  const halting = checkbox(reading.acceptByHalting ?? false);
  const assumed = assumptions.map(({ name }) => checkbox(reading.assume?.includes(name) ?? false));
  const assumptionLabels = assumptions.map(({ name, meaning }, index) =>
    html("label", "check", assumed[index], html("span", "", html("code", "", name), ` ${meaning}`)),
  );
  const details = html("details", "", html("summary", "", "Assumptions"), ...assumptionLabels);
  details.toggleAttribute("open", Boolean(reading.assume?.length));

  const fields = [
    html("label", "", "Format", format),
    html("label", "", "Start (the first state)", start),
    html("label", "", "Blank (a symbol that is blank too)", blank),
    html("label", "", "Symbols (more for the alphabet)", symbols),
    html("label", "", "Reject (states that reject)", reject),
    html("label", "check", halting, "Accept by halting, wherever no rule applies"),
    details,
  ];

  function chosen() {
    /** @type {NonNullable<Sheet["reading"]>} */
    const options = {};
    const rejecting = reject.value.split(",").flatMap((name) => name.trim() || []);
    const assume = assumptions.filter((_, index) => assumed[index].checked).map(({ name }) => name);
    if (format.value) options.format = format.value;
    if (start.value.trim()) options.start = start.value.trim();
    if (blank.value) options.blank = blank.value;
    if (symbols.value) options.symbols = symbols.value;
    if (rejecting.length > 0) options.reject = rejecting;
    if (halting.checked) options.acceptByHalting = true;
    if (assume.length > 0) options.assume = assume;
    return options;
  }
  return { fields, chosen };
}

/** @param {boolean} checked */
function checkbox(checked) {
  const box = document.createElement("input");
  box.type = "checkbox";
  box.checked = checked;
  return box;
}
