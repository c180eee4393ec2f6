// The page's end of one worker with Python in it.

/** WebAssembly never gives memory back, so a worker that has grown past this is replaced. */
const MOST_IDLE_BYTES = 256 * 2 ** 20;

export class PythonProcess {
  /** @type {Worker | null} */
  #worker = null;
  /** @type {{resolve: (text: string) => void, reject: (error: Error) => void} | null} */
  #awaited = null;
  #bytes = 0;

  /**
   * @param {Promise<Parts>} parts
   * @param {string} lane
   */
  constructor(parts, lane) {
    /** It is rejected if Python cannot be loaded. */
    this.ready = parts.then((loaded) => {
      this.#worker = this.#startWorker(loaded["worker.js"]);
      return this.#exchange({ parts: loaded, lane });
    });
  }

  /**
   * It is rejected if the worker fails or is ended.
   * @param {string} request
   */
  answer(request) {
    return this.#exchange(request);
  }

  get isWornOut() {
    return this.#bytes > MOST_IDLE_BYTES;
  }

  /** @param {string} reason */
  end(reason) {
    this.#worker?.terminate();
    this.#awaited?.reject(new Error(reason));
  }

  /** @param {ArrayBuffer} script */
  #startWorker(script) {
    // A worker that starts from a blob needs no network, and is bound by the page's Content-Security-Policy.
    const address = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
    const worker = new Worker(address, { type: "module" });
    worker.onerror = (event) => this.end(event.message || "the browser did not start a worker");
    worker.onmessage = (/** @type {MessageEvent<FromWorker>} */ { data }) => {
      URL.revokeObjectURL(address);
      if ("failure" in data) return this.end(data.failure);
      this.#bytes = data.bytes;
      this.#awaited?.resolve(data.text);
    };
    return worker;
  }

  /**
   * @param {ToWorker} message
   * @returns {Promise<string>}
   */
  #exchange(message) {
    return new Promise((resolve, reject) => {
      this.#awaited = { resolve, reject };
      this.#worker?.postMessage(message);
    });
  }
}
