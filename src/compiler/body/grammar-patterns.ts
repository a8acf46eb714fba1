/** Turning a grammar's patterns into JavaScript's takes half a second, which a rebuild would spend again for one post. */
import { EmulatedRegExp } from "oniguruma-to-es";
import { defaultJavaScriptRegexConstructor } from "shiki";
import { digest } from "../../files/files.js";
import type { Cache } from "../cache.js";

type Converted = [source: string, flags: string, emulation?: EmulatedRegExp["rawOptions"]];

// These are the module's own, as the highlighters that use them are.
let converted: Map<string, Converted> | undefined;
let store: { cache: Cache; key: string } | undefined;
let hasUnsaved = false;

export function keepPatternsIn(cache: Cache, toolingDigest: string): void {
  // What a pattern becomes depends on the syntax that this Node has.
  store = { cache, key: `${digest(toolingDigest, process.version)}.patterns` };
}

function readSaved(): Map<string, Converted> {
  const saved = store?.cache.read(store.key);
  return new Map(saved && (JSON.parse(String(saved)) as [string, Converted][]));
}

export function patternToRegExp(pattern: string): RegExp {
  converted ??= readSaved();
  const known = converted.get(pattern);
  if (known) {
    const [source, flags, emulation] = known;
    return emulation ? new EmulatedRegExp(source, flags, emulation) : new RegExp(source, flags);
  }
  const made = defaultJavaScriptRegexConstructor(pattern);
  converted.set(pattern, [made.source, made.flags, (made as Partial<EmulatedRegExp>).rawOptions]);
  hasUnsaved = true;
  return made;
}

export function savePatterns(): void {
  if (!store || !converted || !hasUnsaved) return;
  store.cache.write(store.key, Buffer.from(JSON.stringify([...converted])));
  hasUnsaved = false;
}
