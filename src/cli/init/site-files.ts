import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isFile } from "../../files/files.js";
import type { App } from "./app.js";
import { planTemplate, type Change } from "./change.js";
import { planAbout, planBaselines, planFirstDocs, planFirstPosts } from "./first-posts.js";
import type { Answers } from "./questions.js";
import { CONFIG, docsCollection, foldersOf, type Collections } from "./site-config.js";
import { listFiles, readDocsRouteWithStyles, readTemplates } from "./templates.js";

/** What the command line asks for. */
type Wishes = Pick<Collections, "blog" | "docs"> & { force: boolean };

/** What the blog needs from a config of the user's own. */
function describeConfig({ folders, hasOwnRoutes, hasHomePage }: App, { blog }: Collections): string {
  const options = [
    `theme: { dir: "${folders.theme}" }`,
    "search: true",
    `messages: "${folders.messages}"`,
    `components: "${folders.embeds}"`,
    ...(hasOwnRoutes ? ["localeRoutesOnly: true"] : []),
  ];
  const forBlog = [
    "endsWith: v.optional(componentName()) in its schema",
    ...(hasHomePage ? ['listRoute: "/[locale]/blog"'] : []),
  ];
  return `Give it ${options.join(", ")}${blog ? `, and give its blog ${forBlog.join(" and ")}` : ""}.`;
}

/** The starter's home page would hide the way to the reader's language, and its empty `robots.txt` the generated one. */
function planRemovals({ root, routesDir, hasStartersHome, hasOwnRoutes }: App): Change[] {
  if (hasOwnRoutes) return [];
  const [home, robots] = [`${routesDir}/index.tsx`, "public/robots.txt"];
  const isEmpty = isFile(join(root, robots)) && !readFileSync(join(root, robots), "utf8").trim();
  const paths = [...(hasStartersHome ? [home] : []), ...(isEmpty ? [robots] : [])];
  return paths.map((path) => ({ action: "remove", path }));
}

/** A route needs its collection, so a config that stays as it is decides whether there is a blog or an About page. */
function chooseCollections({ config, routes, isSetUp }: App, { blog, docs, force }: Wishes): Collections {
  const declares = (name: string) => config.includes(`${name}: defineCollection(`);
  if (isSetUp)
    return {
      blog: /\bblog:/.test(config) || !declares("docs"),
      pages: declares("pages"),
      docs: docs || declares("docs"),
    };
  const hasOwnAbout = routes.some((route) => /^\/\[locale\]\/about\b/.test(route));
  return { blog, pages: blog && (config === "" || force) && !hasOwnAbout, docs };
}

function planDocs(app: App, { locales }: Answers, wanted: Collections, writesConfig: boolean): Change[] {
  const { root, config } = app;
  const hasPages = listFiles(root, "docs").some((path) => /\.mdx?$/.test(path));
  const defaultLocale = /defaultLocale: "(.+?)"/.exec(config)?.[1] ?? locales[0] ?? "en";
  const pages = hasPages ? [] : planFirstDocs(defaultLocale, !wanted.blog);
  const note = `Add to its collections: ${docsCollection(foldersOf(app, wanted).docs, defaultLocale)}`;
  const step: Change = { action: "keep", path: CONFIG, note };
  return [...pages, ...(writesConfig || /\bdocs:/.test(config) ? [] : [step])];
}

export function planSiteFiles(app: App, answers: Answers, wishes: Wishes): Change[] {
  const { root, folders, hasOwnRoutes } = app;
  const { force } = wishes;
  if (app.hasOtherBlog && !force) return [];
  const wanted = chooseCollections(app, wishes);
  // The theme's routes would not match pages that were copied, so such a site gets only the docs that it asks for.
  const docsAlone = wishes.docs ? [readDocsRouteWithStyles(app)] : [];
  const files = app.hasCopiedPages && !force ? docsAlone : readTemplates(app, answers, wanted);
  const changes = [...files].flatMap(([path, content]) => planTemplate(root, path, content, force));
  const config = changes.find(({ path }) => path.startsWith("src/content.config."));
  const writesConfig = config?.path === CONFIG && config.action !== "keep";
  // On a second run, whatever differs is the user's work on the blog, and there is nothing to say of it.
  const made = [
    ...changes.filter(({ action }) => action !== "keep"),
    ...(wishes.docs ? planDocs(app, answers, wanted, writesConfig) : []),
  ];
  if (app.isSetUp && !force) return made;

  // Starter posts that the author has deleted must not come back, nor join posts of their own.
  const wantsPosts = wanted.blog && writesConfig && listFiles(root, "content").length === 0;
  const wantsAbout = wanted.pages && !existsSync(join(root, folders.pages));
  const texts = [
    ...(wantsPosts ? planFirstPosts(answers.locales) : []),
    ...(wantsAbout ? planAbout(answers.locales, folders.pages, hasOwnRoutes ? "index.md" : "about.md") : []),
  ];
  const kept = config?.action === "keep" ? [{ ...config, note: describeConfig(app, wanted) }] : [];
  return [...made, ...texts, ...planBaselines(texts), ...planRemovals(app), ...kept];
}
