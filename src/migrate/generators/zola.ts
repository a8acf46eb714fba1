import unidecode from "unidecode";
import { textOrEmpty } from "../../files/files.js";
import { unescapeTags, VIDEOS } from "../components.js";
import type { Generator, OldPost, OldSite } from "../model.js";
import { filesLike, readConfig } from "../old-config.js";
import { pathFrom } from "../old-files.js";
import { stemOf, withoutDate } from "../old-posts.js";
import { listAt, lookUp, textAt } from "../values.js";
import { byFlag, byGlobs, notUnderstood, sectionsAbove } from "../withheld.js";

/** By default, `Crème brûlée!` → `creme-brulee` and `日本` → `ri-ben`. */
function toSlug(text: string, strategy = "on"): string {
  if (strategy !== "on") return strategy === "safe" ? text.replace(/[<>:"/\\|?*]|[ .]+$/g, "") : text;
  const ascii = unidecode(text).toLowerCase();
  return ascii.match(/[a-z\d]+/g)?.join("-") ?? "";
}

function findWithheld(post: OldPost, site: OldSite): string | undefined {
  const section = sectionsAbove(site, post.file).find(({ fields }) => !fields || lookUp(fields, "draft"));
  const name = section && pathFrom(site.root, section.file);
  if (name) return section.fields ? `its section, ${name}, is a draft` : notUnderstood(name);
  // Zola matches the whole path, and its `*` matches a `/` too.
  const ignored = listAt(site.config, "ignored_content")
    .map((it) => String(it).replace(/^\*+\/?/, (stars) => (stars.endsWith("/") ? "**/" : "**/*")))
    .flatMap((it) => [it, `${it}/**`]);
  return (
    byFlag("render", lookUp(post.fields, "render"), true) ??
    byGlobs("ignored_content", ignored, pathFrom(site.root, post.file), "left out")
  );
}

export const zola: Generator = {
  name: "Zola",
  signs: "config.toml with base_url",
  isRoot: (root) => filesLike(root, /^(?:config|zola)\.toml$/).some((file) => /^base_url\s*=/m.test(textOrEmpty(file))),
  readConfig: (root) => ({ languages: {}, ...readConfig(root) }),
  ignoresLanguageFolders: true,
  findWithheld,
  hasDatedNames: true,
  oldUrls({ site: { config }, post, name, prefix, fill }) {
    const { fields } = post;
    const own = textAt(fields, "slug") ?? (lookUp(config, "slugify.paths_keep_dates") ? name : withoutDate(name));
    const slug = stemOf(post) === "_index" ? name : toSlug(own, textAt(config, "slugify.paths"));
    return [textAt(fields, "path") ?? prefix + fill("/:sections/:slug/", { slug })];
  },
  toUrlFolders: (folders) => folders.slice(1),
  staticFolders: ["static", "content"],
  pathAliases: { "@/": "content" },
  prepare: unescapeTags,
  // Matches `{{ note(a=1) }}` or `{% note() %}`.
  tags: [/\{[{%]\s*(?<name>\w+)\((?<args>[^]*?)\)\s*[%}]\}/g],
  components: VIDEOS,
};
