// What the page knows of the file that `machines edit` was given.
import { problemText } from "../elements.js";
import { freshWork, withPlainLineEnds } from "../state/workspace.js";

/** @typedef {{ text: string, version: string, notes: string[] }} Contents */

export class Disk {
  /** The version that the work started from, or was last saved as. */
  version = "";
  /** That version's text, with plain line ends. Without a file, it is the text last opened or downloaded. */
  text = "";

  /** @param {Bench} bench */
  constructor({ host, workspace }) {
    this.host = host;
    this.workspace = workspace;
  }

  get unsaved() {
    return this.workspace.work.sheet.text !== this.text;
  }

  /**
   * What the file holds at this moment, or why it cannot be read.
   * @param {HostFile} file
   * @returns {Promise<Contents | string>}
   */
  async read(file) {
    const read = await file.read();
    if (read.error) return problemText(read.error);
    const { bytes, version } = read.value;
    if (!bytes) return { text: "", version, notes: [] };
    const opened = await this.host.ask("open", { name: file.name, bytes });
    if (opened.error) return problemText(opened.error);
    return { text: opened.value.sheet.text, version, notes: opened.value.notes };
  }

  /**
   * Takes these contents as what is saved, and gives the work that starts from them.
   * @param {HostFile} file
   * @param {Contents} contents
   * @returns {Work}
   */
  adopt({ name, reading }, { text, version }) {
    this.version = version;
    this.text = withPlainLineEnds({ name, text }).text;
    return { ...freshWork({ name, text, reading }), fromFile: true };
  }

  /**
   * @param {HostFile} file
   * @param {string} text
   * @param {string} version the one that may be replaced
   */
  async write(file, text, version) {
    const answer = await file.save(text, version);
    if (answer.value && !answer.value.conflict) {
      this.version = answer.value.version;
      this.text = text;
    }
    return answer;
  }
}
