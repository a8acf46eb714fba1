import { join } from "node:path";
import { isWithin } from "../../files/files.js";
import { badge, callout, link, unwrap } from "../components.js";
import { readLanding } from "../landing.js";
import { mapEntries } from "../menu.js";
import type { Component, Generator, OldEntry, OldSite } from "../model.js";
import { stemOf } from "../old-posts.js";
import { escapeText, toCard, toContainer, toTabs, wordsAt } from "../our-syntax.js";
import { listAt, lookUp, textAt, type Fields } from "../values.js";
import { ASTRO_BASE, astroUrls } from "./astro.js";

/** The icons that a character can stand for, by the start of their names. */
const ICONS = Object.entries({
  "approve-check": "✓",
  close: "✕",
  error: "✕",
  warning: "⚠",
  information: "ⓘ",
  star: "★",
  heart: "♥",
  "right-": "→",
  "left-": "←",
  external: "↗",
  moon: "☾",
  sun: "☀",
  setting: "⚙",
});

const COMPONENTS: Record<string, Component> = {
  ...ASTRO_BASE.components,
  Tabs: (props, inner) => toTabs(inner, textAt(props, "syncKey")),
  TabItem: (props, inner) => toContainer("tab", inner, wordsAt(props, "label")),
  Aside: callout,
  // A list that is written in HTML stays as it is.
  Steps: (_, inner) => (inner.startsWith("<ol") ? inner : toContainer("steps", inner)),
  FileTree: (_, inner) => toContainer("files", inner),
  CardGrid: unwrap,
  Card: (props, inner) => toCard(wordsAt(props, "title"), undefined, inner),
  LinkCard: (props) => toCard(wordsAt(props, "title"), textAt(props, "href"), wordsAt(props, "description")),
  LinkButton: link,
  Badge: badge,
  Icon(props) {
    const sign = ICONS.find(([start]) => textAt(props, "name")?.startsWith(start))?.[1];
    const label = textAt(props, "label");
    if (!sign || !label) return sign ?? (label && `(${wordsAt(props, "label")})`);
    return `<span role="img" title="${escapeText(label)}">${sign}</span>`;
  },
};

function readMenu({ config }: OldSite, language?: string) {
  const lang = textAt(config, `locales.${language}.lang`) ?? language;
  const convert = (entry: unknown): OldEntry => {
    const label = textAt(entry, language ? `translations.${lang}` : "label") ?? "";
    const folder = textAt(entry, "autogenerate.directory")?.replace(/^\.?\/|\/$/g, "");
    const link = typeof entry === "string" ? entry : textAt(entry, "slug", "link");
    if (folder) return textAt(entry, "label") ? { label, items: [{ folder }] } : { folder };
    return { label, link: link?.replace(/^(?!\w+:)\/?/, "/"), items: mapEntries(lookUp(entry, "items"), convert) };
  };
  return mapEntries(config.sidebar, convert);
}

/** Starlight's options, which are among Astro's integrations. */
function readConfig(root: string): Fields {
  const config = ASTRO_BASE.readConfig(root);
  const options = listAt(config, "integrations").find((it) => lookUp(it, "title")) as Fields | undefined;
  const lang = textAt(options, "locales.root.lang", "defaultLocale");
  return { ...config, ...options, lang, languages: options?.locales };
}

export const starlight: Generator = {
  ...ASTRO_BASE,
  name: "Starlight",
  signs: "src/content/docs/",
  isRoot: (root, folder) => isWithin(join(root, "src/content/docs"), folder),
  readConfig,
  describeSite: () => ({ isOfPages: true }),
  impliedFields(post, site) {
    const isErrorPage = stemOf(post) === "404" && post.folders.length === 0;
    const isHidden = isErrorPage || lookUp(post.fields, "sidebar.hidden") === true;
    const { slug } = ASTRO_BASE.impliedFields(post, site);
    return { slug, ...(isHidden && { menu: false }), ...(isErrorPage && { unlisted: true }) };
  },
  oldUrls({ post, prefix, ...address }) {
    const language = post.language?.toLowerCase();
    return astroUrls("/:slug/", { ...address, post: { ...post, language }, prefix: prefix.toLowerCase() });
  },
  describePost: readLanding,
  readMenu,
  components: COMPONENTS,
};
