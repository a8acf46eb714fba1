/** The status as one HTML file, with no script and no outside request. */
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { toHtml } from "hast-util-to-html";
import type { Element } from "hast";
import { h } from "hastscript";
import type { Compiler } from "../../compiler/compiler.js";
import type { Messages } from "../../compiler/read/messages.js";
import { count, unlessBroken } from "../../files/report.js";
import { localeToDirection, localeToName } from "../../i18n/locales.js";
import type { PlacedStep } from "../../translation/comparison.js";
import { readComparison } from "../../translation/files.js";
import { unwrap } from "../../translation/placeholders.js";
import { diffBlocks } from "../../translation/word-diff.js";
import type { State, StatusCell, StatusReport } from "./status-report.js";
import { describeWorkload, notesOf, rowToName, summarize, withoutDrafts } from "./status-words.js";

const MEANINGS: Record<State, string> = {
  original: "The post that the translations are made from.",
  current: "The original's words have not changed since this was stamped.",
  outdated: "The original has changed since this was stamped.",
  untracked: "This has not been stamped with translate --done.",
  missing: "There is no post in this locale.",
};
const STATES = Object.keys(MEANINGS) as State[];

const badge = (state: State, title?: string) => h(`span.state.${state}`, { title }, state);
const nameOf = (locale: string) => h("bdi", { lang: locale }, localeToName(locale));
const changesId = (row: number, locale: string) => `changes-${row}-${locale}`;

function toLocaleCard({ posts: allPosts, missingStrings, toDo }: StatusReport, locale: string): Element {
  const posts = withoutDrafts(allPosts);
  const countOf = (state: State) => posts.filter((post) => post.locales[locale]?.state === state).length;
  const parts = STATES.filter(countOf).map((state) => h(`span.${state}`, { style: `flex:${countOf(state)}` }));
  const lacking = missingStrings[locale]?.length ?? 0;
  return h(
    "li",
    h("strong", nameOf(locale)),
    h("div.bar", parts),
    h("p", `${countOf("original") + countOf("current")} of ${count(posts.length, "post")} up to date`),
    h("p", toDo[locale]?.blocks ? `${describeWorkload(toDo[locale])} to do` : "Nothing to translate"),
    h("small", lacking ? `${count(lacking, "interface string")} missing` : "No interface string missing"),
  );
}

function toCell(locale: string, cell: StatusCell, sectionId?: string): Element {
  const { state, file, assumed, changes = 0 } = cell;
  const notes = notesOf(cell).map((note) =>
    h("small", { title: note === "assumed" ? assumed : undefined }, ` ${note}`),
  );
  const link = sectionId ? [" ", h("a", { href: `#${sectionId}` }, count(changes, "change"))] : [];
  return h("td", { dataLocale: locale }, badge(state, file), notes, link);
}

function toPostsTable(report: StatusReport, sections: Map<string, Element>): Element {
  const rows = report.posts.map((post, row) => {
    const title = h("bdi", { lang: post.originalLocale }, post.title);
    const heading = h("th", { scope: "row" }, title, h("small", h("bdi", rowToName(report, post))));
    const cells = Object.entries(post.locales).map(([locale, cell]) =>
      toCell(locale, cell, sections.has(changesId(row, locale)) ? changesId(row, locale) : undefined),
    );
    return h("tr", heading, cells);
  });
  const headings = ["Post", ...report.locales].map((text) => h("th", { scope: "col" }, text));
  const table = h("table", h("thead", h("tr", headings)), h("tbody", rows));
  return h("div.posts", { tabIndex: 0, role: "region", ariaLabel: "Posts" }, table);
}

/** A change beside the translation's own block. */
function toChange(step: PlacedStep, from: string, to: string): Element {
  const { kind, before, after, counterpart, line } = step;
  const isCode = (after ?? before)?.kind === "code";
  const side = (lang: string, content: (Element | string)[]) =>
    h(isCode ? "pre" : "p", { lang, dir: isCode ? "ltr" : localeToDirection(lang) }, content);
  const pieces = diffBlocks(before, after).map(({ kind, text }) =>
    kind === "same" ? text : h(kind === "added" ? "ins" : "del", text),
  );
  const own = counterpart.map(({ source }) => (isCode ? source : unwrap(source))).join("\n");
  const translated = own ? side(to, [own]) : h("p.none", "Nothing here yet");
  return h("li", h("small", `${kind}, line ${line}`), side(from, pieces), translated);
}

function toSection(id: string, title: string, file: string, steps: PlacedStep[], from: string, to: string): Element {
  const heading = h("h3", h("bdi", { lang: from }, title), " → ", nameOf(to));
  const details = h("small", `${count(steps.length, "change")} · `, h("bdi", file));
  const items = steps.map((step) => toChange(step, from, to));
  return h("section", { id, className: ["changes"] }, h("header", heading, details), h("ol", items));
}

/** A published dashboard must not show a text that the site does not, so drafts, scheduled and unlisted posts have none. */
function toChangeSections({ project, sources, indexed }: Compiler, { posts }: StatusReport): Map<string, Element> {
  const listed = indexed.shown.filter(({ indexed }) => indexed.status === "published" && !indexed.unlisted);
  const publicPosts = new Set(listed.map(({ source }) => source));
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

function toMissingStrings({ missingStrings }: StatusReport, source: Messages): Element[] {
  const lists = Object.entries(missingStrings).flatMap(([locale, ids]) => {
    if (ids.length === 0) return [];
    const rows = ids.map((id) =>
      h("tr", h("th", { scope: "row" }, h("code", id)), h("td", { dir: "auto" }, source[id] ?? "")),
    );
    const summary = h("summary", nameOf(locale), ` lacks ${count(ids.length, "string")}`);
    return h("details", summary, h("table", h("tbody", rows)));
  });
  return lists.length > 0 ? [h("h2", "Interface strings"), ...lists] : [];
}

export function statusToPage(compiler: Compiler, report: StatusReport): string {
  const { site, locales } = compiler.indexed.catalog.index;
  const siteTitle = locales[site.defaultLocale]?.title ?? "";
  const sections = toChangeSections(compiler, report);
  const head = h(
    "head",
    h("meta", { charSet: "utf-8" }),
    h("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }),
    h("meta", { name: "robots", content: "noindex" }),
    h("link", { rel: ["icon"], href: "data:," }),
    h("title", ["Translation status", siteTitle].filter(Boolean).join(" · ")),
    h("style", readFileSync(new URL("status.css", import.meta.url), "utf8")),
  );
  const cards = report.locales.map((locale) => toLocaleCard(report, locale));
  const legend = STATES.flatMap((state) => [h("dt", badge(state)), h("dd", MEANINGS[state])]);
  const main = h(
    "main",
    h("header", h("p", siteTitle), h("h1", "Translation status"), h("p", summarize(report))),
    h("ul.locales", cards),
    h("h2", "Posts"),
    toPostsTable(report, sections),
    h("dl", legend),
    sections.size > 0 ? [h("h2", "Changes"), ...sections.values()] : [],
    toMissingStrings(report, compiler.sources.messages.source?.messages ?? {}),
  );
  return `<!doctype html>\n${toHtml(h("html", { lang: "en" }, head, h("body", main)))}\n`;
}
