import type { DocumentHeadValue, DocumentLink, DocumentMeta, ResolvedDocumentHead } from "@builder.io/qwik-city";
import type { Site } from "../content/model.js";
import type { Page, PageMetadata } from "../content/page.js";
import { localeToOpenGraph } from "../i18n/public-codes.js";
import { FEED_FILES } from "./feed-files.js";

/** JSON that cannot end the `<script>` that holds it. */
export function toInlineJson(value: unknown): string {
  return JSON.stringify(value).replaceAll("<", "\\u003c");
}

type Pair = [name: string, content: string | number | undefined];

export function pageToHead(site: Site, page: Page, own: ResolvedDocumentHead): DocumentHeadValue {
  const { article, alternates, canonical, noindex, feedFolders, ...text } = page.metadata as PageMetadata;
  const title = own.title || text.title || page.siteTitle;
  const ownDescription = own.meta.find((tag) => tag.name === "description")?.content;
  const description = ownDescription ?? (text.description || page.siteDescription);
  const url = canonical?.startsWith("/") ? site.origin + canonical : canonical;
  const lang = article?.lang ?? page.locale;
  const image = article?.image;

  const named: Pair[] = [
    ["description", description],
    ["robots", noindex ? "noindex" : undefined],
    ["twitter:card", image ? "summary_large_image" : "summary"],
  ];
  const otherLocales = alternates.filter(({ locale }) => locale !== lang && site.locales.includes(locale));
  const properties: Pair[] = [
    ["og:type", article && !article.isPage ? "article" : "website"],
    ["og:title", title],
    ["og:description", description],
    ["og:url", url],
    ["og:site_name", page.siteTitle],
    ["og:locale", localeToOpenGraph(lang)],
    ...otherLocales.map(({ locale }): Pair => ["og:locale:alternate", localeToOpenGraph(locale)]),
    ["og:image", image?.url],
    ["og:image:width", image?.width],
    ["og:image:height", image?.height],
    ["og:image:alt", image?.alt],
    ["article:published_time", article?.createdAt],
    ["article:modified_time", article?.updatedAt],
    ...(article?.tags ?? []).map((tag): Pair => ["article:tag", tag]),
  ];
  // Qwik City merges tags by `key` alone and lets the layout win, so what the page has set is left out here.
  const taken = new Set(own.meta.map((tag) => tag.name ?? tag.property));
  const toMeta = (attribute: "name" | "property", pairs: Pair[]): DocumentMeta[] =>
    pairs.flatMap(([name, content]) =>
      content && !taken.has(name) ? [{ [attribute]: name, content: String(content) }] : [],
    );

  const hasOwnCanonical = own.links.some((link) => link.rel === "canonical");
  const links: DocumentLink[] = [
    ...(url && !hasOwnCanonical ? [{ rel: "canonical", href: url }] : []),
    ...alternates.map(({ locale, href }) => ({ rel: "alternate", hreflang: locale, href: site.origin + href })),
    ...feedFolders.flatMap((folder) =>
      FEED_FILES.map(({ name, type }) => ({ rel: "alternate", type, href: folder + name })),
    ),
  ];

  const structuredData = article && {
    "@context": "https://schema.org",
    ...(article.isPage ? { "@type": "WebPage", name: title } : { "@type": "BlogPosting", headline: title }),
    description,
    url,
    inLanguage: lang,
    datePublished: article.createdAt,
    dateModified: article.updatedAt,
    author: article.authors?.map(({ name, href }) => ({ "@type": "Person", name, url: site.origin + href })),
    image: image?.url,
  };
  return {
    title: page.siteTitle && title !== page.siteTitle ? `${title} · ${page.siteTitle}` : title,
    meta: [...toMeta("name", named), ...toMeta("property", properties)],
    links,
    scripts: structuredData
      ? [{ key: "ld", props: { type: "application/ld+json" }, script: toInlineJson(structuredData) }]
      : [],
  };
}
