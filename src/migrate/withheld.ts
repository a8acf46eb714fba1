/** What the old site did not publish. Each reason ends the sentence "It is a draft, since …". */
import { dirname } from "node:path";
import picomatch from "picomatch";
import { isWithin, toPosix } from "../files/files.js";
import { dateToTime, textToDate } from "../frontmatter/dates.js";
import { unlessFailed } from "../problems/problems.js";
import type { OldPost, OldSite } from "./model.js";
import { filesLike } from "./old-config.js";
import { readFields } from "./old-posts.js";
import { lookUp, type Computed, type Fields } from "./values.js";

export const notUnderstood = (name: string) => `\`${name}\` decides whether it is published, and cannot be understood`;

/** The words are those of YAML 1.1, which Jekyll reads. */
const toFlag = (value: unknown) => {
  if (/^(?:true|yes|on)$/i.test(String(value))) return true;
  return /^(?:false|no|off)$/i.test(String(value)) ? false : undefined;
};

/** The reason, unless the flag is absent or has the value that publishes. */
export function byFlag(name: string, value: unknown, publishes: boolean): string | undefined {
  if (value === undefined || toFlag(value) === publishes) return undefined;
  return toFlag(value) === undefined ? notUnderstood(name) : `\`${name}\` is ${!publishes} for it`;
}

/** A setting of a config in code. It is `Computed` too if code that was not understood names it. */
export const settingOf = ({ config }: Pick<OldSite, "config">, options: unknown, name: string): unknown =>
  (config.unread as Computed[]).find(({ code }) => new RegExp(String.raw`\b${name}\b`).test(code)) ??
  lookUp(options, name);

/** The reason, if the setting's globs leave the path out. `lists` says which files they match. */
export function byGlobs(name: string, value: unknown, path: string, lists: "kept" | "left out"): string | undefined {
  if (value === undefined) return undefined;
  const isMatch = unlessFailed(() => picomatch([value].flat() as string[], { dot: true })(toPosix(path)));
  if (isMatch === undefined || [value].flat().some((it) => typeof it !== "string")) return notUnderstood(name);
  return isMatch === (lists === "kept") ? undefined : `\`${name}\` leaves it out`;
}

/** `NaN` if it is no date. */
export const toTime = (date: string, timeZone = "UTC"): number =>
  unlessFailed(() => dateToTime(textToDate(date, timeZone), timeZone)) ?? NaN;

export const isToCome = (date = ""): boolean => toTime(date) > Date.now();

/** The `_index` files from the post's folder up to the site's root, nearest first. `fields` is absent if one is broken. */
export function sectionsAbove(site: OldSite, file: string): { file: string; fields?: Fields }[] {
  const dir = dirname(file);
  if (dir === file || !isWithin(site.root, dir)) return [];
  const own = filesLike(dir, /^_index\.(?:[\w-]+\.)?(?:md|markdown|html)$/);
  return [...own.map((it) => ({ file: it, fields: unlessFailed(() => readFields(it)) })), ...sectionsAbove(site, dir)];
}

export function findWithheld(site: OldSite, post: OldPost): string | undefined {
  const published = lookUp(post.fields, "published");
  // For Hugo and some themes, `published` holds a date.
  const isFlag = Number.isNaN(toTime(String(published)));
  const isEarly = site.isOfPages && isToCome(post.publishesAt);
  return (
    site.generator.findWithheld?.(post, site) ??
    byFlag("draft", lookUp(post.fields, "draft"), false) ??
    (isFlag ? byFlag("published", published, true) : undefined) ??
    (isEarly ? `it was held back until ${post.publishesAt}, and a page cannot be scheduled` : undefined)
  );
}
