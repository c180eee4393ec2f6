// A share link's fragment: `#machine=`, and then JSON, compressed with zlib, in base64url.
import { isShared } from "../state/shapes.js";
import { toBase64 } from "./transfer.js";

/** @typedef {Pick<Work, "sheet" | "input" | "tests">} Shared */

export const LINK_START = "#machine=";
const MOST_BYTES = 2 * 2 ** 20;
const DAMAGED = "This link is damaged. Perhaps its end was cut off on the way: ask for it again.";

/**
 * Gives null if the work is too large for a link.
 * @param {Shared} shared
 */
export async function fragmentFor({ sheet, input, tests }) {
  const json = new Blob([JSON.stringify({ sheet, input, tests })]);
  if (json.size > MOST_BYTES) return null;
  const packed = await new Response(
    json.stream().pipeThrough(new CompressionStream("deflate")),
  ).arrayBuffer();
  const base64 = toBase64(new Uint8Array(packed));
  return LINK_START + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/**
 * What a fragment holds, or why it cannot be opened.
 * @param {string} fragment
 * @returns {Promise<Shared | string>}
 */
export async function sharedIn(fragment) {
  try {
    const binary = atob(fragment.slice(LINK_START.length).replaceAll("-", "+").replaceAll("_", "/"));
    const json = await inflate(Uint8Array.from(binary, (character) => character.charCodeAt(0)));
    if (json === null)
      return `This link holds more than ${MOST_BYTES / 2 ** 20} MiB. Ask for the file instead.`;
    const shared = JSON.parse(json);
    return isShared(shared) ? shared : "This link holds no machine that this page knows how to open.";
  } catch {
    return DAMAGED;
  }
}

/**
 * A short link can unpack to a huge text, so this gives null as soon as there is too much.
 * @param {Uint8Array} packed
 */
async function inflate(packed) {
  const reader = inPieces(packed).pipeThrough(new DecompressionStream("deflate")).getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let text = "";
  let size = 0;
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    size += piece.value.length;
    if (size > MOST_BYTES) {
      await reader.cancel();
      return null;
    }
    text += decoder.decode(piece.value, { stream: true });
  }
  return text + decoder.decode();
}

/**
 * Each piece is unpacked whole before its size can be seen, so the pieces are small.
 * @param {Uint8Array} bytes
 */
function inPieces(bytes, size = 1024) {
  let start = 0;
  return new ReadableStream({
    pull(controller) {
      if (start >= bytes.length) controller.close();
      else controller.enqueue(bytes.subarray(start, start + size));
      start += size;
    },
  });
}
