import { toPosix } from "../files/files.js";
import { findCode } from "../markdown/query.js";
import { offsetToPosition } from "../problems/problems.js";
import { TAXONOMIES } from "./fields.js";
import type { OldPost, OldSite } from "./model.js";
import { pathFrom } from "./old-files.js";
import { lookUp } from "./values.js";
import { toCollection, toFinalText, type Trial } from "./trial.js";
import { isToCome } from "./withheld.js";

const OTHER_FORMAT = /\.(?:html?|adoc|rst|org|textile|mdoc|rmd)$/i;
/** Keys that become aliases, or that the suggested config reads. */
const ALWAYS_READ = ["url", "path", "permalink", "categories", "category", "series"];

export const toWrittenPath = (site: OldSite, { reason, file, target }: OldPost): string =>
  reason ? `_set-aside/${pathFrom(site.root, file)}` : target;

function listLeft(site: OldSite, post: OldPost) {
  const text = toFinalText(post) ?? "";
  // A template's tag may be shown in code too, which is not the place that is meant.
  const code = post.left.some(({ near = "" }) => /^\{[{%:]/.test(near)) ? findCode(text, "mdx") : [];
  // The same text may be left several times, each further down.
  const lastFound = new Map<string, number>();
  return post.left.map(({ message, near = "" }) => {
    let at = lastFound.get(near) ?? -1;
    do at = text.indexOf(near, at + 1);
    while (code.some(({ start, end }) => start < at && at < end));
    lastFound.set(near, at);
    return { file: toWrittenPath(site, post), line: offsetToPosition(text, Math.max(0, at)).line, message };
  });
}

function describeWithheld({ withheld, publishesAt }: OldPost): string | undefined {
  if (withheld) return `It is a draft, since ${withheld}.`;
  return isToCome(publishesAt) ? `It is scheduled for ${publishesAt}.` : undefined;
}

function listConfig(site: OldSite, posts: OldPost[], { problems, hasBrokenLinks }: Trial, out: string): string[] {
  const isUsed = (path: string) => posts.some(({ fields }) => lookUp(fields, path));
  const used = TAXONOMIES.filter(([, paths]) => paths.some(isUsed)).map(([name]) => name);
  const taxonomies = Object.fromEntries(used.map((name) => [name, name === "series" ? { ordered: true } : {}]));
  const [[name, options] = []] = Object.entries(toCollection(site, toPosix(out)));
  const json = JSON.stringify({ ...options, ...(used.length > 0 && { taxonomies }) }, null, 1);
  const code = json.replace(/\s*\n\s*/g, " ").replace(/"(\w+)":/g, "$1:");
  const hasFormulas = problems.some((problem) => problem.code === "unread-formula");
  return [
    `defaultLocale: "${site.locale}",`,
    `collections: { ${name}: defineCollection(${code}) },`,
    ...(hasBrokenLinks ? ['brokenLinks: "warn", // until the broken links above are mended'] : []),
    ...(hasFormulas ? ["markdown: { math: true }, // install temml and remark-math"] : []),
  ];
}

export type MigrationReport = ReturnType<typeof toReport>;

/** Each `source` is from the old site's root, and each `file` from the new folder. `files` are as in `Links`. */
export function toReport(site: OldSite, posts: OldPost[], files: Map<string, string>, trial: Trial, out: string) {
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
  const copied = [...files]
    .filter(([, target]) => OTHER_FORMAT.test(target) && !target.startsWith("_files/"))
    .map(([, file]) => ({ file, line: 1, message: "This is not Markdown, so it was copied and is no post." }));
  return {
    generator: site.generator.name,
    type: site.isOfPages ? "pages" : "posts",
    defaultLocale: site.locale,
    posts: posts.map((post) => ({
      source: pathFrom(site.root, post.file),
      file: toWrittenPath(site, post),
      locale: post.locale,
      status: post.reason ? "set aside" : post.role === "post" ? "migrated" : post.role,
      reason: post.reason,
      withheld: describeWithheld(post),
      oldUrls: post.oldUrls,
    })),
    converted,
    left: [...own, ...others, ...copied].sort((a, b) => a.file.localeCompare(b.file, "en") || a.line - b.line),
    notes: site.notes,
    config: listConfig(site, posts, trial, out),
  };
}
