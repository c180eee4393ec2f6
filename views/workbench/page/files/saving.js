// Save: to the host's file if there is one, and else as a download.
import { byId, html } from "../../../player/dom.js";
import { bullets, problemText } from "../elements.js";
import { question } from "../frame/dialogs.js";
import { showBanner, toast, withdrawBanner } from "../frame/messages.js";
import { takeConverted } from "../state/edits.js";
import { download, suffixOf } from "./transfer.js";

/**
 * @param {Bench} bench
 * @param {import("./disk.js").Disk} disk
 */
export function connectSaving(bench, disk) {
  const { host, workspace } = bench;
  let saving = Promise.resolve();
  byId("save").title = host.file ? `Save to ${host.file.name} (Ctrl+S)` : "Download the text (Ctrl+S)";
  // A second save waits for the first, or it would take the first for a change by someone else.
  byId("save").addEventListener("click", () => {
    saving = saving.then(() => (host.file ? saveToFile(bench, disk, host.file) : saveCopy(bench, disk)));
  });
  workspace.listen(({ sheet }) => {
    const name = host.file?.name ?? sheet.name;
    byId("file-name").textContent = name;
    byId("unsaved").hidden = !disk.unsaved;
    document.title = `${disk.unsaved ? "• " : ""}${name ? `${name} – ` : ""}machines`;
  });
}

/**
 * Downloads the text as it stands.
 * @param {Bench} bench
 */
export async function downloadText({ workspace, inspector, catalogue }) {
  await inspector.settled();
  const { formats } = await catalogue;
  const { name, text } = workspace.work.sheet;
  const suffixes = formats.find((each) => each.name === inspector.lastGood?.format.name)?.suffixes ?? [];
  const fullName = name || `machine${suffixes[0] ?? ".txt"}`;
  download(fullName, text);
  toast(`Downloaded ${fullName}.`);
  return text;
}

/**
 * @param {Bench} bench
 * @param {import("./disk.js").Disk} disk
 */
async function saveCopy(bench, disk) {
  disk.text = await downloadText(bench);
  bench.workspace.set({});
}

/**
 * @param {Bench} bench
 * @param {import("./disk.js").Disk} disk
 * @param {HostFile} file
 */
async function saveToFile(bench, disk, file) {
  const { workspace } = bench;
  if (!(await mayReplace(bench, disk, file))) return;
  const { sheet, tests, fromFile } = workspace.work;
  const { openings } = workspace;
  let answer = await disk.write(file, sheet.text, disk.version);
  while (answer.value?.conflict) {
    const chosen = await question(
      `${file.name} has changed on disk`,
      ["Something else has written to it since this page read it. Saving would replace those changes."],
      { overwrite: "Overwrite it", copy: "Download my text" },
    );
    if (chosen === "copy") await downloadText(bench);
    if (chosen !== "overwrite") return;
    answer = await disk.write(file, sheet.text, answer.value.version);
  }
  if (answer.error) {
    showBanner("file", `Not saved. ${problemText(answer.error)}`);
    return;
  }
  withdrawBanner("file");
  if (!fromFile) workspace.disownHistory();
  workspace.set(openings === workspace.openings ? asTheFile(workspace.work, file) : {});
  toast(`Saved ${file.name}.${tests?.length ? " The table's tests are not in the text." : ""}`);
}

/**
 * @param {Work} work
 * @param {HostFile} file
 */
function asTheFile({ sheet }, { name }) {
  return { fromFile: true, sheet: sheet.name === name ? sheet : { ...sheet, name } };
}

/**
 * Asks before the file gets another machine or another format.
 * @param {Bench} bench
 * @param {import("./disk.js").Disk} disk
 * @param {HostFile} file
 */
async function mayReplace(bench, disk, file) {
  if (!disk.unsaved) return true;
  const { workspace, inspector } = bench;
  const machine = await inspector.settled();
  const reasons = [];
  /** @type {Record<string, string>} */
  const answers = {};
  if (disk.text.trim() && !workspace.work.fromFile) {
    reasons.push(`This text did not come from ${file.name}, whose machine would be lost.`);
  } else if (disk.text.trim() && inspector.status === "empty") {
    reasons.push("The text is empty.");
  }
  const expected = await formatsOfFile(bench, disk, file);
  if (machine && expected.length > 0 && !expected.some(({ name }) => name === machine.format.name)) {
    reasons.push(`The text's format is ${machine.format.title}, but the file's is ${expected[0].title}.`);
    const writable = machine.writableFormats.some(({ name }) => name === expected[0].name);
    if (writable) answers.convert = "Convert and save";
  }
  if (reasons.length === 0) return true;
  answers.replace = "Save it as it is";
  const chosen = await question(`Save this to ${file.name}?`, [html("p", "", reasons.join(" "))], answers);
  return chosen === "convert" ? convertText(bench, file, expected[0].name) : chosen === "replace";
}

/**
 * The format that the file has, or those that its name suggests if it holds no machine.
 * @param {Bench} bench
 * @param {import("./disk.js").Disk} disk
 * @param {HostFile} file
 */
async function formatsOfFile({ host, catalogue }, disk, { name, reading }) {
  if (disk.text.trim()) {
    const { value } = await host.ask("inspect", { sheet: { name, text: disk.text, reading } });
    if (value?.machine) return [value.machine.format];
  }
  const suffix = suffixOf(name);
  const { formats } = await catalogue;
  return suffix === ".txt" ? [] : formats.filter(({ suffixes }) => suffixes.includes(suffix));
}

/**
 * Says whether the editor has got the converted text.
 * @param {Bench} bench
 * @param {HostFile} file
 * @param {string} to
 */
async function convertText(bench, file, to) {
  const { host, workspace } = bench;
  const { sheet } = workspace.work;
  const answer = await host.ask("convert", { sheet, to });
  if (answer.error) {
    showBanner("file", `Not saved. ${problemText(answer.error)}`);
    return false;
  }
  const { text, notes } = answer.value;
  if (notes.length > 0 && !(await question("What converting changes", [bullets(notes)], { save: "Save" }))) {
    return false;
  }
  if (workspace.work.sheet !== sheet) {
    showBanner("file", "Not saved. The text changed while it was converted, so save again.");
    return false;
  }
  await takeConverted(bench, { name: file.name, text });
  return true;
}
