// Files on their way into the page and out of it.
import { problemText } from "../elements.js";

const MOST_BYTES = 32 * 2 ** 20;
/** A function takes only so many arguments. */
const CHUNK = 2 ** 14;

/** @param {Uint8Array} bytes */
export function toBase64(bytes) {
  let binary = "";
  for (let start = 0; start < bytes.length; start += CHUNK) {
    binary += String.fromCharCode(...bytes.subarray(start, start + CHUNK));
  }
  return btoa(binary);
}

/**
 * The file as a request takes it, or why it cannot be read.
 * @param {File} file
 * @returns {Promise<{ name: string, bytes: string } | string>}
 */
export async function contentOf(file) {
  if (file.size > MOST_BYTES) {
    return `${file.name} is larger than ${MOST_BYTES / 2 ** 20} MiB, which is too much for a page. Use the command.`;
  }
  try {
    return { name: file.name, bytes: toBase64(new Uint8Array(await file.arrayBuffer())) };
  } catch {
    return `${file.name} cannot be read. If it is a folder, choose a file in it.`;
  }
}

/**
 * The text of a file, or why it has none.
 * @param {Host} host
 * @param {File} file
 */
export async function sheetOf(host, file) {
  const content = await contentOf(file);
  if (typeof content === "string") return content;
  const answer = await host.ask("open", content);
  return answer.value ?? problemText(answer.error);
}

/** @param {(file: File) => unknown} take */
export function pickFile(take) {
  const picker = document.createElement("input");
  picker.type = "file";
  picker.addEventListener("change", () => picker.files?.[0] && take(picker.files[0]));
  picker.click();
}

/**
 * @param {string} name
 * @param {string} text
 */
export function download(name, text) {
  const link = document.createElement("a");
  link.download = name;
  // With a type for text, a browser adds a suffix of its own.
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** @param {string} name */
export function suffixOf(name) {
  return name.match(/\.[^.]*$/)?.[0].toLowerCase() ?? "";
}

/** @param {string} name */
export function stemOf(name) {
  return name.replace(/\.[^.]*$/, "") || "machine";
}
