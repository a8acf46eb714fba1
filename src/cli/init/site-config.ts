/** The content config that `init` writes. */
import type { App } from "./app.js";
import type { Answers } from "./questions.js";

export const CONFIG = "src/content.config.ts";

/** The collections that the site gets. */
export interface Collections {
  blog: boolean;
  pages: boolean;
  docs: boolean;
}

/** Docs or plain pages are right below the locale, unless that would take URLs from other routes. */
export function foldersOf({ hasOwnRoutes }: App, { blog }: Collections): { pages: string; docs: string } {
  return { pages: hasOwnRoutes ? "about/" : "", docs: blog || hasOwnRoutes ? "docs/" : "" };
}

export const docsCollection = (folder: string, locale = "en"): string =>
  `docs: defineCollection({ type: "pages", dir: "docs", route: "/[locale]/${folder}[...slug]", rootLocale: "${locale}", fallback: true, lastUpdated: true }),`;

function toCollectionLines(app: App, { locales }: Answers, wanted: Collections): string[] {
  const { pages, docs } = foldersOf(app, wanted);
  const blog = [
    "blog: defineCollection({",
    '  dir: env.CONTENT_DIR || "content",',
    ...(app.hasHomePage ? ['  listRoute: "/[locale]/blog",'] : []),
    "  schema: v.object({ ...blogSchema.entries, endsWith: v.optional(componentName()) }),",
    "}),",
  ];
  const about = `pages: defineCollection({ type: "pages", dir: "${app.folders.pages}", route: "/[locale]/${pages}[...slug]" }),`;
  return [
    ...(wanted.blog ? blog : []),
    ...(wanted.pages ? [about] : []),
    ...(wanted.docs ? [docsCollection(docs, locales[0])] : []),
  ];
}

function toOptionLines({ hasOwnRoutes, trailingSlash }: App, { title, locales }: Answers, { blog }: Collections) {
  const keepsStarterTexts = blog && title === undefined && locales.join() === "en,pt-BR";
  const starterTexts = [
    'title: { en: "My blog", "pt-BR": "Meu blog" },',
    'description: { en: "Notes in two languages.", "pt-BR": "Notas em dois idiomas." },',
  ];
  const ownTexts = [`title: ${JSON.stringify(title ?? (blog ? "My blog" : "My docs"))},`, 'description: "",'];
  return [
    ...(keepsStarterTexts ? starterTexts : ownTexts),
    `defaultLocale: ${JSON.stringify(locales[0])},`,
    // Docs that were there before may have no folder for a language yet.
    ...(blog ? [] : [`locales: ${JSON.stringify(locales)},`, "feeds: false,"]),
    ...(hasOwnRoutes ? ["localeRoutesOnly: true,"] : []),
    ...(trailingSlash ? [] : ["trailingSlash: false,"]),
  ];
}

export function composeConfig(app: App, answers: Answers, wanted: Collections): string {
  const { folders, base } = app;
  const blogImports = `import { blogSchema, componentName, defineCollection, defineConfig } from "qwik-collections/config";
import * as v from "valibot";`;
  return `${wanted.blog ? blogImports : 'import { defineCollection, defineConfig } from "qwik-collections/config";'}

const { env } = process;

const config = defineConfig({
  site: env.SITE_URL || \`http://localhost:\${env.PORT || 4173}${base}\`,
  ${toOptionLines(app, answers, wanted).join("\n  ")}
  drafts: env.DRAFTS === "1",
  brokenLinks: env.BROKEN_LINKS === "warn" ? "warn" : "error",
  collections: {
    ${toCollectionLines(app, answers, wanted).join("\n    ")}
  },
  theme: { dir: "${folders.theme}" },
  messages: "${folders.messages}",
  components: "${folders.embeds}",
  search: true,
  markdown: { copyButtons: true },
  images: { sizes: "(min-width: 46rem) 42rem, calc(100vw - 2.5rem)" },
});

export default config;

declare module "qwik-collections" {
  interface Register {
    config: typeof config;
  }
}
`;
}
