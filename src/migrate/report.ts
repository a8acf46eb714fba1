import { relative } from "node:path";
import { toPosix } from "../files/files.js";
import { offsetToPosition } from "../problems/problems.js";
import type { Layout, OldPost, OldSite } from "./model.js";
import { splitFrontmatter } from "./post-text.js";
import { toCollection, toFinalText, type Trial } from "./trial.js";
import { toTime } from "./withheld.js";

const ASIDE_FOLDER = "_set-aside";
/** Keys that become aliases, or that the suggested config reads. */
const ALWAYS_READ = ["url", "path", "permalink", "categories", "category", "series"];

/** `source` is from the old site's root, and `file` from the new folder. */
export interface MigrationReport {
  generator: string;
  type: "posts" | "pages";
  defaultLocale: string;
  posts: {
    source: string;
    file: string;
    locale: string;
    status: "migrated" | "set aside" | "partial" | "list";
    reason?: string;
    /** Why it is a draft, or until when it is scheduled. */
    withheld?: string;
    oldUrls: string[];
  }[];
  /** How many of each kind of thing were converted. */
  converted: Record<string, number>;
  left: { file: string; line: number; message: string }[];
  /** What holds for the whole site. */
  notes: string[];
  /** For `defineConfig`. */
  config: string[];
}

export const toOldPath = ({ root }: OldSite, file: string): string => toPosix(relative(root, file));

export const toWrittenPath = (site: OldSite, { reason, file, target }: OldPost): string =>
  reason ? `${ASIDE_FOLDER}/${toOldPath(site, file)}` : target;

function listLeft(site: OldSite, post: OldPost): MigrationReport["left"] {
  const text = toFinalText(post) ?? "";
  // The same text may be left several times, each further down.
  const lastFound = new Map<string, number>();
  return post.left.map(({ message, near = "" }) => {
    const at = text.indexOf(near, (lastFound.get(near) ?? -1) + 1);
    lastFound.set(near, at);
    return { file: toWrittenPath(site, post), line: offsetToPosition(text, Math.max(0, at)).line, message };
  });
}

function listNotes({ site: { generator, notes }, givenPattern }: Layout): string[] {
  const usualUrls = `Old URLs are the usual ones of ${generator.name}. If the site's code made others, give --old-url.`;
  return [...notes, ...(generator.hasRoutesInCode && givenPattern === undefined ? [usualUrls] : [])];
}

function describeWithheld({ withheld, publishesAt = "" }: OldPost): string | undefined {
  if (withheld) return `It is a draft, since ${withheld}.`;
  return toTime(publishesAt) > Date.now() ? `It is scheduled for ${publishesAt}.` : undefined;
}

function listConfig(layout: Layout, posts: OldPost[], { problems, hasBrokenLinks }: Trial, out: string): string[] {
  const texts = posts.map(({ text = "" }) => splitFrontmatter(text)[0]);
  const uses = (keys: string) => texts.some((text) => new RegExp(`^(?:${keys})\\s*[:=]`, "im").test(text));
  const taxonomies = {
    ...(uses("authors?") && { authors: {} }),
    ...(uses("categories|category") && { categories: {} }),
    ...(uses("series") && { series: { ordered: true } }),
  };
  const [[name, options] = []] = Object.entries(toCollection(layout, toPosix(out)));
  const collection = { ...options, ...(Object.keys(taxonomies).length > 0 && { taxonomies }) };
  const code = JSON.stringify(collection, null, 1)
    .replace(/\s*\n\s*/g, " ")
    .replace(/"(\w+)":/g, "$1:");
  const hasFormulas = problems.some((problem) => problem.code === "unread-formula");
  return [
    `defaultLocale: "${layout.site.locale}",`,
    `collections: { ${name}: defineCollection(${code}) },`,
    ...(hasBrokenLinks ? ['brokenLinks: "warn", // until the broken links above are mended'] : []),
    ...(hasFormulas ? ["markdown: { math: true }, // install temml and remark-math"] : []),
  ];
}

export function toReport(layout: Layout, posts: OldPost[], trial: Trial, out: string): MigrationReport {
  const { site } = layout;
  const converted: Record<string, number> = {};
  for (const change of posts.flatMap(({ changes }) => changes)) converted[change] = (converted[change] ?? 0) + 1;
  const own = posts.flatMap((post) => listLeft(site, post));
  const places = new Set(own.map(({ file, line }) => `${file}:${line}`));
  // The compiler warns of keys that it does not read. Those that were converted need no such warning.
  const readKeys = new Set([...posts.flatMap(({ readKeys = [] }) => readKeys), ...ALWAYS_READ]);
  const others = trial.problems
    .filter(({ code, field = "" }) => !(code === "unread-key" && readKeys.has(field)))
    .filter(({ file, line }) => !places.has(`${file}:${line}`))
    .map(({ file, line = 1, message, fix }) => ({ file, line, message: `${message} ${fix}` }));
  return {
    generator: site.generator.name,
    type: layout.isOfPages ? "pages" : "posts",
    defaultLocale: site.locale,
    posts: posts.map((post) => ({
      source: toOldPath(site, post.file),
      file: toWrittenPath(site, post),
      locale: post.locale,
      status: post.reason ? "set aside" : post.role === "post" ? "migrated" : post.role,
      reason: post.reason,
      withheld: describeWithheld(post),
      oldUrls: post.oldUrls,
    })),
    converted,
    left: [...own, ...others].sort((a, b) => a.file.localeCompare(b.file, "en") || a.line - b.line),
    notes: listNotes(layout),
    config: listConfig(layout, posts, trial, out),
  };
}
