// One kind of work for Python: a single request is in flight, and only the latest one counts.
import { failure } from "../hosts/requests.js";

export class Job {
  /** Counts the calls, so that an answer can tell whether it is still wanted. */
  #turn = 0;
  /** @type {{ controller: AbortController, since: number, ended: Promise<unknown> } | null} */
  #flight = null;

  /**
   * @param {Host} host
   * @param {number} patience For so many milliseconds a request may go on though it is no longer wanted.
   *   Stopping one can cost a whole worker, and most end sooner than a new worker starts.
   */
  constructor(host, patience = 1500) {
    this.host = host;
    this.patience = patience;
  }

  /**
   * Gives null if the request was dropped or stopped, or if a later one has taken its place.
   * @template {keyof Requests} Kind
   * @param {Kind} kind
   * @param {Requests[Kind][0]} request
   * @returns {Promise<Answer<Requests[Kind][1]> | null>}
   */
  async ask(kind, request) {
    this.drop();
    const turn = this.#turn;
    if (this.#flight) await this.#flight.ended;
    if (turn !== this.#turn) return null;

    const controller = new AbortController();
    const ended = this.host
      .ask(kind, request, controller.signal)
      .catch((error) =>
        controller.signal.aborted ? null : failure(`the request failed (${error})`, "Reload the page."),
      )
      .finally(() => {
        this.#flight = null;
      });
    this.#flight = { controller, since: performance.now(), ended };
    const answer = await ended;
    return turn === this.#turn ? answer : null;
  }

  /** The answer that is under way is no longer wanted. */
  drop() {
    this.#turn += 1;
    const flight = this.#flight;
    if (!flight) return;
    const abort = () => this.#flight === flight && flight.controller.abort();
    setTimeout(abort, flight.since + this.patience - performance.now());
  }

  stop() {
    this.#turn += 1;
    this.#flight?.controller.abort();
  }
}
