import { textOrEmpty } from "../../files/files.js";
import { textAt, type Generator } from "../model.js";
import { filesLike, readDataConfig } from "../old-config.js";
import { withoutDate } from "../old-posts.js";
import { rule, toVideo } from "../shortcodes.js";

/** `Crème brûlée!` → `creme-brulee`. Letters of other scripts stay. */
const toSlug = (text: string) =>
  text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .replace(/^-|-$/g, "");

export const zola: Generator = {
  name: "Zola",
  signs: "config.toml with base_url",
  isRoot: (root) => filesLike(root, /^(?:config|zola)\.toml$/).some((file) => /^base_url\s*=/m.test(textOrEmpty(file))),
  readConfig: readDataConfig,
  hasDatedNames: true,
  oldUrls({ post: { fields }, name, prefix, fill }) {
    const slug = toSlug(textAt(fields, "slug") ?? withoutDate(name));
    return [textAt(fields, "path") ?? prefix + fill("/:sections/:slug/", { slug })];
  },
  contentDepth: () => 1,
  staticFolders: ["static", "content"],
  pathAliases: { "@/": "content" },
  proseConversions: [rule("video", String.raw`\{\{\s*(?<site>youtube|vimeo)\((?<args>[^)]*)\)\s*\}\}`, toVideo)],
  // Matches `{{ note(a=1) }}` or `{% note() %}`.
  templateTag: /\{[{%](?:\/\*)?\s*\w+\([^]*?[%}]\}/g,
};
