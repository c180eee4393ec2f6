// The ways to another machine: New, Examples, Open, a drop and a paste.
import { button, byId, html } from "../../../player/dom.js";
import { codeField, isField, problemText } from "../elements.js";
import { openDialog } from "../frame/dialogs.js";
import { showPane } from "../frame/layout.js";
import { showBanner, withdrawBanner } from "../frame/messages.js";
import { freshWork, haveOneContent } from "../state/workspace.js";
import { pickFile, sheetOf } from "./transfer.js";

/**
 * Gives the function that opens a sheet.
 * @param {Bench} bench
 * @param {import("./disk.js").Disk} disk
 * @param {import("../state/keeper.js").Keeper} keeper
 */
export function connectOpening(bench, disk, keeper) {
  const { host, workspace } = bench;
  let lastOpened = freshWork();

  /**
   * @param {Sheet} sheet
   * @param {string[]} notes
   */
  function openSheet(sheet, notes = []) {
    if (!haveOneContent(workspace.work, lastOpened)) keeper.setWorkAside();
    const work = freshWork(sheet);
    lastOpened = work;
    if (!host.file) disk.text = work.sheet.text;
    workspace.open(work);
    if (document.body.dataset.pane === "run") showPane("diagram");
    withdrawBanner("opening");
    if (notes.length > 0) showBanner("opening", `${sheet.name}: ${notes.join(" ")}`);
  }

  /** @param {File} file */
  async function openFile(file) {
    const opened = await sheetOf(host, file);
    if (typeof opened === "string") showBanner("opening", opened);
    else openSheet(opened.sheet, opened.notes);
  }

  /** @type {Record<string, () => void>} */
  const commands = {
    new: () => chooseBlank(bench, openSheet),
    examples: () => chooseExample(bench, openSheet),
    open: () => pickFile(openFile),
  };
  for (const [id, command] of Object.entries(commands)) {
    byId(id).addEventListener("click", command);
    byId(`welcome-${id}`).addEventListener("click", command);
  }
  acceptDrops(openFile);
  document.addEventListener("paste", (event) => {
    const { clipboardData, target } = event;
    if (!clipboardData || document.querySelector("dialog[open]")) return;
    const text = clipboardData.getData("text/plain");
    if (clipboardData.files.length > 0 && (!isField(target) || !text)) openFile(clipboardData.files[0]);
    else if (text.trim() && !isField(target)) openSheet({ name: "", text });
  });
  return openSheet;
}

/** @param {(file: File) => void} openFile */
function acceptDrops(openFile) {
  document.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  document.addEventListener("dragleave", () => document.body.classList.remove("dropping"));
  document.addEventListener("drop", (event) => {
    document.body.classList.remove("dropping");
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    openFile(file);
  });
}

/**
 * @param {Bench} bench
 * @param {(sheet: Sheet) => void} take
 */
async function chooseBlank({ catalogue }, take) {
  const buttons = (await catalogue).blanks.map(({ title, sheet }) =>
    button(title, () => {
      dialog.close();
      take(sheet);
    }),
  );
  const dialog = openDialog("A new machine", html("div", "blanks", ...buttons));
}

/**
 * @param {Bench} bench
 * @param {(sheet: Sheet) => void} take
 */
export async function chooseExample({ host, catalogue }, take) {
  const { examples, blanks } = await catalogue;
  const search = codeField();
  search.placeholder = search.ariaLabel = "Search";
  const list = html("div", "example-list");
  const dialog = openDialog("Examples", search, list);

  /** @param {Catalogue["examples"][number]} example */
  function entry({ name, description }) {
    const element = button("", async () => {
      dialog.close();
      const answer = await host.ask("example", { name });
      if (answer.error) showBanner("opening", problemText(answer.error));
      else take(answer.value);
    });
    element.dataset.example = name;
    element.append(html("strong", "", name), html("span", "", description));
    return element;
  }

  /**
   * The models come in the order of New, which has the best known first.
   * @param {string} model
   */
  function rank(model) {
    return blanks.findIndex(({ title }) => title.toLowerCase().startsWith(model.toLowerCase()));
  }

  function fill() {
    const wanted = search.value.trim().toLowerCase();
    const found = examples.filter((each) => Object.values(each).join(" ").toLowerCase().includes(wanted));
    const ofModel = (/** @type {string} */ model) => found.filter((each) => each.model === model);
    const models = [...new Set(found.map(({ model }) => model))].sort(
      (one, other) => rank(one) - rank(other),
    );
    list.replaceChildren(...models.flatMap((model) => [html("h3", "", model), ...ofModel(model).map(entry)]));
    if (found.length === 0) list.append("No example has these words.");
  }
  search.addEventListener("input", fill);
  search.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    list.querySelector("button")?.click();
  });
  fill();
}
