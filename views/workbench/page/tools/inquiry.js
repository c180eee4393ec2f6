// A question that the user asks about the text. Its answer goes as soon as the text changes.
import { finding, hint, problemText, working } from "../elements.js";
import { Job } from "../state/job.js";

export class Inquiry {
  /** Counts the questions and their withdrawals. */
  #turn = 0;

  /**
   * @param {Bench} bench
   * @param {HTMLElement} place where the answer stands
   */
  constructor({ host, workspace, inspector }, place) {
    this.workspace = workspace;
    this.inspector = inspector;
    this.place = place;
    this.job = new Job(host);
    workspace.listen((work, before) => {
      if (work.sheet !== before.sheet) this.withdraw("The text has changed. Ask again.");
    });
  }

  /** @param {string} why */
  withdraw(why) {
    this.#turn += 1;
    this.job.drop();
    if (this.place.hasChildNodes()) this.show(...(why ? [hint(why)] : []));
  }

  /** @param {...HTMLElement} content */
  show(...content) {
    this.place.replaceChildren(...content);
  }

  /**
   * Gives null if there is no answer, and has then said why.
   * @template {keyof Requests} Kind
   * @param {string} doing
   * @param {Kind} kind
   * @param {(sheet: Sheet) => Requests[Kind][0]} request
   * @returns {Promise<Requests[Kind][1] | null>}
   */
  async ask(doing, kind, request) {
    this.withdraw("");
    const turn = this.#turn;
    const stop = () => {
      this.job.stop();
      this.withdraw("Stopped, with no answer.");
    };
    this.show(working(doing, stop));
    const machine = await this.inspector.settled();
    if (turn !== this.#turn) return null;
    if (!machine) {
      this.show(hint("This needs a machine whose text has no error."));
      return null;
    }
    const answer = await this.job.ask(kind, request(this.workspace.work.sheet));
    if (answer?.error) this.show(finding("bad", "There is no answer", problemText(answer.error)));
    return answer?.value ?? null;
  }
}
