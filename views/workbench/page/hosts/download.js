// Fetches Python's parts from the site's own folder.

/** @typedef {{name: string, address: string, size: number}} Listed */

const GZIP_MARK = 0x1f8b;

/**
 * @param {(text: string) => void} onProgress
 * @returns {Promise<Parts>}
 */
export async function downloadParts(onProgress) {
  if (typeof WebAssembly === "undefined" || typeof DecompressionStream === "undefined") {
    throw new Error("this browser is too old, or has WebAssembly turned off");
  }
  /** @type {Listed[]} */
  const listed = JSON.parse(document.querySelector('meta[name="python"]')?.getAttribute("content") ?? "");
  const total = listed.reduce((sum, part) => sum + part.size, 0);
  let received = 0;
  let shown = "";
  const abandon = new AbortController();

  /** @param {number} bytes */
  function countIn(bytes) {
    received += bytes;
    const text = `Loading Python: ${megabytes(Math.min(received, total))} of ${megabytes(total)} MB`;
    if (text !== shown && !abandon.signal.aborted) onProgress(text);
    shown = text;
  }

  countIn(0);
  try {
    const contents = await Promise.all(listed.map((part) => download(part, countIn, abandon.signal)));
    onProgress("Starting Python…");
    return Object.fromEntries(listed.map((part, index) => [part.name, contents[index]]));
  } finally {
    abandon.abort();
  }
}

/**
 * @param {Listed} part
 * @param {(bytes: number) => void} countIn
 * @param {AbortSignal} signal
 */
async function download(part, countIn, signal) {
  const path = part.address.split("?")[0];
  const response = await fetch(part.address, { signal }).catch(() => null);
  if (!response) throw new Error(`${path} did not arrive`);
  if (!response.ok || !response.body) throw new Error(`the host answered ${response.status} for ${path}`);
  const counter = new TransformStream({
    transform(piece, controller) {
      countIn(piece.length);
      controller.enqueue(piece);
    },
  });
  try {
    return await expanded(await new Response(response.body.pipeThrough(counter)).arrayBuffer());
  } catch {
    throw new Error(`${path} did not arrive whole`);
  }
}

/**
 * Some hosts declare the compression, and then the browser has undone it already.
 * @param {ArrayBuffer} bytes
 */
async function expanded(bytes) {
  if (new DataView(bytes).getUint16(0) !== GZIP_MARK) return bytes;
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).arrayBuffer();
}

/** @param {number} bytes */
function megabytes(bytes) {
  return (bytes / 1e6).toFixed(1);
}
