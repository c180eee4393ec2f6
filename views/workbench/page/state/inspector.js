// Keeps Python's reading of the text up to date.
import { Job } from "./job.js";

/** In milliseconds. Reading a large file for the first time is slow, and is worth waiting for. */
const PATIENCE = 10_000;

export class Inspector {
  /**
   * "behind" means that the text has changed since it was read, and "stale" that it has an error.
   * @type {"empty" | "behind" | "current" | "stale"}
   */
  status = "empty";
  /**
   * The last reading of this machine that had no error.
   * @type {Outline | null}
   */
  lastGood = null;
  /** @type {Problem[]} */
  problems = [];
  /** @type {(() => void)[]} */
  #listeners = [];

  /**
   * It must be the workspace's first listener, so that no other takes an old reading for current.
   * @param {Host} host
   * @param {import("./workspace.js").Workspace} workspace
   */
  constructor(host, workspace) {
    this.job = new Job(host, PATIENCE);
    this.workspace = workspace;
    this.openings = workspace.openings;
    workspace.listen((work, before) => {
      if (work.sheet !== before.sheet) this.inspect();
    });
  }

  /** The machine that the text describes at this moment, if that is known. */
  get machine() {
    return this.status === "current" ? this.lastGood : null;
  }

  /** What the input box holds. */
  get input() {
    return this.workspace.work.input ?? (this.lastGood?.input || this.lastGood?.tests[0]?.input || "");
  }

  /** What the table of tests holds. */
  get tests() {
    return this.workspace.work.tests ?? this.lastGood?.tests ?? [];
  }

  /** @param {() => void} listener */
  listen(listener) {
    this.#listeners.push(listener);
  }

  /**
   * Waits until the text has been read.
   * @returns {Promise<Outline | null>}
   */
  async settled() {
    while (this.status === "behind") await this.reading;
    return this.machine;
  }

  inspect() {
    this.reading = this.#read();
  }

  stop() {
    this.job.stop();
    const [cause, remedy] = ["reading the text was stopped", "Change the text to have it read again."];
    this.problems = [{ severity: "error", cause, remedy, line: null, column: null }];
    this.#announce("stale");
  }

  async #read() {
    const { sheet } = this.workspace.work;
    const empty = !/\S/.test(sheet.text);
    if (empty || this.openings !== this.workspace.openings) {
      this.openings = this.workspace.openings;
      this.lastGood = null;
      this.problems = [];
    }
    if (empty) {
      this.job.drop();
      this.#announce("empty");
      return;
    }
    const asked = this.job.ask("inspect", { sheet });
    this.#announce("behind");
    const answer = await asked;
    if (!answer) return;
    const { problems, machine } = answer.value ?? { problems: [answer.error], machine: null };
    this.problems = problems;
    this.lastGood = machine ?? this.lastGood;
    this.#announce(machine ? "current" : "stale");
  }

  /** @param {Inspector["status"]} status */
  #announce(status) {
    this.status = status;
    for (const listener of this.#listeners) listener();
    document.body.dataset.diagram = status;
  }
}
