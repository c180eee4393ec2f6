// Does it stop?
import { button, byId, clip } from "../../../player/dom.js";
import { finding, hint } from "../elements.js";
import { download, stemOf } from "../files/transfer.js";
import { Inquiry } from "./inquiry.js";

const LONGEST_INPUT = 30;

/** @param {Bench} bench */
export function connectHalting(bench) {
  const { workspace, inspector } = bench;
  const inquiry = new Inquiry(bench, byId("halting-answer"));
  workspace.listen((work, before) => {
    if (work.input !== before.input) inquiry.withdraw("The input has changed. Ask again.");
  });

  byId("ask-halting").addEventListener("click", async () => {
    const answer = await inquiry.ask(
      "Looking for an end, or a proof that there is none…",
      "halts",
      (sheet) => ({
        sheet,
        input: inspector.input,
      }),
    );
    if (!answer) return;
    const { halts, text, certificate } = answer;
    const on = inspector.input ? `on ${clip(inspector.input, LONGEST_INPUT)}` : "on the empty input";
    const name = `${stemOf(workspace.work.sheet.name)}.proof.json`;
    const actions = certificate
      ? [
          button("Download the certificate", () => download(name, certificate)),
          hint("machines verify checks it."),
        ]
      : [];
    if (halts === null) inquiry.show(finding("open", `Undecided ${on}`, text));
    else if (halts) inquiry.show(finding("good", `It stops ${on}`, text, ...actions));
    else inquiry.show(finding("bad", `It never stops ${on}`, text, ...actions));
  });
}
