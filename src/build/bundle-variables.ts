/** Bundling sets variables that pages then read, as when Qwik City copies `.env` into `process.env`. */
import type { InputLog } from "../compiler/inputs/input-log.js";
import { digest } from "../files/files.js";
import type { Digests } from "./site-folder.js";

/** Those that got a new value. Values may be secret, so only digests are kept. */
export function describeAssigned({ assigned, around }: InputLog): Digests {
  const changed = [...assigned].filter((name) => process.env[name] !== around.variables[name]);
  return Object.fromEntries(changed.map((name) => [name, digest(process.env[name] ?? "")]));
}

/** Sets them again from the `.env` files, without bundling. If those do not give one of them, sets none and returns its name. */
export async function assignAgain(root: string, assigned: Digests): Promise<string | undefined> {
  const names = Object.keys(assigned);
  if (names.length === 0) return undefined;
  const { loadEnv } = await import("vite");
  const loaded = loadEnv("production", root, "");
  const unknown = names.find((name) => !(name in loaded) || digest(loaded[name] ?? "") !== assigned[name]);
  if (!unknown) Object.assign(process.env, loaded);
  return unknown;
}
