import { basename, dirname, join, posix, resolve } from "node:path";
import picomatch from "picomatch";
import { isWithin, toPosix } from "../../files/files.js";
import { unlessFailed } from "../../problems/problems.js";
import { unescapeTags } from "../components.js";
import type { Address, Generator, OldPost, OldSite } from "../model.js";
import { DATA_CONFIG, filesLike, holds, mergeMaps, readConfig, readValue } from "../old-config.js";
import { pathFrom } from "../old-files.js";
import { stemOf, withoutDate } from "../old-posts.js";
import { isMap, listAt, lookUp, textAt, type Fields } from "../values.js";
import { byFlag, byGlobs, notUnderstood, sectionsAbove, toTime } from "../withheld.js";
import { SHORTCODE, SHORTCODES } from "./hugo-shortcodes.js";

/** Hugo may keep each part of its config in a file of that name, and builds with that of `production` on top. */
function readConfigs(root: string): Fields {
  const folders = ["_default", "production"].map((it) => join(root, "config", it));
  const files = folders.flatMap((folder) => filesLike(folder, /^\w+\.(?:toml|ya?ml|json)$/));
  const parts = files.map((file) => {
    const [data, name] = [readValue(file), basename(file).replace(/\..*/, "")];
    return isMap(data) && (DATA_CONFIG.test(basename(file)) || name in data) ? data : { [name]: data };
  });
  return [readConfig(root), ...parts].reduce(mergeMaps, { languages: {} });
}

const languageOf = (post: OldPost, { config }: OldSite) =>
  (post.language ?? textAt(config, "defaultContentLanguage") ?? "en").toLowerCase();

/** Other Markdown files in or below the folder of an index.md are that page's resources. */
function isResource(post: OldPost, site: OldSite, dir = dirname(post.file)): boolean {
  if (!isWithin(site.root, dirname(dirname(dir)))) return false;
  const isOwnIndex = dir === dirname(post.file) && /^_?index$/.test(stemOf(post));
  return (!isOwnIndex && holds(dir, /^index\.(?:[\w-]+\.)?md$/)) || isResource(post, site, dirname(dir));
}

/** Hugo's `/a/**` does not match `/a`, and its `**` may be part of a name. */
const fromHugoGlob = (glob: string) =>
  glob.replace(/\/\*\*(?=$|[,}])/g, "/*{,/**}").replace(/(?<=[^/])\*\*/g, "*{,/**}");

/** A page's own value, or else the one that the nearest `cascade` gives it. */
function valueOf(post: OldPost, site: OldSite, key: string): unknown {
  const language = languageOf(post, site);
  const suffixOf = (file: string) => basename(file).toLowerCase().split(".").slice(1, -1).join();
  const sections = sectionsAbove(site, post.file).filter(({ file }) => suffixOf(file) === suffixOf(post.file));
  const owners = [...sections.map(({ fields }) => fields), lookUp(site.config, `languages.${language}`), site.config];
  const names = pathFrom(site.root, post.file).split("/").slice(contentDepth(site, post.language), -1);
  const folders = names.filter((it, at) => at > 0 || it !== post.language);
  const path = posix.join("/", ...folders, stemOf(post).replace(/^_?index$/, ""));
  const facts = {
    path: path.toLowerCase(),
    lang: language,
    kind: stemOf(post) === "_index" ? "section" : "page",
    environment: "production",
  };
  const applies = (cascade: unknown) =>
    Object.entries(facts).every(([name, fact]) => {
      const glob = textAt(cascade, `target.${name}`)?.toLowerCase();
      return !glob || picomatch.isMatch(fact, fromHugoGlob(glob));
    });
  const cascades = owners.flatMap((owner) => listAt(owner, "cascade")).filter(applies);
  return [post.fields, ...cascades].map((it) => lookUp(it, key)).find((it) => it !== undefined);
}

const DATE_KEYS = {
  date: ["date", "publishDate", "pubDate", "published", "lastmod", "modified"],
  publishDate: ["publishDate", "pubDate", "published", "date"],
  expiryDate: ["expiryDate", "unpublishDate"],
};

/** The config's `frontmatter` may say where each date is found. */
function dateOf(post: OldPost, site: OldSite, kind: keyof typeof DATE_KEYS): string | undefined {
  const listed = lookUp(site.config, `frontmatter.${kind}`) ?? ":default";
  const keys = [listed].flat().flatMap((key) => (key === ":default" ? DATE_KEYS[kind] : String(key)));
  const inName = /^\d{4}-\d\d-\d\d/.exec(stemOf(post) === "index" ? basename(dirname(post.file)) : post.name)?.[0];
  const date = keys
    .map((key) => (key === ":filename" ? inName : valueOf(post, site, key)))
    .find((it) => typeof it === "string" || it instanceof Date);
  return date instanceof Date ? date.toISOString() : date;
}

function byMounts(post: OldPost, { root, config }: OldSite): string | undefined {
  const mounts = listAt(config, "module.mounts").filter((it) => textAt(it, "target")?.startsWith("content"));
  const reasons = mounts.map((mount) => {
    const source = resolve(root, textAt(mount, "source") ?? "");
    const globsAt = (key: string) => listAt(mount, key).map((it) => String(it).replace(/^(! )?\//, "$1"));
    const [files, path] = [globsAt("files"), pathFrom(source, post.file)];
    const kept = [...globsAt("includeFiles"), ...files.filter((it) => !it.startsWith("! "))];
    const leftOut = [...globsAt("excludeFiles"), ...files.filter((it) => it.startsWith("! ")).map((it) => it.slice(2))];
    if (!isWithin(source, post.file)) return "`module.mounts` leaves it out";
    const widen = (globs: string[]) => globs.flatMap((it) => [it, `${it}/**`, it.replace(/\*\*(?=[^/])/g, "**/*")]);
    return (
      byGlobs("module.mounts", widen(leftOut), path, "left out") ??
      (kept.length > 0 ? byGlobs("module.mounts", widen(kept), path, "kept") : undefined)
    );
  });
  return reasons.every(Boolean) ? reasons[0] : undefined;
}

function findWithheld(post: OldPost, site: OldSite): string | undefined {
  const { config } = site;
  const language = languageOf(post, site);
  const has = (key: string, item: string) => listAt(config, key).some((it) => String(it).toLowerCase() === item);
  const [publishes, expires] = [dateOf(post, site, "publishDate"), dateOf(post, site, "expiryDate")];
  const broken = sectionsAbove(site, post.file).find(({ fields }) => !fields);
  const render = valueOf(post, site, "build.render") ?? "always";
  const isIgnoredBy = (pattern: unknown) => unlessFailed(() => new RegExp(String(pattern)).test(toPosix(post.file)));
  const ignores = listAt(config, "ignoreFiles").map(isIgnoredBy);
  if (post.menuLink) return `it only stands for a link to ${post.menuLink}`;
  if (broken) return notUnderstood(pathFrom(site.root, broken.file));
  if (has("disableLanguages", language) || lookUp(config, `languages.${language}.disabled`))
    return "its language is disabled";
  if (has("disableKinds", "page") && stemOf(post) !== "_index") return "`disableKinds` has `page`";
  if (ignores.includes(true)) return "`ignoreFiles` leaves it out";
  if (ignores.includes(undefined)) return notUnderstood("ignoreFiles");
  if (render !== "always" && render !== true) return `\`build.render\` is ${String(render)} for it`;
  if (publishes && Number.isNaN(toTime(publishes))) return notUnderstood("publishDate");
  if (expires && Number.isNaN(toTime(expires))) return notUnderstood("expiryDate");
  if (expires && toTime(expires) <= Date.now()) return `it expired on ${expires}`;
  if (expires)
    post.left.push({ message: `Nothing takes this down on ${expires}. Set \`draft: true\` then.`, near: expires });
  return (
    byFlag("draft", valueOf(post, site, "draft"), false) ??
    byFlag("headless", valueOf(post, site, "headless"), false) ??
    byMounts(post, site)
  );
}

/** As Hugo's function of that name, but it keeps letter case: `Red kites!` → `Red-kites`. */
const urlize = (text: string) =>
  text
    .trim()
    .replace(/[^\p{L}\p{N}\p{M}\s./_#+~@-]/gu, "")
    .replace(/[\s-]*\s[\s-]*/g, "-");

function contentDepth({ config }: OldSite, language?: string): number {
  const contentDir = textAt(config, `languages.${language}.contentDir`, "contentDir") ?? "content";
  return contentDir.split("/").filter((it) => it && it !== ".").length;
}

const startOf = (post: OldPost, site: OldSite) =>
  lookUp(site.config, "defaultContentLanguageInSubdir") || post.locale !== site.locale
    ? `/${languageOf(post, site)}`
    : "";

function oldUrls({ site, post, above, name, fill }: Address): string[] {
  const { config } = site;
  const start = startOf(post, site);
  const own = textAt(post.fields, "url");
  if (own) return [own.startsWith("/") ? own : `${start}/${own}`];
  const [section = ""] = above;
  const tables = [`languages.${languageOf(post, site)}.permalinks`, "permalinks"];
  const places = tables.flatMap((table) => [`${table}.page.${section}`, `${table}.${section}`]);
  const pattern = section && stemOf(post) !== "_index" ? textAt(config, ...places) : undefined;
  const isDatedByName = listAt(config, "frontmatter.date").includes(":filename") && name !== withoutDate(name);
  const slug = textAt(post.fields, "slug") ?? (isDatedByName ? withoutDate(name) : undefined);
  const title = textAt(post.fields, "title") ?? name;
  // A folder is a section if it is at the top, or has an `_index`.
  const ownFolder = /^_?index$/.test(stemOf(post)) ? dirname(dirname(post.file)) : dirname(post.file);
  const isSection = (at: number) =>
    at === 0 || holds(join(ownFolder, "../".repeat(above.length - 1 - at)), /^_index\./);
  const sections = above.slice(0, above.findLastIndex((_, at) => isSection(at)) + 1).join("/");
  const toWords = (text: string) => urlize(text.replaceAll("+", " "));
  const tokens = pattern ? { title: toWords(title), slug: toWords(slug ?? title), sections } : { slug: slug ?? name };
  const filled = fill(pattern ?? "/:sections/:slug/", tokens as Record<string, string>);
  // A token that is left is reported.
  if (pattern && /:\w|\]/.test(filled)) return [filled];
  const accented = urlize(filled.replaceAll(" ", "-"));
  const plain = accented.normalize("NFD").replace(/\p{Mn}/gu, "");
  const path = lookUp(config, "removePathAccents") ? plain.normalize() : accented;
  const url = start + (lookUp(config, "disablePathToLower") ? path : path.toLowerCase());
  return [lookUp(config, "uglyURLs") === true ? url.replace(/\/$/, ".html") : url];
}

/** Docsy shows such a page as a link in its menu. */
function findMenuLink(post: OldPost, site: OldSite): string | undefined {
  const isLink = valueOf(post, site, "build.render") === "link";
  const usualKeys = isLink ? ["externalUrl", "redirect", "link", "url"] : [];
  return textAt(post.fields, "manualLink", "manualLinkRelref", ...usualKeys);
}

export const hugo: Generator = {
  name: "Hugo",
  signs: "hugo.toml, config.toml (or .yaml, .json), or config/_default/",
  // Many programs have a `config.json`, so that needs one of Hugo's folders beside it.
  isRoot: (root) =>
    (holds(root, DATA_CONFIG) && holds(root, /^(?:hugo\.\w+|content|layouts|archetypes|themes)$/)) ||
    holds(join(root, "config"), /^_default$/),
  readConfig: readConfigs,
  describePost: (post, site) => ({
    role: isResource(post, site) ? "partial" : "post",
    date: dateOf(post, site, "date") ?? post.date,
    publishesAt: dateOf(post, site, "publishDate"),
    menuLink: findMenuLink(post, site),
  }),
  findWithheld,
  oldUrls,
  toUrlFolders: (folders, site, language) => folders.slice(contentDepth(site, language)),
  resolveAlias: (alias, post, site) =>
    alias.startsWith("/") ? startOf(post, site) + alias : posix.join(posix.dirname(post.oldUrls[0] ?? "/"), alias),
  staticFolders: ["static", "assets", "content", ""],
  prepare: unescapeTags,
  tags: [SHORTCODE],
  components: SHORTCODES,
};
