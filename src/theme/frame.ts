import type { JSXChildren } from "@builder.io/qwik";
import { logo, settings } from "virtual:qwik-collections/theme";
import { localeHref, type Page } from "../index.js";
import { $localize } from "../localize/index.js";

interface Link {
  label: string;
  href: string;
}

/** What the header and the footer show, in the language of one page. */
interface Frame {
  /** The URL of the config's `theme.logo`. */
  logo: string | undefined;
  homeHref: string;
  /** The blog's lists, the site's pages and docs, and then the config's `theme.links`. */
  links: Link[];
  footer: string;
  feeds: Link[];
}

/** The props of the header and the footer. A part that imported these values from the theme would make an import cycle. */
export interface FrameProps {
  /** The value of `usePage()`. */
  page: Page;
  frame: Frame;
  children?: JSXChildren;
}

const FEEDS = { "rss.xml": "RSS", "atom.xml": "Atom", "feed.json": "JSON Feed" };

function blogLinks(locale: string): Link[] {
  const { home, list, tags, archive } = settings.routes;
  const routes = [
    { label: $localize`:@@list.title:Latest posts`, route: list === home ? undefined : list },
    { label: $localize`:@@tags.title:Tags`, route: tags },
    { label: $localize`:@@archive.title:Archive`, route: archive },
  ];
  return routes.flatMap(({ label, route }) => (route === undefined ? [] : { label, href: localeHref(locale, route) }));
}

/** Docs have a menu of their own, so they get one link even where their pages are right below the locale. */
function sectionLinks({ sections = [] }: Page, homeHref: string): Link[] {
  const others = sections.filter(({ href }) => href !== homeHref);
  const docs = others.find(({ collection, href }) => collection === "docs" && href.startsWith("/"));
  return [
    ...others.filter(({ collection }) => collection !== "docs").map(({ title, href }) => ({ label: title, href })),
    ...(docs ? [{ label: $localize`:@@docs.title:Documentation`, href: docs.href }] : []),
  ];
}

export function frameOf(page: Page): Frame {
  const { locale } = page;
  const { links = [], footer } = settings.locales[locale] ?? {};
  const homeHref = localeHref(locale, settings.routes.home);
  const ownLinks = links.map(({ label, link }) => ({
    label,
    href: link.startsWith("/") ? localeHref(locale, link) : link,
  }));
  const feeds = Object.entries(FEEDS).map(([file, label]) => ({ label, href: localeHref(locale, file) }));
  return {
    logo,
    homeHref,
    links: [...blogLinks(locale), ...sectionLinks(page, homeHref), ...ownLinks],
    footer: footer ?? $localize`:@@layout.madeWith:Made with Qwik City and qwik-collections.`,
    feeds: settings.hasFeeds ? feeds : [],
  };
}
