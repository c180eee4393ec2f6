// A queue of requests, and the workers that answer them.

import { abortError, failure } from "./requests.js";

/** @typedef {import("./process.js").PythonProcess} PythonProcess */
/** @typedef {{request: string, signal?: AbortSignal, resolve: (answer: Answer<any>) => void}} Job */

/**
 * A new worker costs seconds of work. So stopped work may end by itself within these milliseconds, and a
 * request waits as long for a busy worker.
 */
const PATIENCE = 500;

export class Lane {
  /** @type {Job[]} */
  #waiting = [];
  /** @type {PythonProcess[]} */
  #idle = [];
  #busy = 0;
  #starting = 0;
  #newProcess;
  #limits;

  /**
   * @param {() => PythonProcess} newProcess
   * @param {{width: number, seconds: number}} limits The most workers, and the most time for a request.
   */
  constructor(newProcess, limits) {
    this.#newProcess = newProcess;
    this.#limits = limits;
  }

  /** Starts a worker if there is none. */
  async prepare() {
    if (this.#idle.length + this.#busy + this.#starting === 0) await this.#addWorker();
  }

  /**
   * @param {string} request
   * @param {AbortSignal} [signal]
   * @returns {Promise<Answer<any>>}
   */
  ask(request, signal) {
    if (signal?.aborted) return Promise.reject(abortError());
    return new Promise((resolve, reject) => {
      const job = { request, signal, resolve };
      signal?.addEventListener("abort", () => {
        this.#waiting = this.#waiting.filter((each) => each !== job);
        reject(abortError());
      });
      this.#waiting.push(job);
      this.prepare();
      this.#handOut();
      this.#widenIfStillWaiting(job);
    });
  }

  /** @param {Job} job */
  #widenIfStillWaiting(job) {
    setTimeout(() => {
      if (!this.#waiting.includes(job)) return;
      if (this.#starting === 0 && this.#busy < this.#limits.width) this.#addWorker();
      this.#widenIfStillWaiting(job);
    }, PATIENCE);
  }

  async #addWorker() {
    const process = this.#newProcess();
    this.#starting += 1;
    try {
      await process.ready;
    } catch (error) {
      process.end("it did not start");
      const remedy = "Check the connection, and load the page again. It needs a recent browser.";
      const answer = failure(`Python could not be loaded: ${messageOf(error)}`, remedy);
      for (const job of this.#waiting.splice(0)) job.resolve(answer);
      return;
    } finally {
      this.#starting -= 1;
    }
    this.#idle.push(process);
    this.#handOut();
  }

  #handOut() {
    while (this.#waiting.length > 0 && this.#idle.length > 0) {
      const [job] = this.#waiting.splice(0, 1);
      const [process] = this.#idle.splice(-1);
      this.#work(process, job);
    }
  }

  /**
   * @param {PythonProcess} process
   * @param {Job} job
   */
  async #work(process, job) {
    const timers = [setTimeout(() => process.end("it took too long"), this.#limits.seconds * 1000)];
    const stop = () => timers.push(setTimeout(() => process.end("it was stopped"), PATIENCE));
    job.signal?.addEventListener("abort", stop);
    this.#busy += 1;
    try {
      job.resolve(JSON.parse(await process.answer(job.request)));
      if (process.isWornOut) process.end("it holds too much memory");
      else this.#idle.push(process);
    } catch (error) {
      const cause = `the work ended without an answer: ${messageOf(error)}`;
      job.resolve(failure(cause, "Try a smaller machine or input, or use `machines edit`."));
    }
    this.#busy -= 1;
    job.signal?.removeEventListener("abort", stop);
    for (const timer of timers) clearTimeout(timer);
    this.prepare();
    this.#handOut();
  }
}

/** @param {unknown} error */
function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}
