/** Reads the old site's Markdown files, and gives every file its place in the new folder. */
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { POST_FILE } from "../compiler/read/discover.js";
import { detectEncoding, readText } from "../files/decode.js";
import { parseFrontmatter, splitPost } from "../frontmatter/frontmatter.js";
import { FRONTMATTER_KEYS } from "../frontmatter/keys.js";
import { folderToLocale } from "../i18n/locale-folder.js";
import type { Format } from "../markdown/construct.js";
import { refusalToFinding } from "../problems/problems.js";
import { toReason, type OldFile, type OldPost, type OldSite } from "./model.js";
import { textAt, type Fields } from "./values.js";

/** Matches the date in `2025-03-02-kites.md` or `2025/03/02/kites.md`, with the separator after it. */
export const DATE_IN_PATH = /(?<=^|\/)(\d{4})[-/](\d\d?)[-/](\d\d?)(?:T[\d:]+Z)?[-_/]+(?=[^.])/;
const JEKYLL_FOLDERS = /^_(?:posts|drafts|i18n)$/;
// Matches from `{ "title"` to the first `}` that has a line to itself.
const JSON_FRONTMATTER = /^\{\s*"[^]*?^\}(?=\r?$)/m;

export const stemOf = ({ name }: OldFile): string => name.replace(/\.\w+$/, "");
export const isIndexOrReadme = (old: OldFile): boolean => /^(?:index|readme)$/i.test(stemOf(old));
export const withoutDate = (name: string): string => name.replace(DATE_IN_PATH, "");
export const isPostFile = ({ name }: OldFile): boolean => POST_FILE.test(name);

function readSource(file: string): string {
  const decoded = readText(file);
  const bytes = readFileSync(file);
  const text = detectEncoding(bytes) === "utf-8" ? bytes.toString().replace(/^\ufeff/, "") : decoded;
  // JSON is YAML too, so Hugo's JSON frontmatter needs only its fences.
  return JSON_FRONTMATTER.exec(text)?.index === 0 ? text.replace(JSON_FRONTMATTER, "---\n$&\n---") : text;
}

export const textToFields = (text: string): Fields => parseFrontmatter(splitPost(text.replace(/\r\n?/g, "\n"))).values;
export const readFields = (file: string): Fields => textToFields(readSource(file));

export const hasUnderscoredName = ({ folders, name }: OldFile): boolean =>
  [...folders, name].some((it) => it.startsWith("_") && !JEKYLL_FOLDERS.test(it));

/** The language that a post's frontmatter names, unless its path names one. */
export function languageByKey(post: OldPost): Partial<OldPost> | undefined {
  const language = post.language ? undefined : textAt(post.fields, "lang", "locale", "language");
  const locale = folderToLocale(language ?? "");
  return locale ? { language, locale } : undefined;
}

export function readOldPost(site: OldSite, old: OldFile): OldPost {
  const role = site.generator.isHidden?.(old, site) ? "partial" : "post";
  const post: OldPost = { ...old, role, fields: {}, target: "", oldUrls: [], changes: [], left: [] };
  try {
    const text = readSource(old.file);
    post.fields = textToFields(text);
    post.text = text;
  } catch (error) {
    post.reason = toReason(refusalToFinding(error));
  }
  const [, year, month = "", day = ""] = DATE_IN_PATH.exec([...old.folders, old.name].join("/")) ?? [];
  post.date =
    textAt(post.fields, ...FRONTMATTER_KEYS.createdAt.migratedFrom) ??
    (year && `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`);
  return { ...post, ...site.generator.describePost?.(post, site) };
}

/** A file's names below its locale's folder, without what only the old generator reads in them. */
export function toNewNames(site: OldSite, old: OldFile, keepsDate = false): string[] {
  const { generator } = site;
  const isKeptHidden = generator.isHidden?.(old, site);
  const names = [...old.folders.filter((name) => !JEKYLL_FOLDERS.test(name)), old.name].map((name) =>
    isKeptHidden ? name : name.replace(/^_+(?=[^.])/, ""),
  );
  const isOwnName = (at: number) => at < names.length - 1 || isPostFile(old);
  if (site.isOfPages) return names.map((name, at) => (isOwnName(at) && generator.toPageName?.(name)) || name);
  const path = names.join("/");
  const date = DATE_IN_PATH.exec(path);
  if (!date || keepsDate || !generator.hasDatedNames) return names;
  // In `2025-03-02/index.md`, the date is the only name that the post has.
  const isOnlyName = path.startsWith("index.", date.index + date[0].length);
  return isOnlyName ? names : withoutDate(path).split("/");
}

export const formatOf = ({ target }: OldPost): Format => (target.endsWith(".mdx") ? "mdx" : "md");

export const toTarget = (site: OldSite, { locale }: OldFile, names: string[]): string =>
  posix.join(site.isOfPages && locale === site.locale ? "" : locale, ...names);

/** `kites/index.md` and `fr/kites.mdx` → `kites` */
export const pageNameOf = ({ target, locale }: OldPost): string =>
  target
    .slice(target.startsWith(`${locale}/`) ? locale.length + 1 : 0)
    .replace(/\.\w+$/, "")
    .replace(/(?:^|\/)(?:index|readme|post)$/i, "");

export function placePosts(site: OldSite, posts: OldPost[]): void {
  const place = (post: OldPost, keepsDate: boolean) => {
    const names = toNewNames(site, post, keepsDate);
    const [, stem = "", extension = ""] = POST_FILE.exec(names.pop() ?? "") ?? [];
    const isHiddenAlready = [...names, stem].some((name) => name.startsWith("_"));
    const prefix = post.role === "post" || isHiddenAlready ? "" : "_";
    return toTarget(site, post, [...names, `${prefix}${stem}.${extension}`]);
  };
  for (const post of posts) if (!site.isOfPages && stemOf(post) === "_index") post.role = "list";

  // Posts that differ only in their date keep it, and so do their translations.
  const keyOf = (post: OldPost) => toNewNames(site, post).join("/");
  const seen = new Set<string>();
  const isSeen = (key: string) => seen.has(key) || !seen.add(key);
  const repeated = new Set(posts.filter((post) => isSeen(`${post.locale}/${keyOf(post)}`)).map(keyOf));
  const owners = new Map<string, OldPost>();
  for (const post of posts) {
    post.target = place(post, repeated.has(keyOf(post)));
    const owner = owners.get(post.target.toLowerCase());
    if (owner) post.reason ??= `${owner.file} has the same place, ${post.target}. Rename one of them.`;
    else owners.set(post.target.toLowerCase(), post);
  }
}
