/** Finds the site around a folder. */
import { join } from "node:path";
import { namesIn, textOrEmpty } from "../files/files.js";
import { folderToLocale } from "../i18n/locale-folder.js";
import { astro } from "./generators/astro.js";
import { docusaurus } from "./generators/docusaurus.js";
import { hugo } from "./generators/hugo.js";
import { jekyll } from "./generators/jekyll.js";
import { starlight } from "./generators/starlight.js";
import { vitepress } from "./generators/vitepress.js";
import { zola } from "./generators/zola.js";
import { MigrationError, type OldSite } from "./model.js";
import { holds } from "./old-config.js";
import { findSources, foldersUpFrom } from "./old-files.js";
import { isMap, lookUp, textAt, type Fields } from "./values.js";

// A site may have the signs of two, as Starlight's has Astro's and Zola's has Hugo's, so the order matters.
const GENERATORS = [docusaurus, vitepress, starlight, astro, zola, jekyll, hugo];

/** Generators that are not read, by a name at the root. Some share `_config.yml` or `src/content` with one that is. */
const OTHERS = {
  Hexo: /^(?:scaffolds|_config\.(?:landscape|next|butterfly|fluid)\.yml)$/,
  Eleventy: /^(?:\.eleventy|eleventy\.config)\./,
  MkDocs: /^mkdocs\.ya?ml$/,
  Gatsby: /^gatsby-config\./,
  "Next.js": /^next\.config\./,
  Nuxt: /^nuxt\.config\./,
  VuePress: /^\.vuepress$/,
  mdBook: /^book\.toml$/,
  Pelican: /^pelicanconf\.py$/,
  Quarto: /^_quarto\.ya?ml$/,
  "Jupyter Book": /^_toc\.yml$/,
  Bridgetown: /^bridgetown\.config\./,
};
// No other generator has one of these, so it outweighs what an earlier generator left behind.
const SURE_SIGN = /^(?:hugo\.\w+|(?:astro|docusaurus)\.config\.\w+|\.vitepress)$/;

function recognize(root: string, folder: string) {
  const isHexo = /"hexo"\s*:/.test(textOrEmpty(join(root, "package.json")));
  const other = isHexo ? "Hexo" : Object.entries(OTHERS).find(([, sign]) => holds(root, sign))?.[0];
  if (!other || holds(root, SURE_SIGN)) return GENERATORS.find((it) => it.isRoot(root, folder));
  const known = GENERATORS.map(({ name }) => name).join(", ");
  throw new MigrationError(
    `${root} is a site of ${other}, so migrate cannot tell what it published. It reads only ${known}. Copy the Markdown files that you want into your content folder, and run \`qwik-collections check\`.`,
  );
}

function guess(root: string) {
  const tops = ["", ...namesIn(root).filter(folderToLocale)];
  return GENERATORS.findLast((it) => tops.some((top) => it.isLikelyRoot?.(join(root, top))));
}

function findDefaultLanguage(config: Fields): string | undefined {
  const keys = ["defaultContentLanguage", "default_language", "default_lang", "lang", "i18n.defaultLocale"];
  const named = textAt(config, ...keys, "languages.0");
  if (named || Object.keys(lookUp(config, "languages") ?? {}).length > 0) return named;
  // The region is dropped: `en-us` → `en`.
  return textAt(config, "languageCode", "locale")?.replace(/[-_][a-z]{2}$/i, "");
}

export function findOldSite(folder: string, givenLocale?: string, givenPattern?: string): OldSite {
  if (namesIn(folder).length === 0) throw new MigrationError(`${folder} is no folder, or is empty.`);
  const upwards = foldersUpFrom(folder);
  const root = upwards.find((dir) => recognize(dir, folder)) ?? upwards.find(guess);
  const generator = root && (recognize(root, folder) ?? guess(root));
  const signs = GENERATORS.map(({ name, signs }) => `\n  ${name.padEnd(12)}${signs}`).join("");
  const notFound = `No site was found around ${folder}. It and each folder above it were searched for:${signs}`;
  if (!root || !generator) throw new MigrationError(notFound);

  const config = generator.readConfig(root);
  const named = findDefaultLanguage(config);
  const locale = givenLocale ?? (named && folderToLocale(named));
  const listed = lookUp(config, "languages");
  const names = isMap(listed) ? Object.keys(listed) : listed;
  const languages = Array.isArray(names) ? [...names.map(String), ...(named ? [named] : [])] : undefined;
  const notes = locale ? [] : ["Files with no language were taken to be English. If they are not, give --locale."];
  if (generator.hasRoutesInCode && !givenPattern)
    notes.push(`Old URLs are the usual ones of ${generator.name}. If the site's code made others, give --old-url.`);
  const site = { generator, root, folder, config, locale: locale || "en", languages, notes, sources: [], givenPattern };
  const described = { ...site, ...generator.describeSite?.(site) };
  return { ...described, sources: findSources(described) };
}
