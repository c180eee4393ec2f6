// Runs in a worker. The first message brings Python's parts, and each later one is a request.
// It is started from a blob, and so imports none of the page's modules.

/** Pyodide wants an address for its parts. Nothing is ever asked of it. */
const FOLDER = `${self.origin}/`;
const ZIP_ENTRY_MARK = 0x04034b50;
const MOST_NESTED_FREES = 100;
/** The number of `tp_dealloc` among a type's slots, in Python's stable C interface. */
const DEALLOC_SLOT = 52;

/** @type {(request: string) => FromWorker} */
let answer;

self.onmessage = async (/** @type {MessageEvent<ToWorker>} */ { data }) => {
  try {
    if (typeof data !== "string") answer = await startPython(data.parts);
    self.postMessage(answer(typeof data === "string" ? data : warmUp(data.lane)));
  } catch (error) {
    // Python reports its own errors in answers. After one that gets here, it cannot go on.
    console.error(error);
    self.postMessage({ failure: reasonOf(error) });
  }
};

/** @param {Parts} parts */
async function startPython(parts) {
  const { loadPyodide } = await importFrom(parts["pyodide.mjs"]);
  const { default: createPyodideModule } = await importFrom(parts["pyodide.asm.mjs"]);
  fetchOnlyFrom(parts);
  // Pyodide only logs an interpreter that does not compile, and would then wait for ever.
  await WebAssembly.compile(parts["pyodide.asm.wasm"]);
  const pyodide = await loadPyodide({
    indexURL: FOLDER,
    createPyodideModule,
    lockFileContents: JSON.parse(new TextDecoder().decode(parts["pyodide-lock.json"])),
  });
  freeDeepDataInPieces(pyodide);
  const packages = pyodide.runPython("import site; site.getsitepackages()[0]");
  for (const [name, bytes] of [...filesIn(parts["libraries.zip"]), ...filesIn(parts["machines.zip"])]) {
    const path = `${packages}/${name}`;
    pyodide.FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    pyodide.FS.writeFile(path, bytes, { canOwn: true });
  }
  const inPython = pyodide.pyimport("machines.views.workbench.answering").answer;
  const heapBytes = pyodide.pyimport("machines.engines.system_memory").resident_bytes;
  return (/** @type {string} */ request) => ({ text: inPython(request), bytes: heapBytes() });
}

/** @param {ArrayBuffer} script */
function importFrom(script) {
  return import(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
}

/**
 * Python frees nested data by recursion, and puts the rest aside when its C stack runs low. Here it cannot see
 * the browser's stack, so freeing a tree of a few thousand levels would end the worker. This wraps the
 * functions that free containers, and puts objects aside by counting the depth.
 * @param {any} pyodide
 */
function freeDeepDataInPieces(pyodide) {
  const python = pyodide._module;
  const types = pyodide.runPython("[id(each) for each in (tuple, list, dict, type('AnyClass', (), {}))]");
  /** @type {(() => void)[]} */
  const putAside = [];
  let depth = 0;

  for (const type of types) {
    const pointer = python._PyType_GetSlot(type, DEALLOC_SLOT);
    const free = python.wasmTable.get(pointer);

    /** @param {number} object */
    const tryToPutAside = (object) => {
      // A subclass that hands its object on to this function has half freed it, so that cannot wait.
      const ownType = python.HEAPU32[(object + 4) >>> 2];
      if (python._PyType_GetSlot(ownType, DEALLOC_SLOT) !== pointer) return false;
      // The collector must not meet a dead object.
      if (python._PyObject_GC_IsTracked(object)) python._PyObject_GC_UnTrack(object);
      putAside.push(() => free(object));
      return true;
    };

    /** @param {number} object */
    const freeOrPutAside = (object) => {
      if (depth >= MOST_NESTED_FREES && tryToPutAside(object)) return;
      depth += 1;
      free(object);
      while (depth === 1 && putAside.length > 0) putAside.pop()?.();
      depth -= 1;
    };

    python.wasmTable.set(pointer, python.wasmTable.get(python.addFunction(freeOrPutAside, "vi")));
  }
}

/**
 * Reads the build's own uncompressed archives. Pyodide's `unpackArchive` takes half a second over them.
 * @param {ArrayBuffer} archive
 * @returns {Generator<[string, Uint8Array]>}
 */
function* filesIn(archive) {
  const view = new DataView(archive);
  for (let entry = 0; view.getUint32(entry, true) === ZIP_ENTRY_MARK; ) {
    const size = view.getUint32(entry + 22, true);
    const nameLength = view.getUint16(entry + 26, true);
    const name = new TextDecoder().decode(new Uint8Array(archive, entry + 30, nameLength));
    const start = entry + 30 + nameLength;
    yield [name, new Uint8Array(archive, start, size)];
    entry = start + size;
  }
}

/**
 * Pyodide fetches its parts by name. It gets them from memory, and nothing from the network.
 * @param {Parts} parts
 */
function fetchOnlyFrom(parts) {
  self.fetch = async (address) => {
    const name = String(address).replace(FOLDER, "");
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
function reasonOf(error) {
  if (/call stack|too much recursion/.test(String(error)))
    return "something is nested too deeply for a browser";
  return String(error).trim().split("\n").at(-1) ?? "";
}

export {};
