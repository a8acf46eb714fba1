import { join, posix, relative, sep } from "node:path";
import { stringify } from "yaml";
import { namesIn } from "../../files/files.js";
import { folderToLocale } from "../../i18n/locale-folder.js";
import {
  lookUp,
  textAt,
  type Address,
  type Generator,
  type Layout,
  type OldFile,
  type OldPost,
  type OldSite,
  type SourceFolder,
} from "../model.js";
import { holds, readData, searchCodeConfig } from "../old-config.js";
import {
  DATE_IN_PATH,
  hasUnderscoredName,
  isIndexOrReadme,
  targetToPath,
  toNewNames,
  toTarget,
  withoutDate,
} from "../old-posts.js";
import { asidesFrom, rule, TABS } from "../shortcodes.js";

const CONFIG = /^docusaurus\.config\./;
/** Matches `01-` in `01-intro.md`, but nothing in `01.md` or `1.2-intro.md`. */
const NUMBER_IN_NAME = /^(\d+)\s*[-_.]+\s*(?=[^-_.\s\d])(?!mdx?$)/;
// Matches `import Tabs from "@theme/Tabs"`, or an import by path.
const IMPORT_LINE = /^import .* from ["'](?:@|\.|\/)/m;

const withoutNumber = (name: string) => name.replace(NUMBER_IN_NAME, "");
const hasTranslations = (root: string) =>
  namesIn(join(root, "i18n")).some((name) => holds(join(root, "i18n", name), /^docusaurus-plugin-content-/));

function findSources({ root, folder }: OldSite): SourceFolder[] {
  const [top = "", ...below] = relative(root, folder).split(sep);
  // Docusaurus names the folder after the plugin, and a further blog or set of docs after the plugin and its id.
  let places = [`blog-${top}`, `docs-${top}/current`];
  if (top === "docs") places = ["docs/current"];
  if (top === "blog") places = ["blog"];
  const translations = namesIn(join(root, "i18n"))
    .filter(folderToLocale)
    .flatMap((language) =>
      places.map((place) => ({
        language,
        dir: join(root, "i18n", language, `docusaurus-plugin-content-${place}`, ...below),
      })),
    );
  return [{ dir: folder }, ...translations];
}

/** Docusaurus titles and orders a folder in a file of its own, and we do so in the folder's page. */
function categoryPages(layout: Layout, files: OldFile[], posts: OldPost[]): [string, string][] {
  const paths = new Set(posts.filter(({ reason }) => !reason).map(({ target }) => targetToPath(target)));
  return files
    .filter(({ name }) => /^_category_\.(?:json|ya?ml)$/.test(name))
    .flatMap((old) => {
      const target = toTarget(layout, old, [...toNewNames(layout, old).slice(0, -1), "index.md"]);
      const category = readData(old.file);
      const fields = { title: textAt(category, "label"), order: lookUp(category, "position") };
      return paths.has(targetToPath(target)) || !fields.title ? [] : [[target, `---\n${stringify(fields)}---\n`]];
    });
}

function oldUrls({ isOfPages, post, above, name, prefix, fill }: Address): string[] {
  const [top = "", ...folders] = above.map((it) => (isOfPages ? withoutNumber(it) : it));
  const slug = textAt(post.fields, "slug");
  if (!isOfPages) {
    const dated = [...folders, name].join("/").replace(DATE_IN_PATH, "$1/$2/$3/");
    return [prefix + fill(`/${top}/:path`, { path: slug ?? dated, slug: slug ?? withoutDate(name) })];
  }
  const id = textAt(post.fields, "id") ?? withoutNumber(name);
  const isFolderPage = name === folders.at(-1);
  const own = slug ?? (isFolderPage ? "" : id);
  return [prefix + fill(`/${top}/:path`, { path: posix.resolve("/", ...folders, own) })];
}

/** Writes comments as the post's new format spells them. */
function convertComments(text: string, post: OldPost): string {
  if (post.target.endsWith(".mdx"))
    return text.replace(/<!--([^]*?)-->/g, (_, comment: string) => `{/*${comment.replaceAll("*/", "* /")}*/}`);
  return text
    .replace(/<!--\s*truncate\s*-->|\{\/\*\s*truncate\s*\*\/\}/, "<!--more-->")
    .replace(/\{\/\*([^]*?)\*\/\}/g, "<!--$1-->");
}

export const docusaurus: Generator = {
  name: "Docusaurus",
  signs: "docusaurus.config.js, or i18n/<locale>/docusaurus-plugin-content-*/",
  isRoot: (root) => holds(root, CONFIG) || hasTranslations(root),
  readConfig: (root) => searchCodeConfig(root, CONFIG),
  hasConfigInCode: true,
  findSources,
  ignoresLanguageFolders: true,
  isHidden: hasUnderscoredName,
  // Docusaurus reads every file as MDX. One that imports nothing is safer as Markdown.
  describePost: ({ text = "" }) => ({ needsMdx: IMPORT_LINE.test(text) }),
  extraFiles: categoryPages,
  hasDatedNames: true,
  toPageName: withoutNumber,
  impliedFields(post, { isOfPages }) {
    if (!isOfPages) return {};
    const name = isIndexOrReadme(post) ? post.folders.at(-1) : post.name;
    const number = NUMBER_IN_NAME.exec(name ?? "")?.[1];
    return { order: number === undefined ? undefined : Number(number), slug: textAt(post.fields, "id") };
  },
  oldUrls,
  isIndex: isIndexOrReadme,
  hasNoTrailingSlash: true,
  localizesLinks: true,
  staticFolders: ["static", ""],
  pathAliases: { "@site/": "" },
  readsAllAsMdx: true,
  proseConversions: [
    convertComments,
    ...TABS,
    asidesFrom("Admonition"),
    // The route lists a folder's pages, and every page has a table of contents.
    rule("list of pages", String.raw`<(?:DocCardList|TOCInline)\b[^>]*/>`),
  ],
};
