import type { PluggableList } from "unified";
import type { GenericSchema } from "valibot";

/** A schema of any library that follows standardschema.dev, such as zod or ArkType. */
export interface StandardSchema<Output = unknown> {
  readonly "~standard": {
    readonly validate: (value: unknown) => StandardResult<Output> | Promise<StandardResult<Output>>;
    readonly types?: { readonly output: Output } | undefined;
  };
}

type StandardResult<Output> =
  | { readonly value: Output; readonly issues?: undefined }
  | {
      readonly issues: readonly {
        message: string;
        path?: readonly (PropertyKey | { key: PropertyKey })[] | undefined;
      }[];
    };

export type Schema = GenericSchema | StandardSchema;

/** A collection, with the types that `dir`, `schema` and `listRoute` were released with. `AnyCollection` takes more. */
export interface CollectionConfig {
  dir: string;
  /**
   * `pages` are undated and read in the order of their menu, as an About page and documentation are. They have
   * `pageSchema`, and no list or feed, unless you say otherwise. Default: `posts`.
   */
  type?: "posts" | "pages";
  /** The locale of the files at the root of `dir`. Other locales are then in folders beside them. Default: none. */
  rootLocale?: string;
  schema?: GenericSchema;
  /**
   * Where posts are served, as in `/[locale]/notes/[...slug]`. A collection named `blog` has `/[locale]/blog/[...slug]`
   * by default; any other with no route holds YAML or JSON data.
   */
  route?: string;
  listRoute?: string;
  /** Default: 10. */
  pageSize?: number;
  /** Whether its posts are in the site's feeds. Default: `true` for posts, and `false` for pages. */
  feeds?: boolean;
  /** Shows a page that a locale lacks in another language, whatever the site's `fallbacks`. Default: `false`. */
  fallback?: boolean;
  /** Puts the slug of a folder's own page in place of the folder's name, in the URLs below it. Default: `false`. */
  inheritSlugs?: boolean;
  /** What goes before a file's path within `dir` to give `post.editHref`, as in `https://example.org/edit/main/docs/`. */
  editUrl?: string;
  /** Gives a post with no `updatedAt` the day of its last commit as `post.lastUpdated`, if git knows it. Default: `false`. */
  lastUpdated?: boolean;
  /** Groupings beside tags, by the name that their URLs have. One named `authors` reaches feeds and JSON-LD. */
  taxonomies?: Record<
    string,
    {
      /** The frontmatter key, or several of which the first that a post has counts. Default: the name, or its singular. */
      field?: string | string[];
      /** For a series: its posts go by their `order`, and then oldest first. Default: `false`. */
      ordered?: boolean;
      /** Gives each term feeds of its own. Default: `false`. */
      feeds?: boolean;
    }
  >;
}

/** What `defineCollection` takes. */
export interface AnyCollection extends Omit<CollectionConfig, "dir" | "schema" | "listRoute"> {
  /** Its folder, from the project's root or absolute. With `false` it is empty, and its routes answer 404. */
  dir: string | false;
  /** An object schema: valibot's, or any other synchronous Standard Schema. Default: `blogSchema`. */
  schema?: Schema;
  /**
   * Where the first page of the list is, or `false` for no list. Default: `/[locale]` for `blog`, and otherwise the
   * route without its slug.
   */
  listRoute?: string | false;
}

/** What a social card's template is given. */
export interface CardContent {
  title: string;
  description: string;
  siteTitle: string;
  /** Already written in the post's language. */
  date: string;
  locale: string;
  dir: "ltr" | "rtl";
}

/** A box, or a piece of text, with CSS properties in camel case. */
export type CardNode = { style?: Record<string, string | number> } & (
  { type: "container"; children?: CardNode[] } | { type: "text"; text: string }
);

/** Returns one text for each block, with its Markdown and each of its placeholders, such as `{1}`, kept. */
export type MachineTranslator = (request: {
  from: string;
  to: string;
  /** The title of the post that the blocks are from. Empty for interface strings. */
  title: string;
  blocks: {
    text: string;
    /** The blocks around it, for context. */
    before: string;
    after: string;
    /** Its translation so far, and the source that this was made from. */
    earlier?: { text: string; source: string };
  }[];
}) => string[] | Promise<string[]>;

type PerLocale = string | Record<string, string>;

/** A config whose collections have the released types. `AnyConfig` takes more. */
export interface Config {
  /** Origin and base path, as in `https://example.org/blog/`. Default: `http://localhost:4173/`. */
  site?: string;
  /** For page titles, feeds and cards. One text, or one per locale. */
  title?: PerLocale;
  description?: PerLocale;
  /** Locales that the site has even with no posts, in the switcher's order. Any others that have folders follow them. */
  locales?: string[];
  /** Default: the first of `locales`, or else `en` if there is such a folder, or else the first folder. */
  defaultLocale?: string;
  /** `false` serves the default locale at `/blog/…` instead of `/en/blog/…`. Default: `true`. */
  prefixDefaultLocale?: boolean;
  /** Writes `/pt-br/` for `/pt-BR/`, as a host that lowers every URL needs. Default: `false`. */
  lowerCaseLocales?: boolean;
  /** Writes `_redirects` and `_headers` for this host, merged with those in `public/`. Default: none. */
  host?: "netlify" | "cloudflare-pages";
  /** Where a Cloudflare Pages or Vercel Edge build keeps the content: in static files, or in its script. Default: `files`. */
  edgeContent?: "files" | "script";
  /**
   * For a blog within an app: `localeMiddleware` and `localeRenderOptions` leave alone each request that no route under
   * `[locale]` answers, so the app's pages keep their own language and their own 404. Default: `false`.
   */
  localeRoutesOnly?: boolean;
  /** Route segments by locale, as in `{ "pt-BR": { blog: "artigos" } }`. */
  translatedSegments?: Record<string, Record<string, string>>;
  /** The locale whose post is shown where one has no translation, as in `{ "pt-PT": "pt-BR" }`. Default: none. */
  fallbacks?: Record<string, string>;
  /** Must equal the option of `qwikCity()`. Default: `true`. */
  trailingSlash?: boolean;
  /** Decides when a date with no offset begins. Default: `UTC`. */
  timeZone?: string;
  /** Builds a preview: drafts and scheduled posts are included, and every page is `noindex`. Default: `false`. */
  drafts?: boolean;
  /** What a broken link or a missing image is. Default: `error`. */
  brokenLinks?: "error" | "warn";
  collections?: Record<string, CollectionConfig>;
  /** The folder of message files, one `<locale>.json` each. Default: `src/messages`. */
  messages?: string;
  /** What `translate --machine` calls. No build does. */
  machineTranslator?: MachineTranslator;
  /** A folder of components that MDX and data can use by name. */
  components?: string;
  /** How many posts a feed holds; `false` for no feeds. Default: 50. */
  feeds?: number | false;
  /** Builds the index for `qwik-collections/search`. Default: `false`. */
  search?: boolean;
  /** The options of `qwik-collections/theme`. */
  theme?: {
    /** The folder of your `styles.css`, and of the parts that you replace. Default: `src/theme`. */
    dir?: string;
    /** An image for the header, as a path from the project's root. */
    logo?: string;
    /** More links for the header. Each leads to a URL, or to a path below the locale such as `/shop`. */
    links?: { label: PerLocale; link: string }[];
    /** The footer's text. */
    footer?: PerLocale;
  };
  /** Backends by the path that leads to them, as in `{ "/api": { target } }`. On Node, needs the package `httpxy`. */
  proxy?: Record<
    string,
    {
      /** Such as `http://localhost:4000/`. With none, the path is not proxied. */
      target?: string;
      /** How many milliseconds the backend has to begin its answer. Default: 30,000. */
      timeout?: number;
    }
  >;
  markdown?: {
    remarkPlugins?: PluggableList;
    rehypePlugins?: PluggableList;
    /** Names of Shiki themes. */
    themes?: { light: string; dark: string };
    /** Puts a `button.copy` beside each block of code. Default: `false`. */
    copyButtons?: boolean;
    /** Reads `> [!NOTE]` and `:::tip` as callouts, wherever no plugin of yours does. Default: `true`. */
    callouts?: boolean;
    /** Renders `$x$` and `$$x$$` as MathML. Needs the packages `temml` and `remark-math`. Default: `false`. */
    math?: boolean;
    /** Draws `mermaid` fences as SVG. Needs the package `beautiful-mermaid`. Default: `false`. */
    diagrams?: boolean;
  };
  images?: {
    /** Default: 200, 400, 600, 800 and 1200. */
    widths?: number[];
    /** Best first; the last is the fallback. Default: `avif`, `webp`, `jpeg`. */
    formats?: ImageFormat[];
    /** From 1 to 100. Default: 50 for AVIF, 75 for WebP and 80 for JPEG. */
    quality?: Partial<Record<ImageFormat, number>>;
    /** The `sizes` of images in a body. Default: `(min-width: 48rem) 48rem, 100vw`. */
    sizes?: string;
    /** A folder of images that MDX and data can use by name. */
    dir?: string;
  };
  /** Draws a card for each post that has no `og.png`. Needs the packages `@takumi-rs/core` and `fontkit`. */
  socialCards?:
    | false
    | {
        /** Font files, as paths from the project's root or within a package. The first that has a letter draws it. */
        fonts: string[];
        /** Lays out a card of 1200 by 630 pixels. */
        template?: (content: CardContent) => CardNode;
      };
}

/** What `defineConfig` takes. */
export interface AnyConfig extends Omit<Config, "collections"> {
  /** Default: one `blog` in `content`. */
  collections?: Record<string, AnyCollection>;
}

export type ImageFormat = "avif" | "webp" | "jpeg" | "png";
