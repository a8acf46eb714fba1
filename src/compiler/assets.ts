import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { decodePath, encodePath } from "../content/urls.js";
import { digest } from "../files/files.js";

/** Below `assets/`, which Qwik City's adapters serve as immutable files. */
const FOLDER = "assets/content";

/** The files that published content refers to. Only what is added here reaches the output, and each is made on demand. */
export class Assets {
  /** By path below the base. */
  readonly files = new Map<string, () => Buffer | Promise<Buffer>>();

  constructor(private readonly base: string) {}

  /** `name` must change whenever the content does. Returns the URL. */
  add(name: string, make: () => Buffer | Promise<Buffer>): string {
    this.files.set(`${FOLDER}/${name}`, make);
    return this.base + encodePath(`${FOLDER}/${name}`);
  }

  /** `url` is one that `add` returned. */
  makerOf(url: string): (() => Buffer | Promise<Buffer>) | undefined {
    return this.files.get(decodePath(url.slice(this.base.length)));
  }

  /** Keeps the file's name, which is what a download is saved as. */
  addFile(file: string): string {
    return this.add(`${digest(readFileSync(file))}/${basename(file).normalize("NFC")}`, () => readFileSync(file));
  }
}
