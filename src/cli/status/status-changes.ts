/** The dashboard's list of changes, each beside the translation's own block. */
import { resolve } from "node:path";
import type { Element } from "hast";
import { h } from "hastscript";
import type { Compiler } from "../../compiler/compiler.js";
import { count, unlessBroken } from "../../files/report.js";
import { localeToDirection, localeToName } from "../../i18n/locales.js";
import type { PlacedStep } from "../../translation/comparison.js";
import { readComparison } from "../../translation/files.js";
import { unwrap } from "../../translation/placeholders.js";
import { diffBlocks } from "../../translation/word-diff.js";
import type { StatusReport } from "./status-report.js";

export const changesId = (row: number, locale: string): string => `changes-${row}-${locale}`;

function toChange(step: PlacedStep, from: string, to: string): Element {
  const { kind, before, after, counterpart, line } = step;
  const isCode = (after ?? before)?.kind === "code";
  const side = (lang: string, content: (Element | string)[]) =>
    h(isCode ? "pre" : "p", { lang, dir: isCode ? "ltr" : localeToDirection(lang) }, content);
  const pieces = diffBlocks(before, after).map(({ kind, text }) =>
    kind === "same" ? text : h(kind === "added" ? "ins" : "del", {}, text),
  );
  const own = counterpart.map(({ source }) => (isCode ? source : unwrap(source))).join("\n");
  return h(
    "li",
    {},
    h("small", {}, `${kind}, line ${line}`),
    side(from, pieces),
    own ? side(to, [own]) : h("p", { className: ["none"] }, "Nothing here yet"),
  );
}

function toSection(id: string, title: string, file: string, steps: PlacedStep[], from: string, to: string): Element {
  const heading = h("h3", {}, h("bdi", { lang: from }, title), " → ", h("bdi", { lang: to }, localeToName(to)));
  const details = h("small", {}, `${count(steps.length, "change")} · `, h("bdi", {}, file));
  const items = steps.map((step) => toChange(step, from, to));
  return h("section", { id, className: ["changes"] }, h("header", {}, heading, details), h("ol", {}, items));
}

/** A published dashboard must not show a text that the site does not, so drafts, scheduled and unlisted posts have none. */
export function toChangeSections(
  { project, sources, indexed }: Compiler,
  { posts }: StatusReport,
): Map<string, Element> {
  const publicPosts = new Set(
    indexed.shown
      .filter(({ indexed }) => indexed.status === "published" && !indexed.unlisted)
      .map(({ source }) => source),
  );
  const sections = new Map<string, Element>();
  for (const [row, { title, locales }] of posts.entries()) {
    for (const [locale, { changes, file = "" }] of Object.entries(locales)) {
      const post = changes ? sources.posts.get(resolve(project.root, file)) : undefined;
      const original = post && indexed.translations.originalOf(post);
      if (!post || !original || !publicPosts.has(post) || !publicPosts.has(original)) continue;
      const [id, steps] = [changesId(row, locale), unlessBroken(() => readComparison(post, original)?.changes)];
      if (steps) sections.set(id, toSection(id, title, file, steps, original.locale, locale));
    }
  }
  return sections;
}
