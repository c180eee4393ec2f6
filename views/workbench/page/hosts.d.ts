// What the page asks of the place where it runs.

/** Where Python runs. */
interface Host {
  /** Aborting the signal stops the work, and rejects with an AbortError. Other failures are answers. */
  ask<Kind extends keyof Requests>(
    kind: Kind,
    request: Requests[Kind][0],
    signal?: AbortSignal,
  ): Promise<Answer<Requests[Kind][1]>>;
  /** The one file that `machines edit` was given. It is null on the site, and without a file. */
  file: HostFile | null;
  /** The machine that the command named, if that is no file of the user's. */
  opening: Sheet | null;
  /** Tells apart the work that is kept for different files. */
  storageKey: string;
  /** Whether a link to this page is of use to someone else. */
  canShare: boolean;
}

interface HostFile {
  name: string;
  /** The command's options for reading, which belong in the file's sheet. */
  reading: Sheet["reading"];
  /** The bytes are in base64, and null if the file does not exist yet. */
  read(): Promise<Answer<{ bytes: string | null; version: string }>>;
  /** Refuses, with `conflict`, if the file has changed since that version, and gives the one on disk. */
  save(text: string, version: string): Promise<Answer<{ version: string; conflict: boolean }>>;
}

/** What `machines edit` was given. */
interface Subject {
  fileName: string | null;
  opening: Sheet | null;
  reading: Sheet["reading"];
  storageKey: string;
}

/** The site's Python, by the names of its files. */
type Parts = Record<string, ArrayBuffer>;

type ToWorker = { parts: Parts; lane: string } | string;

/** `bytes` is the memory that Python holds. */
type FromWorker = { text: string; bytes: number } | { failure: string };
