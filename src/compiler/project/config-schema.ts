import * as v from "valibot";
import type { AnyConfig, MachineTranslator, Schema } from "../../config/types.js";
import { folderToLocale } from "../../i18n/locale-folder.js";
import { unlessFailed } from "../../problems/problems.js";

type Plugins = NonNullable<NonNullable<AnyConfig["markdown"]>["remarkPlugins"]>;
type Template = NonNullable<Exclude<AnyConfig["socialCards"], false | undefined>["template"]>;

const isTimeZone = (timeZone: string) => Boolean(unlessFailed(() => new Intl.DateTimeFormat("en", { timeZone })));

function isSchema(schema: unknown): boolean {
  // ArkType's schemas are functions.
  if (!schema || (typeof schema !== "object" && typeof schema !== "function")) return false;
  const isValibot = "~run" in schema;
  return isValibot ? "async" in schema && !schema.async : "~standard" in schema;
}

export const locale = v.pipe(
  v.string(),
  v.check(
    (tag) => folderToLocale(tag) !== undefined,
    (issue) => `${issue.received} is no language tag, such as "en" or "pt-BR"`,
  ),
  v.transform((tag) => folderToLocale(tag) ?? tag),
);
const wholeNumber = v.pipe(v.number(), v.integer(), v.minValue(1));
const percent = v.pipe(wholeNumber, v.maxValue(100));
const quality = (fallback: number) => v.optional(percent, fallback);
const texts = v.union([v.string(), v.record(locale, v.string())]);
const perLocale = v.optional(texts, "");
const plugins = v.optional(v.custom<Plugins>(Array.isArray, "Expected a list of plugins"), () => []);
const segment = v.pipe(v.string(), v.regex(/^[^/?#%[\]\s]+$/, 'Expected one segment of a path, such as "artigos"'));

function urlLike(pattern: RegExp, message: string) {
  const isUrl = (url: string) => pattern.test(url) && URL.canParse(url);
  return v.pipe(v.string(), v.check(isUrl, message));
}

// `v.union` is not used, since its error would not say what is wrong within the other schema.
const orFalse = <Other extends v.GenericSchema>(schema: Other) =>
  v.lazy((given) => (given === false ? v.literal(false) : schema));

const taxonomy = v.strictObject({
  field: v.optional(v.union([v.string(), v.array(v.string())])),
  ordered: v.optional(v.boolean(), false),
  feeds: v.optional(v.boolean(), false),
});

const collection = v.strictObject({
  dir: orFalse(v.string()),
  type: v.optional(v.picklist(["posts", "pages"]), "posts"),
  rootLocale: v.optional(locale),
  schema: v.optional(
    v.custom<Schema>(isSchema, "Expected a synchronous schema: valibot's, or another Standard Schema such as zod's"),
  ),
  route: v.optional(
    v.pipe(
      v.string(),
      v.regex(/^\/\[locale\](\/[^/[\]]+)*\/\[\.\.\.slug\]\/?$/, 'Expected a route such as "/[locale]/blog/[...slug]"'),
    ),
  ),
  listRoute: v.optional(
    orFalse(v.pipe(v.string(), v.regex(/^\/\[locale\](\/[^/[\]]+)*\/?$/, 'Expected a route such as "/[locale]/blog"'))),
  ),
  pageSize: v.optional(wholeNumber, 10),
  feeds: v.optional(v.boolean()),
  fallback: v.optional(v.boolean(), false),
  inheritSlugs: v.optional(v.boolean(), false),
  editUrl: v.optional(v.pipe(v.string(), v.url('Expected a full URL, such as "https://example.org/edit/main/docs/"'))),
  lastUpdated: v.optional(v.boolean(), false),
  taxonomies: v.optional(v.record(segment, taxonomy), {}),
});

const socialCards = v.strictObject({
  fonts: v.pipe(v.array(v.string()), v.nonEmpty("Expected at least one font")),
  template: v.optional(v.custom<Template>((template) => typeof template === "function", "Expected a function")),
});

const headerLink = v.strictObject({
  label: texts,
  link: v.pipe(v.string(), v.regex(/^(\/(?!\/)|[a-z]+:)/, 'Expected a full URL, or a path such as "/shop"')),
});

const theme = v.strictObject({
  dir: v.optional(v.string(), "src/theme"),
  logo: v.optional(v.string()),
  links: v.optional(v.array(headerLink), []),
  footer: v.optional(texts),
});

const proxyPrefix = v.pipe(v.string(), v.regex(/^(\/[\w~-][\w.~-]*)+$/, 'Expected a path such as "/api"'));
const proxyTarget = urlLike(
  /^https?:\/\/[^/?#@]+(\/[^?#]*)?$/,
  'Expected a URL with no query or password, such as "http://localhost:4000/"',
);

/** A backend with no target is one that this build goes without. */
const backend = v.strictObject({
  target: v.optional(proxyTarget),
  timeout: v.optional(v.pipe(wholeNumber, v.maxValue(2 ** 31 - 1)), 30_000),
});

const siteUrl = urlLike(/^https?:\/\/[^?#]+$/, 'Expected a full URL, such as "https://example.org/"');

/** Checks the user's config and fills in every default. */
export const configSchema = v.strictObject({
  site: v.optional(siteUrl, "http://localhost:4173/"),
  title: perLocale,
  description: perLocale,
  locales: v.optional(v.array(locale)),
  defaultLocale: v.optional(locale),
  prefixDefaultLocale: v.optional(v.boolean(), true),
  lowerCaseLocales: v.optional(v.boolean(), false),
  host: v.optional(v.picklist(["netlify", "cloudflare-pages"])),
  edgeContent: v.optional(v.picklist(["files", "script"]), "files"),
  localeRoutesOnly: v.optional(v.boolean(), false),
  translatedSegments: v.optional(v.record(locale, v.record(segment, segment)), {}),
  fallbacks: v.optional(v.record(locale, locale), {}),
  trailingSlash: v.optional(v.boolean(), true),
  timeZone: v.optional(v.pipe(v.string(), v.check(isTimeZone, 'Expected a time zone, such as "Asia/Tokyo"')), "UTC"),
  drafts: v.optional(v.boolean(), false),
  brokenLinks: v.optional(v.picklist(["error", "warn"]), "error"),
  collections: v.optional(
    v.record(
      v.pipe(v.string(), v.regex(/^[a-z][\w-]*$/i, "Expected a name of ASCII letters, digits, - and _")),
      collection,
    ),
    { blog: { dir: "content" } },
  ),
  messages: v.optional(v.string(), "src/messages"),
  machineTranslator: v.optional(
    v.custom<MachineTranslator>((given) => typeof given === "function", "Expected a function"),
  ),
  components: v.optional(v.string()),
  feeds: v.optional(v.union([v.literal(false), wholeNumber]), 50),
  search: v.optional(v.boolean(), false),
  theme: v.optional(theme),
  proxy: v.optional(v.record(proxyPrefix, backend), {}),
  markdown: v.optional(
    v.strictObject({
      remarkPlugins: plugins,
      rehypePlugins: plugins,
      themes: v.optional(v.strictObject({ light: v.string(), dark: v.string() }), {
        light: "github-light-high-contrast",
        dark: "github-dark-default",
      }),
      copyButtons: v.optional(v.boolean(), false),
      callouts: v.optional(v.boolean(), true),
      math: v.optional(v.boolean(), false),
      diagrams: v.optional(v.boolean(), false),
    }),
    {},
  ),
  images: v.optional(
    v.strictObject({
      widths: v.optional(v.pipe(v.array(wholeNumber), v.nonEmpty()), [200, 400, 600, 800, 1200]),
      formats: v.optional(v.pipe(v.array(v.picklist(["avif", "webp", "jpeg", "png"])), v.nonEmpty()), [
        "avif",
        "webp",
        "jpeg",
      ]),
      quality: v.optional(
        v.strictObject({ avif: quality(50), webp: quality(75), jpeg: quality(80), png: v.optional(percent) }),
        {},
      ),
      sizes: v.optional(v.string(), "(min-width: 48rem) 48rem, 100vw"),
      dir: v.optional(v.string()),
    }),
    {},
  ),
  socialCards: v.optional(orFalse(socialCards), false),
});

export type Options = v.InferOutput<typeof configSchema>;
