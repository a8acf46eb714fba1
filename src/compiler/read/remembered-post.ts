import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { deserialize, serialize } from "node:v8";
import { digest } from "../../files/files.js";
import { unlessFailed } from "../../problems/unless-failed.js";
import type { Memo } from "../memo.js";
import type { PostFile } from "./discover.js";
import { readPost, type SourcePost } from "./source-post.js";

function toKey({ collection, locale, fileName, file, path }: PostFile): string | undefined {
  return unlessFailed(() => digest(`post ${collection.name} ${locale} ${fileName} ${path}`, readFileSync(file)));
}

/** Undefined if a schema has made something that would not come back the same. */
function toBytes(value: object): Buffer | undefined {
  const bytes = unlessFailed(() => serialize(value));
  return bytes && unlessFailed(() => isDeepStrictEqual(deserialize(bytes), value)) ? bytes : undefined;
}

/** `readPost`, without parsing and validating a file that an earlier build with this config has seen. */
export function readRememberedPost(file: PostFile, memo: Memo): SourcePost {
  const key = toKey(file);
  const known = key && memo.get(key);
  if (known) return { ...file, ...(deserialize(known) as Omit<SourcePost, keyof PostFile>) };

  const post = readPost(file);
  // A post is not remembered if it has problems, which hold this machine's paths, or if it was saved while being read.
  if (!key || post.problems.length > 0 || key !== toKey(file)) return post;
  const fieldsFromText = Object.entries(post).filter(([name]) => !(name in file));
  const bytes = toBytes(Object.fromEntries(fieldsFromText));
  if (bytes) memo.set(key, bytes);
  return post;
}
