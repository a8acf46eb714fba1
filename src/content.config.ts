/** The example site: what `qwik-collections init` gives, with authors, series, docs, a gallery and a proxy. */
import { existsSync } from "node:fs";
import { blogSchema, componentName, defineCollection, defineConfig, reference } from "qwik-collections/config";
import * as v from "valibot";

const { env } = process;
const ownFolder = (dir: string) => !env.CONTENT_DIR && existsSync(dir) && dir;

const config = defineConfig({
  site: env.SITE_URL || `http://localhost:${env.PORT || 4173}/`,
  title: "qwik-collections",
  description: {
    en: "One folder per language, one fast site. Notes on publishing in several languages with Qwik City.",
    pt: "Uma pasta por idioma, um site veloz. Notas sobre publicar em vários idiomas com Qwik City.",
    ja: "言語ごとにフォルダーをひとつ。Qwik City で多言語サイトを公開するためのノート。",
    ar: "مجلد لكل لغة، وموقع واحد سريع. ملاحظات عن النشر بعدة لغات باستخدام Qwik City.",
  },
  drafts: env.DRAFTS === "1",
  brokenLinks: env.BROKEN_LINKS === "warn" ? "warn" : "error",
  collections: {
    blog: defineCollection({
      dir: env.CONTENT_DIR || "content",
      schema: v.object({
        ...blogSchema.entries,
        endsWith: v.optional(componentName()),
        writtenBy: v.optional(reference("authors")),
      }),
      taxonomies: {
        authors: { field: ["writtenBy", "authors", "author"], feeds: true },
        series: { ordered: true },
      },
    }),
    authors: defineCollection({
      dir: "src/site/authors",
      schema: v.object({ name: v.string(), description: v.optional(v.string()) }),
    }),
    pages: defineCollection({ type: "pages", dir: ownFolder("pages"), route: "/[locale]/[...slug]" }),
    docs: defineCollection({
      type: "pages",
      dir: env.DOCS_DIR || ownFolder("docs"),
      route: "/[locale]/docs/[...slug]",
      rootLocale: "en",
      fallback: true,
      editUrl: "https://example.com/qwik-collections/edit/main/docs/",
      lastUpdated: true,
    }),
  },
  theme: {
    dir: "src/site/theme",
    logo: "src/site/theme/logo.svg",
    links: [{ label: { en: "Gallery", pt: "Galeria", ja: "ギャラリー", ar: "المعرض" }, link: "/gallery" }],
  },
  messages: "src/site/messages",
  components: "src/site/embeds",
  search: true,
  markdown: { copyButtons: true, diagrams: true },
  proxy: { "/api": { target: env.API_TARGET || undefined } },
  images: { sizes: "(min-width: 46rem) 42rem, calc(100vw - 2.5rem)", dir: "src/site/gallery" },
  socialCards: env.OG_CARDS !== "off" && {
    fonts: [
      "@fontsource/noto-sans/files/noto-sans-latin-700-normal.woff2",
      "@fontsource/noto-sans/files/noto-sans-latin-ext-700-normal.woff2",
      "@fontsource/noto-sans/files/noto-sans-cyrillic-700-normal.woff2",
      "@fontsource/noto-sans-arabic/files/noto-sans-arabic-arabic-700-normal.woff2",
      "@fontsource/noto-sans-jp/files/noto-sans-jp-japanese-700-normal.woff2",
      "@fontsource/noto-sans-sc/files/noto-sans-sc-chinese-simplified-700-normal.woff2",
    ],
  },
});

export default config;

declare module "qwik-collections" {
  interface Register {
    config: typeof config;
  }
}
