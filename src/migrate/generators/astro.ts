import { basename, join } from "node:path";
import { slug as toGithubSlug } from "github-slugger";
import { isWithin } from "../../files/files.js";
import { codeBlock, picture } from "../components.js";
import type { Address, Generator } from "../model.js";
import { holds, readConfig } from "../old-config.js";
import { withTrailingSlash } from "../old-urls.js";
import { hasUnderscoredName, languageByKey } from "../old-posts.js";
import { lookUp, textAt } from "../values.js";
import { byFlag } from "../withheld.js";

const CONFIG = /^astro\.config\.\w+$/;
// The site's own code decides what is published. These are the keys that it commonly asks for, with the value that publishes.
const FLAGS = Object.entries({ isDraft: false, private: false, hidden: false, publish: true, isPublished: true });

const hasOlderCollections = (root: string) => holds(join(root, "src/content"), /^config\.(?:ts|m?js)$/);

export function astroUrls(pattern: string, { site, post, above, name, prefix, fill }: Address): string[] {
  const id = [...above.slice(1).filter((it) => !it.startsWith("_")), name].map((it) => toGithubSlug(it)).join("/");
  const slug = textAt(post.fields, "slug")?.replace(new RegExp(`^${prefix.slice(1)}/`), "") ?? id;
  const url = fill(pattern, { slug });
  // The site's code decides whether the main language had a prefix, so both URLs are kept.
  const own = [prefix + url, ...(post.language ? [`/${post.language}${url}`] : [])];
  const leadsHere = (to: unknown) => own.includes(withTrailingSlash(String(textAt(to, "destination") ?? to)));
  const redirects = Object.entries(site.config.redirects ?? {}).filter(([, to]) => leadsHere(to));
  return [...own, ...redirects.map(([from]) => from)];
}

/** Astro's `set:html`, as one line that MDX reads as the same HTML. */
const htmlToMdx = (html: string) =>
  html
    .replace(/<[^<>]*>|[^\p{L}\p{N} &#;.,-]/gu, (it) => (it.length > 2 || it > "~" ? it : `&#${it.charCodeAt(0)};`))
    .replace(/<((?:br|hr|img|wbr)\b[^<>]*?)\/?>/g, "<$1/>");

/** What Starlight has too, since it is built on Astro. */
export const ASTRO_BASE = {
  readConfig: (root) => readConfig(root, CONFIG),
  isHidden: ({ name }) => name.startsWith("_"),
  // Astro's slug is the whole path, language and all.
  impliedFields({ fields, language = "" }, { isOfPages }) {
    return { slug: textAt(fields, "slug")?.replace(new RegExp(`^/?(?:${language}/)?`), isOfPages ? "/" : "") };
  },
  components: {
    Image: picture,
    Picture: picture,
    Code: codeBlock,
    Fragment: (props, inner) => ("set:html" in props ? textAt(props, "set:html")?.replace(/.+/s, htmlToMdx) : inner),
  },
  // They start with `src/content` or `src/data`.
  toUrlFolders: (folders, { folder }) => (folders.length > 2 ? folders.slice(2) : [basename(folder)]),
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
  findWithheld: ({ fields }) => FLAGS.map(([key, value]) => byFlag(key, lookUp(fields, key), value)).find(Boolean),
  oldUrls: (address) => astroUrls("/:section/:slug/", address),
};
