import { toStandaloneHtml } from "../content/constructs.js";
import { generateAtomFeed, generateJsonFeed, generateRssFeed } from "feedsmith";
import { escapeHtml, nodesToHtml } from "../content/body.js";
import type { Catalog } from "../content/catalog.js";
import type { ContentStore, IndexedPost } from "../content/model.js";
import { replaceSrcsetUrls } from "../content/srcset.js";
import type { TagLink } from "../content/types.js";
import { decodePath, homeHref, pageHref } from "../content/urls.js";
import type { FeedName } from "./feed-files.js";

/** An opening tag, whose quoted values may hold `>`: `<img src="a.png" alt="a > b">`. */
const TAG = /<[a-z][^\s/>]*(?:"[^"]*"|[^">])*>/gi;
/** Captures the space, the name and the value of ` src="a.png"`. */
const ATTRIBUTE = /(\s)([^\s="]+)="([^"]*)"/g;
const URL_ATTRIBUTES = new Set(["href", "src", "poster", "data", "xlink:href"]);
// eslint-disable-next-line no-control-regex -- XML 1.0 has no way to write these
const NOT_XML = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]|\p{Surrogate}/gu;

/** A feed reader shows the HTML away from its page, so its URLs must be whole. */
function toFeedHtml(html: string, pageUrl: string): string {
  // A footnote, like any place that the item has itself, is reached without leaving the reader.
  const hasId = (id: string) => html.includes(` id="${id}"`) || html.includes(` id="${decodePath(id)}"`);
  const isWithinItem = (url: string) => url.startsWith("#") && hasId(url.slice(1));
  const absolute = (url: string) =>
    isWithinItem(url) || URL.canParse(url) || !URL.canParse(url, pageUrl) ? url : new URL(url, pageUrl).href;
  return toStandaloneHtml(html).replace(TAG, (tag) =>
    tag.replace(ATTRIBUTE, (whole, space: string, name: string, value: string) => {
      if (name === "srcset") return `${space}srcset="${replaceSrcsetUrls(value, absolute)}"`;
      return URL_ATTRIBUTES.has(name) ? `${space}${name}="${absolute(value)}"` : whole;
    }),
  );
}

/** Captures the opening tag, its name and the sections of `<title> <![CDATA[A & B]]> `, without the space around them. */
const ELEMENT_WITH_CDATA = /(<([\w:]+)[^<>]*>)\s*((?:<!\[CDATA\[[^]*?\]\]>)+)\s*/g;
/** Captures `A & B` from `<![CDATA[A & B]]>`. */
const CDATA_SECTION = /<!\[CDATA\[([^]*?)\]\]>/g;

/** `<` → `&#x3C;` */
const toHexReference = (sign: string) => `&#x${sign.charCodeAt(0).toString(16).toUpperCase()};`;

/**
 * The generator puts text with markup characters in an indented CDATA section, which would add line breaks to it.
 * Readers also disagree on whether a title's CDATA is HTML, and agree most on hexadecimal references.
 */
function mendCdata(xml: string): string {
  return xml.replace(ELEMENT_WITH_CDATA, (_, opening: string, name: string, sections: string) => {
    if (!["title", "category", "name", "dc:creator"].includes(name)) return opening + sections;
    const text = sections.replace(CDATA_SECTION, "$1");
    return opening + text.replace(/[&<>]/g, toHexReference);
  });
}

const clean = (text: string) => text.replace(NOT_XML, "");

/** The feeds of a locale, or of one term in it. */
export interface FeedSource {
  /** Those that the feeds show, newest first. */
  findPosts(): IndexedPost[];
  locale: string;
  /** What goes before a feed's name to give its pathname. */
  folder: string;
  term?: TagLink;
}

async function loadItem(catalog: Catalog, store: ContentStore, post: IndexedPost) {
  const [record, body] = await Promise.all([store.record(post.id), store.body(post.id)]);
  const url = catalog.index.site.origin + post.href;
  // JSON Feed requires content, which a post of components alone does not have.
  const html = nodesToHtml(body.content).trim() || `<p>${escapeHtml(record.description || post.title)}</p>`;
  return {
    url,
    title: clean(post.title),
    description: clean(record.description),
    html: clean(toFeedHtml(html, url)),
    image: record.socialImage?.url,
    created: post.createdAt ? new Date(post.createdTime) : undefined,
    updated: new Date(post.updatedTime),
    authors: catalog.termLinks(post, "authors").map(({ name, href }) => ({
      name: clean(name),
      url: catalog.index.site.origin + href,
    })),
    tags: post.tags.map((tag) => clean(catalog.tagName(post.locale, tag))),
  };
}

/** The newest posts, in the three formats. */
export async function renderFeeds(catalog: Catalog, store: ContentStore, source: FeedSource) {
  const { site, locales } = catalog.index;
  const { locale, folder, term } = source;
  const items = await Promise.all(source.findPosts().map((post) => loadItem(catalog, store, post)));
  const home = site.origin + (term?.href ?? homeHref(site, locale));
  const self = (name: FeedName) => site.origin + folder + name;
  const siteTitle = locales[locale]?.title || new URL(home).host;
  const title = clean(term ? `${term.name} · ${siteTitle}` : siteTitle);
  const description = clean(locales[locale]?.description || title);
  // This is the latest change to a post, and not the time of the build, so that the same content gives the same feed.
  const updated = new Date(Math.max(0, ...items.map((item) => item.updated.getTime())));

  const rss = generateRssFeed({
    title,
    description,
    link: home,
    language: locale,
    lastBuildDate: updated.getTime() ? updated : undefined,
    atom: { links: [{ href: self("rss.xml"), rel: "self", type: "application/rss+xml" }] },
    items: items.map((item) => ({
      title: item.title,
      link: item.url,
      guid: { value: item.url, isPermaLink: true },
      // Readers take an RSS description for HTML.
      description: escapeHtml(item.description),
      pubDate: item.created,
      categories: item.tags.map((name) => ({ name })),
      dc: { creators: item.authors.map(({ name }) => name) },
      content: { encoded: item.html },
    })),
  });
  const atom = generateAtomFeed({
    // A feed's id must outlast a move of the list.
    id: term ? home : site.origin + pageHref(site, locale),
    title: { value: title },
    subtitle: { value: description },
    updated,
    authors: [{ name: title }],
    links: [{ href: home }, { href: self("atom.xml"), rel: "self", type: "application/atom+xml" }],
    xml: { lang: locale },
    entries: items.map((item) => ({
      id: item.url,
      title: { value: item.title },
      summary: { value: item.description },
      links: [{ href: item.url }],
      authors: item.authors.map(({ name, url }) => ({ name, uri: url })),
      published: item.created,
      updated: item.updated,
      categories: item.tags.map((term) => ({ term })),
      content: { type: "html", value: item.html },
    })),
  });
  const json = generateJsonFeed({
    title,
    description,
    home_page_url: home,
    feed_url: self("feed.json"),
    language: locale,
    items: items.map((item) => ({
      id: item.url,
      url: item.url,
      title: item.title,
      summary: item.description,
      content_html: item.html,
      image: item.image,
      date_published: item.created,
      date_modified: item.updated.getTime() ? item.updated : undefined,
      authors: item.authors,
      tags: item.tags,
    })),
  });
  // JSON Feed requires `items`, which the generator drops when empty.
  return {
    "rss.xml": mendCdata(rss),
    "atom.xml": mendCdata(atom),
    "feed.json": JSON.stringify({ ...(json as object), ...(items.length === 0 && { items }) }),
  };
}
