import type { Direction } from "../i18n/locales.js";
import type { Alternate, Language } from "./languages.js";
import type { SocialImage } from "./model.js";
import type { Section } from "./sections.js";
import type { TagLink } from "./types.js";

/** What a layout needs to know about the page within it, whether that is a post, a list or a page of your own. */
export interface Page {
  locale: string;
  dir: Direction;
  /** The site's title and description in this locale. */
  siteTitle: string;
  siteDescription: string;
  /** For `<LanguageSwitcher>`. */
  languages: Language[];
  /** Links for a header: each page right below the locale, and the start of every other collection of `pages`. */
  sections?: Section[];
  /** For `pageHead`. Its shape is private. */
  metadata: unknown;
}

export interface PageMetadata {
  title?: string;
  description?: string;
  /** A pathname, or the URL of a page elsewhere. Absent on the 404 page. */
  canonical?: string;
  alternates: Alternate[];
  noindex: boolean;
  /** For each set of feeds, what goes before a feed's name to give its URL. */
  feedFolders: string[];
  article?: {
    lang: string;
    isPage: boolean;
    createdAt?: string;
    updatedAt?: string;
    tags: string[];
    authors?: Pick<TagLink, "name" | "href">[];
    image?: SocialImage;
  };
}
