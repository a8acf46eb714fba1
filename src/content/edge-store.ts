/**
 * At the edge, the content is read from the platform's static files, which anyone can fetch. The index and the records
 * hold what no page shows, so they are encrypted with a key that only the script has.
 */
import type { Body } from "./body.js";
import type { ContentStore } from "./model.js";
import { createSavedStore, INDEX_SLOT } from "./saved-store.js";

const SLOTS_PER_FILE = 128;

/** What the script knows of its files. */
export interface Seal {
  /** With a number and `.bin` after it, a file's pathname. */
  prefix: string;
  key: number[];
}

/** The index has the first file to itself. */
export const slotToFileNumber = (slot: number): number => Math.ceil(slot / SLOTS_PER_FILE);

export const sealedPathname = ({ prefix }: Seal, fileNumber: number): string => `${prefix}${fileNumber}.bin`;

/** Each build has a key of its own, so a file's number is a safe nonce. */
export async function applySeal(
  { key }: Seal,
  direction: "encrypt" | "decrypt",
  fileNumber: number,
  bytes: BufferSource,
): Promise<ArrayBuffer> {
  const imported = await crypto.subtle.importKey("raw", new Uint8Array(key), "AES-GCM", false, [direction]);
  const iv = new TextEncoder().encode(String(fileNumber).padStart(12, "0"));
  return crypto.subtle[direction]({ name: "AES-GCM", iv }, imported, bytes);
}

const MOST_KEPT = 64;
const POLL_MS = 2;
const MOST_POLLS = 1000;

/**
 * Keeps the latest results, and no failure. An edge runtime lets no request await another's promise, so a second caller
 * watches for the first one's result, and reads for itself if that does not come.
 */
function remember<Key, Value>(load: (key: Key) => Promise<Value>): (key: Key) => Promise<Value> {
  const kept = new Map<Key, Value>();
  const loading = new Set<Key>();
  return async (key) => {
    for (let polls = 0; loading.has(key) && polls < MOST_POLLS; polls++)
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    let value = kept.get(key);
    if (value === undefined) {
      loading.add(key);
      value = await load(key).finally(() => loading.delete(key));
    }
    // A map keeps the order of insertion, so inserting the key again makes it the last to be dropped.
    kept.delete(key);
    kept.set(key, value);
    const [oldest] = kept.keys();
    if (oldest !== undefined && kept.size > MOST_KEPT) kept.delete(oldest);
    return value;
  };
}

/** Reads the content from static files, so that the script has the same size however many posts there are. */
export function createEdgeStore(seal: Seal, fetchFile: (pathname: string) => Promise<Response>): ContentStore {
  async function download(pathname: string): Promise<Response> {
    const response = await fetchFile(pathname);
    if (!response.ok) throw new Error(`The content's file ${pathname} answered ${response.status}.`);
    return response;
  }
  async function unseal(fileNumber: number): Promise<string> {
    const bytes = await (await download(sealedPathname(seal, fileNumber))).arrayBuffer();
    return new TextDecoder().decode(await applySeal(seal, "decrypt", fileNumber, bytes));
  }
  const readLines = remember(async (fileNumber: number) => (await unseal(fileNumber)).split("\n"));
  async function readSlot(slot: number): Promise<string> {
    if (slot === INDEX_SLOT) return unseal(0);
    const lines = await readLines(slotToFileNumber(slot));
    return lines[(slot - 1) % SLOTS_PER_FILE] ?? "";
  }

  const saved = createSavedStore(readSlot);
  const readIndex = remember(saved.index);
  const readBody = remember(async (url: string) => (await (await download(url)).json()) as Body);
  const body = async (id: number) => readBody((await saved.record(id)).bodyUrl);
  return { ...saved, index: () => readIndex(undefined), body, prepareBody: body };
}
