// Put the workbench together.
import { byId } from "../../player/dom.js";
import { connectDiagram } from "./diagram.js";
import { Editor } from "./editor/editor.js";
import { connectOptions } from "./editor/options.js";
import { connectProblems } from "./editor/problems.js";
import { problemText } from "./elements.js";
import { Disk } from "./files/disk.js";
import { connectExporting } from "./files/exporting.js";
import { connectOpening } from "./files/opening.js";
import { followFile } from "./files/resuming.js";
import { connectSaving } from "./files/saving.js";
import { arrive, connectSharing } from "./files/sharing.js";
import { connectKeys } from "./frame/keys.js";
import { connectLayout } from "./frame/layout.js";
import { showBanner } from "./frame/messages.js";
import { connectTheme } from "./frame/theme.js";
import { connect } from "./hosts/connect.js";
import { Follower } from "./run/following.js";
import { Run } from "./run/run.js";
import { Inspector } from "./state/inspector.js";
import { Keeper } from "./state/keeper.js";
import { Workspace } from "./state/workspace.js";
import { connectComparing } from "./tools/comparing.js";
import { connectHalting } from "./tools/halting.js";
import { connectTests } from "./tools/tests.js";
import { connectTranslating } from "./tools/translating.js";

/**
 * @param {Host} host
 * @returns {Promise<Catalogue>}
 */
async function catalogueOf(host) {
  const answer = await host.ask("catalogue", {});
  if (answer.error) showBanner("host", problemText(answer.error));
  return answer.value ?? { examples: [], blanks: [], formats: [], assumptions: [] };
}

/** @param {Workspace} workspace */
function connectHistory(workspace) {
  byId("undo").addEventListener("click", () => workspace.undo());
  byId("redo").addEventListener("click", () => workspace.redo());
  // A button that is truly disabled would lose the focus.
  workspace.listen(() => {
    byId("undo").ariaDisabled = String(workspace.past.length === 0);
    byId("redo").ariaDisabled = String(workspace.future.length === 0);
  });
}

connectTheme();
connectLayout();
connectKeys();

const host = await connect((progress) => {
  byId("progress").textContent = progress;
});
const workspace = new Workspace();
/** @type {Bench} */
const bench = { host, workspace, inspector: new Inspector(host, workspace), catalogue: catalogueOf(host) };
const disk = new Disk(bench);
const keeper = new Keeper(workspace, disk);

const editor = new Editor(bench);
connectProblems(bench, editor);
connectOptions(bench);
connectHistory(workspace);
const canvas = connectDiagram(bench, editor);
const { watch } = new Run(bench, new Follower(canvas, editor));

const openSheet = connectOpening(bench, disk, keeper);
connectSaving(bench, disk);
connectExporting(bench);
connectSharing(bench);

connectTests(bench, watch);
connectHalting(bench);
connectComparing(bench, watch);
connectTranslating(bench, watch, openSheet);

if (host.canShare) addEventListener("hashchange", () => arrive(bench, disk, keeper));
await arrive(bench, disk, keeper);
if (host.file) followFile(bench, disk, host.file);
editor.text.readOnly = false;
await bench.catalogue;
document.body.dataset.ready = "";
