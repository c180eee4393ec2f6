// Runs in a worker. The first message brings Python's parts, and each later one is a request.

const PYTHON = new URL("../../../python/", import.meta.url).href;

/** @type {(request: string) => FromWorker} */
let answer;

self.onmessage = async (/** @type {MessageEvent<ToWorker>} */ { data }) => {
  try {
    if (typeof data !== "string") answer = await startPython(data.parts);
    self.postMessage(answer(typeof data === "string" ? data : warmUp(data.lane)));
  } catch (error) {
    // Python reports its own errors in answers. After one that gets here, it cannot go on.
    console.error(error);
    self.postMessage({ failure: lastLine(error) });
  }
};

/** @param {Parts} parts */
async function startPython(parts) {
  const [{ loadPyodide }, { default: createPyodideModule }] = await Promise.all([
    import(`${PYTHON}pyodide.js`),
    import(`${PYTHON}pyodide.asm.js`),
  ]);
  fetchOnlyFrom(parts);
  // Pyodide only logs an interpreter that does not compile, and would then wait for ever.
  await WebAssembly.compile(parts["pyodide.asm.wasm"]);
  const pyodide = await loadPyodide({
    indexURL: PYTHON,
    createPyodideModule,
    lockFileContents: JSON.parse(new TextDecoder().decode(parts["pyodide-lock.json"])),
  });
  const extractDir = pyodide.runPython("import site; site.getsitepackages()[0]");
  for (const name of ["libraries.zip", "machines.zip"]) {
    pyodide.unpackArchive(parts[name], "zip", { extractDir });
  }
  const inPython = pyodide.pyimport("machines.views.workbench.answering").answer;
  const heapBytes = pyodide.pyimport("machines.engines.system_memory").resident_bytes;
  return (/** @type {string} */ request) => ({ text: inPython(request), bytes: heapBytes() });
}

/**
 * Pyodide fetches its parts by name. It gets them from memory, and nothing from the network.
 * @param {Parts} parts
 */
function fetchOnlyFrom(parts) {
  self.fetch = async (address) => {
    const name = String(address).replace(PYTHON, "");
    if (!(name in parts)) throw new Error(`${address} is not part of this site`);
    const type = name.endsWith(".wasm") ? "application/wasm" : "application/octet-stream";
    return new Response(parts[name], { headers: { "Content-Type": type } });
  };
}

/**
 * A request that imports what the lane's usual work needs.
 * @param {string} lane
 */
function warmUp(lane) {
  const sheet = { name: "warm-up", text: "1RB1LB_1LA1RZ" };
  return JSON.stringify(lane === "quick" ? { kind: "inspect", sheet } : { kind: "record", sheet, input: "" });
}

/** @param {unknown} error */
function lastLine(error) {
  return String(error).trim().split("\n").at(-1) ?? "";
}

export {};
