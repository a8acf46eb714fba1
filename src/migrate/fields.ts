/** Gives frontmatter our spelling. Other keys, comments and the order of lines stay as they are. */
import { statSync } from "node:fs";
import { join, posix } from "node:path";
import { findKey } from "../frontmatter/key-spellings.js";
import { inTables, KEYS, type Key } from "../frontmatter/keys.js";
import { removeField, renameField, setField, type Value } from "../frontmatter/set-field.js";
import { writeLanding } from "./landing.js";
import type { Links } from "./links.js";
import type { OldPost, OldSite } from "./model.js";
import { readConfig } from "./old-config.js";
import { withTrailingSlash } from "./old-urls.js";
import { isMap, listAt, lookUp, textAt } from "./values.js";
import { isToCome } from "./withheld.js";

/** Our keys that hold this kind of value, each with the paths at which other generators and their themes keep it. */
const keysHolding = (kind: Key["holds"]) =>
  KEYS.filter(({ holds }) => holds === kind).map(({ name, migratedFrom = [] }) => [name, migratedFrom] as const);

/** The taxonomies that the suggested config declares. */
export const TAXONOMIES = Object.entries({
  categories: inTables("categories", "category"),
  series: inTables("series"),
  authors: inTables("authors", "author"),
});

const withPaths = (name: string) => [name, ...["src", "image", "path", "url", "0"].map((key) => `${name}.${key}`)];

interface Edit {
  key: string;
  /** Absent if the key is only renamed. */
  value?: Value;
  /** The path of the old key, which becomes the new one if it is at the top. */
  from?: string;
}

function scalarEdits(site: OldSite, post: OldPost): Edit[] {
  const { fields } = post;
  const edits = keysHolding(undefined).flatMap(([key, paths]): Edit[] => {
    const from = lookUp(fields, key) === undefined ? paths.find((path) => textAt(fields, path)) : undefined;
    return from ? [{ key, from, ...(from.includes(".") && { value: lookUp(fields, from) as Value }) }] : [];
  });
  const lacks = (key: string) => lookUp(fields, key) === undefined && !edits.some((edit) => edit.key === key);
  const add = (key: string, value: Value | undefined) =>
    value !== undefined && lacks(key) && edits.push({ key, value });
  if (post.withheld && lookUp(fields, "draft") !== true) edits.push({ key: "draft", value: true });
  // Jekyll dates a draft by its file.
  const saved = post.folders.includes("_drafts") ? statSync(post.file).mtime.toISOString().slice(0, 10) : undefined;
  if (!site.isOfPages) add("createdAt", post.date ?? saved);
  // We schedule a post by its one date, and the old site may have had another for that.
  if (post.publishesAt && [post.publishesAt, post.date].some(isToCome) && !site.isOfPages)
    edits.push({ key: "createdAt", value: post.publishesAt });
  const { slug, ...implied } = site.generator.impliedFields?.(post, site) ?? {};
  for (const [key, value] of Object.entries(implied)) add(key, value);
  if (slug && slug !== textAt(fields, "slug")) edits.push({ key: "slug", value: slug });
  return edits;
}

/** A term is text, or a map that holds its name. */
function termToText(term: unknown): string | undefined {
  if (isMap(term)) return textAt(term, "name", "label", "title", "key");
  return term === null ? undefined : String(term);
}

/** Docusaurus and Jekyll name an author by a key of this file. */
const authorOf = (id: string, { folder, root }: OldSite) =>
  [folder, join(root, "_data")].map((dir) => textAt(readConfig(dir, /^authors\.yml$/)[id], "name")).find(Boolean);

function termEdits(site: OldSite, { fields }: OldPost): Edit[] {
  return [...keysHolding("terms"), ...TAXONOMIES].flatMap(([key, paths]): Edit[] => {
    const from = paths.find((path) => lookUp(fields, path) !== undefined);
    if (!from) return [];
    const written = lookUp(fields, from);
    const split = from === "tags" || from === "categories" ? site.generator.splitTerms : undefined;
    const items = split?.(written) ?? [written].flat();
    const names = items
      .flatMap((item) => termToText(item) ?? [])
      .map((id) => (key === "authors" && authorOf(id, site)) || id);
    const isAtTop = !from.includes(".");
    // An author's other details, such as a picture, stay under the old key.
    if (isAtTop && key === "authors" && items.some(isMap)) return [];
    const isAsWritten = isAtTop && JSON.stringify(names) === JSON.stringify([written].flat().map(String));
    if (!isAsWritten) return [{ key, from, value: names }];
    return from === "tag" ? [{ key, from }] : [];
  });
}

function pictureEdits(post: OldPost, links: Links): Edit[] {
  return keysHolding("image").flatMap(([key, paths]): Edit[] => {
    const from = paths.flatMap(withPaths).find((path) => typeof lookUp(post.fields, path) === "string");
    if (!from) return [];
    const written = textAt(post.fields, from) ?? "";
    const value = links.findFile(post, written);
    // `cover.image` has its text in `cover.alt`.
    const alt = key === "thumbnail" && from.includes(".") && textAt(post.fields, from.replace(/[^.]+$/, "alt"));
    if (value) return [{ key, from, value: alt ? { src: value, alt } : value }];
    const fault = /^(?:https?:)?\/\//.test(written) ? "is on another host" : "is not among the old site's files";
    const message = `The picture ${written} ${fault}. Put it beside the post, and name it in \`${key}\`.`;
    post.left.push({ message, near: written });
    return from.split(".")[0] === key ? [{ key: `old_${key}`, from: key }] : [];
  });
}

/** The aliases that the author wrote, from the site's root. */
export function writtenAliases(post: OldPost, site: OldSite): string[] {
  const written = ["aliases", "redirect_from"].flatMap((key) => listAt(post.fields, key)).map(String);
  const resolved = written.map((it) => site.generator.resolveAlias?.(it, post, site) ?? it);
  return resolved.map((it) => withTrailingSlash(posix.resolve("/", it)));
}

export function convertFields(site: OldSite, post: OldPost, text: string, links: Links): string {
  const edits = [...scalarEdits(site, post), ...termEdits(site, post), ...pictureEdits(post, links)];
  post.changes.push(...edits.map(() => "frontmatter key"));
  post.readKeys = edits.flatMap(({ from = "" }) => findKey(post.fields, from.replace(/\..*/, "")) ?? []);
  // Its URLs are among the post's aliases now.
  const redirectsKey = findKey(post.fields, "redirect_from");
  let edited = redirectsKey ? removeField(text, redirectsKey) : text;
  if (post.landing) edited = writeLanding(edited, post, links);
  for (const { key, from = "", value } of edits) {
    const [oldKey, ownKey] = [findKey(post.fields, from), findKey(post.fields, key)];
    // An empty key of our name would stand twice after a rename.
    const isTaken = oldKey && ownKey && oldKey !== ownKey;
    if (oldKey && !isTaken) edited = renameField(edited, oldKey, key);
    const written = value ?? (isTaken ? (lookUp(post.fields, from) as Value) : undefined);
    if (written !== undefined) edited = setField(edited, key, written);
  }
  return edited;
}
