// Judges the tests whenever they or the text change.
import { problemText } from "../elements.js";
import { Job } from "../state/job.js";

const BATCH = 20;
/** In milliseconds. Judging waits for a pause in the typing, so that the diagram comes first. */
const PAUSE = 200;

export class Verdicts {
  /**
   * The results for the present text. A test that has none is still to be judged.
   * @type {Map<Test, TestResult>}
   */
  results = new Map();
  /**
   * The tests that a short run left undecided, and that wait for a long one.
   * @type {Set<Test>}
   */
  slow = new Set();
  busy = false;
  #timer = 0;

  /**
   * @param {Bench} bench
   * @param {() => void} changed
   */
  constructor({ host, workspace, inspector }, changed) {
    this.workspace = workspace;
    this.inspector = inspector;
    this.changed = changed;
    // A long run has its own job, so that it holds up no short one.
    this.shortRuns = new Job(host);
    this.longRuns = new Job(host);
    inspector.listen(() => {
      this.results.clear();
      this.slow.clear();
      this.judge();
    });
    workspace.listen((work, before) => {
      if (work.tests !== before.tests || work.held !== before.held) this.judge();
    });
  }

  judge() {
    clearTimeout(this.#timer);
    this.shortRuns.drop();
    this.longRuns.drop();
    this.busy =
      this.inspector.machine !== null && !this.workspace.work.held && this.inspector.tests.length > 0;
    if (this.busy) this.#timer = setTimeout(() => this.#judgeAll(), PAUSE);
    this.changed();
  }

  stop() {
    clearTimeout(this.#timer);
    this.shortRuns.stop();
    this.longRuns.stop();
    this.busy = false;
    this.changed();
  }

  /** All tests get a short run before any gets a long one. */
  async #judgeAll() {
    const { tests } = this.inspector;
    const open = tests.filter((test) => !this.results.has(test) && !this.slow.has(test));
    for (let start = 0; start < open.length; start += BATCH) {
      if (!(await this.#judgeSome(open.slice(start, start + BATCH), true))) return;
    }
    for (const test of tests.filter((each) => this.slow.has(each))) {
      if (!(await this.#judgeSome([test], false))) return;
    }
    this.busy = false;
    this.changed();
  }

  /**
   * Says whether the results were still wanted.
   * @param {Test[]} tests
   * @param {boolean} quick
   */
  async #judgeSome(tests, quick) {
    const job = quick ? this.shortRuns : this.longRuns;
    const answer = await job.ask("tests", { sheet: this.workspace.work.sheet, tests, quick });
    if (!answer) return false;
    for (const [index, test] of tests.entries()) {
      /** @type {TestResult} */
      const result = answer.error
        ? { verdict: "error", got: problemText(answer.error) }
        : answer.value[index];
      this.slow.delete(test);
      if (quick && result.verdict === "undecided") this.slow.add(test);
      else this.results.set(test, result);
    }
    this.changed();
    return true;
  }
}
