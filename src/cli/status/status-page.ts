/** The status as one HTML file, with no script and no outside request. */
import { toHtml } from "hast-util-to-html";
import type { Element } from "hast";
import { h } from "hastscript";
import type { Messages } from "../../compiler/read/messages.js";
import { count } from "../../files/report.js";
import { localeToName } from "../../i18n/locales.js";
import { changesId } from "./status-changes.js";
import {
  describeWorkload,
  notesOf,
  rowToName,
  summarize,
  type State,
  type StatusCell,
  type StatusReport,
} from "./status-report.js";
import { STATUS_STYLE } from "./status-style.js";

const MEANINGS: Record<State, string> = {
  original: "The post that the translations are made from.",
  current: "The original's words have not changed since this was stamped.",
  outdated: "The original has changed since this was stamped.",
  untracked: "This has not been stamped with translate --done.",
  missing: "There is no post in this locale.",
};
const STATES = Object.keys(MEANINGS) as State[];

const badge = (state: State, title?: string) => h("span", { className: ["state", state], title }, state);
const nameOf = (locale: string) => h("bdi", { lang: locale }, localeToName(locale));

function toLocaleCard({ posts: allPosts, missingStrings, toDo }: StatusReport, locale: string): Element {
  // Nobody is asked to translate a draft, so it does not count against a locale.
  const posts = allPosts.filter(({ locales, originalLocale }) => !locales[originalLocale]?.draft);
  const countOf = (state: State) => posts.filter((post) => post.locales[locale]?.state === state).length;
  const parts = STATES.filter(countOf).map((state) =>
    h("span", { className: [state], style: `flex:${countOf(state)}` }),
  );
  const lacking = missingStrings[locale]?.length ?? 0;
  return h(
    "li",
    {},
    h("strong", {}, nameOf(locale)),
    h("div", { className: ["bar"] }, parts),
    h("p", {}, `${countOf("original") + countOf("current")} of ${count(posts.length, "post")} up to date`),
    h("p", {}, toDo[locale]?.blocks ? `${describeWorkload(toDo[locale])} to do` : "Nothing to translate"),
    h("small", {}, lacking ? `${count(lacking, "interface string")} missing` : "No interface string missing"),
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
    const heading = h("th", { scope: "row" }, title, h("small", {}, h("bdi", {}, rowToName(report, post))));
    const cells = Object.entries(post.locales).map(([locale, cell]) =>
      toCell(locale, cell, sections.has(changesId(row, locale)) ? changesId(row, locale) : undefined),
    );
    return h("tr", {}, heading, cells);
  });
  const headings = ["Post", ...report.locales].map((text) => h("th", { scope: "col" }, text));
  const table = h("table", {}, h("thead", {}, h("tr", {}, headings)), h("tbody", {}, rows));
  return h("div", { className: ["posts"], tabIndex: 0, role: "region", ariaLabel: "Posts" }, table);
}

function toMissingStrings({ missingStrings }: StatusReport, source: Messages): Element[] {
  const lists = Object.entries(missingStrings).flatMap(([locale, ids]) => {
    if (ids.length === 0) return [];
    const rows = ids.map((id) =>
      h("tr", {}, h("th", { scope: "row" }, h("code", {}, id)), h("td", { dir: "auto" }, source[id] ?? "")),
    );
    const summary = h("summary", {}, nameOf(locale), ` lacks ${count(ids.length, "string")}`);
    return h("details", {}, summary, h("table", {}, h("tbody", {}, rows)));
  });
  return lists.length > 0 ? [h("h2", {}, "Interface strings"), ...lists] : [];
}

export function statusToPage(
  report: StatusReport,
  siteTitle: string,
  source: Messages,
  sections: Map<string, Element>,
): string {
  const head = h(
    "head",
    {},
    h("meta", { charSet: "utf-8" }),
    h("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }),
    h("meta", { name: "robots", content: "noindex" }),
    h("link", { rel: ["icon"], href: "data:," }),
    h("title", {}, ["Translation status", siteTitle].filter(Boolean).join(" · ")),
    h("style", {}, STATUS_STYLE),
  );
  const cards = report.locales.map((locale) => toLocaleCard(report, locale));
  const legend = STATES.flatMap((state) => [h("dt", {}, badge(state)), h("dd", {}, MEANINGS[state])]);
  const main = h(
    "main",
    {},
    h("header", {}, h("p", {}, siteTitle), h("h1", {}, "Translation status"), h("p", {}, summarize(report))),
    h("ul", { className: ["locales"] }, cards),
    h("h2", {}, "Posts"),
    toPostsTable(report, sections),
    h("dl", {}, legend),
    sections.size > 0 ? [h("h2", {}, "Changes"), ...sections.values()] : [],
    toMissingStrings(report, source),
  );
  return `<!doctype html>\n${toHtml(h("html", { lang: "en" }, head, h("body", {}, main)))}\n`;
}
