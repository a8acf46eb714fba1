import { basename, join } from "node:path";
import { slug as toGithubSlug } from "github-slugger";
import { isWithin } from "../../files/files.js";
import { lookUp, textAt, type Address, type Fields, type Generator } from "../model.js";
import { readCodeConfig } from "../old-code.js";
import { filesLike, holds } from "../old-config.js";
import { hasUnderscoredName, languageByKey } from "../old-posts.js";
import { byFlag } from "../withheld.js";

const CONFIG = /^astro\.config\./;

const hasOlderCollections = (root: string) => holds(join(root, "src/content"), /^config\.(?:ts|m?js)$/);

export function astroUrls(pattern: string, { post, above, name, prefix, fill }: Address): string[] {
  const id = [...above.slice(1).filter((it) => !it.startsWith("_")), name].map((it) => toGithubSlug(it)).join("/");
  const slug = textAt(post.fields, "slug")?.replace(new RegExp(`^${prefix.slice(1)}/`), "") ?? id;
  const url = fill(pattern, { slug });
  // The site's code decides whether the main language had a prefix, so both URLs are kept.
  return [prefix + url, ...(post.language ? [`/${post.language}${url}`] : [])];
}

/** What Starlight has too, since it is built on Astro. */
export const ASTRO_BASE = {
  readConfig(root): Fields {
    const config = readCodeConfig(filesLike(root, CONFIG));
    return { ...config, lang: textAt(config, "i18n.defaultLocale") };
  },
  isHidden: ({ name }) => name.startsWith("_"),
  // Astro's slug is the whole path, language and all.
  convertSlug(written, { language = "" }, { isOfPages }) {
    const path = written.replace(new RegExp(`^/?(?:${language}/)?`), "");
    return isOfPages ? `/${path}` : path;
  },
  contentDepth: () => 2,
  staticFolders: ["public"],
  pathAliases: { "@/": "src", "~/": "src", "/src/": "src", "@assets/": "src/assets" },
} satisfies Partial<Generator>;

export const astro: Generator = {
  ...ASTRO_BASE,
  name: "Astro",
  signs: "astro.config.mjs, or a folder in src/content/ or src/data/",
  isRoot: (root, folder) =>
    holds(root, CONFIG) || ["src/content", "src/data"].some((it) => isWithin(join(root, it), folder)),
  isHidden: (old, { root }) => (hasOlderCollections(root) ? hasUnderscoredName(old) : ASTRO_BASE.isHidden(old)),
  hasRoutesInCode: true,
  describePost: languageByKey,
  // The site's own code decides what is published, and these are the keys that such code commonly asks for.
  findWithheld: ({ fields }) =>
    ["isDraft", "private", "hidden"].map((key) => byFlag(key, lookUp(fields, key), false)).find(Boolean) ??
    ["publish", "isPublished"].map((key) => byFlag(key, lookUp(fields, key), true)).find(Boolean),
  oldUrls: (address) => astroUrls("/:section/:slug/", address),
  toUrlFolders: (folders, { folder }) => (folders.length > 0 ? folders : [basename(folder)]),
};
