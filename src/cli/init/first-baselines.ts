import { toPosix } from "../../files/files.js";
import { baselineFileOf, serializeBaseline } from "../../translation/baseline.js";
import { toDocument } from "../../translation/blocks.js";
import { createBaseline } from "../../translation/comparison.js";
import type { Change } from "./change.js";

// Captures the stamp and its locale in `translatedFrom: en@72402e23bf20`.
const STAMP_LINE = /^translatedFrom: (([\w-]+)@\w+)$/m;
// Captures the collection's folder and the post's path in `content/fr/hello/post.md`.
const POST_PATH = /^(.*?)\/[^/]+\/(.+\.mdx?)$/;

/** A baseline for each translation among `posts`, so that the first edit to an original shows by paragraph. */
export function planBaselines(posts: Change[]): Change[] {
  const texts = new Map(posts.flatMap((it) => ("content" in it ? [[it.path, String(it.content)] as const] : [])));
  return [...texts].flatMap(([path, text]): Change[] => {
    const [, folder, below] = POST_PATH.exec(path) ?? [];
    const [, stamp, locale] = STAMP_LINE.exec(text) ?? [];
    const original = texts.get(`${folder}/${locale}/${below}`);
    if (!stamp || !original) return [];
    const format = path.endsWith(".mdx") ? "mdx" : "md";
    const baseline = createBaseline(toDocument(original, format), toDocument(text, format), stamp);
    return [{ action: "create", path: toPosix(baselineFileOf({ file: path })), content: serializeBaseline(baseline) }];
  });
}
