import { join, posix, relative, sep } from "node:path";
import { stringify } from "yaml";
import { isFile, isWithin, namesIn } from "../../files/files.js";
import { folderToLocale } from "../../i18n/locale-folder.js";
import {
  isMap,
  listAt,
  lookUp,
  type Fields,
  textAt,
  type Address,
  type Generator,
  type Layout,
  type OldFile,
  type OldPost,
  type OldSite,
  type SourceFolder,
} from "../model.js";
import { readCodeConfig } from "../old-code.js";
import { filesLike, holds, parseData, readData } from "../old-config.js";
import { byGlobs, notUnderstood, pathFrom, settingOf } from "../withheld.js";
import {
  DATE_IN_PATH,
  hasUnderscoredName,
  isIndexOrReadme,
  stemOf,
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

/** The blog or set of docs that a folder belongs to. */
interface Plugin {
  kind: string;
  id?: string;
  options: unknown;
  /** The folder of its content, and the version that this holds. */
  dir: string;
  version: string;
}

const pluginOf = ({ config }: OldSite) => config.plugin as Plugin;
const idPrefix = (id?: string) => (id ? `${id}_` : "");

function findPlugin(config: Fields, root: string, folder: string): Plugin {
  const [top = "", second = ""] = pathFrom(root, { file: folder }).split("/");
  const declared = [...listAt(config, "presets"), ...listAt(config, "plugins")].flatMap((entry) =>
    ["docs", "blog"].flatMap((kind) => {
      const options = lookUp(entry, textAt(entry, "0")?.endsWith(`content-${kind}`) ? "1" : `1.${kind}`);
      const id = textAt(options, "id")?.replace(/^default$/, "") || undefined;
      return options === undefined ? [] : { kind, id, options, dir: join(root, textAt(options, "path") ?? kind) };
    }),
  );
  const isVersioned = top.endsWith("versioned_docs");
  const plugin = declared.find(({ kind, id, dir }) =>
    isVersioned ? kind === "docs" && top === `${idPrefix(id)}versioned_docs` : isWithin(dir, folder),
  );
  const isUsual = isVersioned || top === "docs" || top === "blog";
  const usual = {
    kind: top === "blog" ? top : "docs",
    id: isUsual ? undefined : top,
    options: {},
    dir: join(root, top),
  };
  const version = { dir: join(root, top, second), version: second.replace(/^version-/, "") };
  return { ...(plugin ?? usual), version: "current", ...(isVersioned && version) };
}

function readConfig(root: string, folder: string): Fields {
  const config = readCodeConfig(filesLike(root, CONFIG));
  return { ...config, lang: textAt(config, "i18n.defaultLocale"), plugin: findPlugin(config, root, folder) };
}

/** The versions that were published, and the one that readers got by default. That is absent if code decides. */
function readVersions(site: OldSite): { names: string[]; usual?: string } {
  const { kind, id, options } = pluginOf(site);
  const [only, last] = ["onlyIncludeVersions", "lastVersion"].map((name) => settingOf(site, options, name));
  const isOff = kind === "blog" || lookUp(options, "disableVersioning") === true;
  const released = isOff ? [] : [parseData(join(site.root, `${idPrefix(id)}versions.json`)) ?? []].flat().map(String);
  const all = [...released, ...(lookUp(options, "includeCurrentVersion") === false ? [] : ["current"])];
  const names = Array.isArray(only) ? all.filter((name) => only.includes(name)) : all;
  const isKnown =
    released.length === 0 || [only, last].flat().every((it) => it === undefined || typeof it === "string");
  return { names, usual: isKnown ? (textAt({ last }, "last") ?? names[0]) : undefined };
}

/** With versions, `docs/` holds unreleased text. So the default version is moved in its place. */
function describeSite(site: OldSite): Partial<OldSite> {
  const [plugin, { names, usual }] = [pluginOf(site), readVersions(site)];
  const version = plugin.version === "current" ? (usual ?? "current") : plugin.version;
  const dirOf = (name: string) => join(site.root, `${idPrefix(plugin.id)}versioned_docs`, `version-${name}`);
  const dir = version === plugin.version ? plugin.dir : dirOf(version);
  const others = names.filter((name) => name !== version).join(", ");
  const note = `The version "${version}" was moved, from ${pathFrom(site.root, { file: dir })}, and not these: ${others}. To move a released one, give its folder.`;
  return {
    folder: join(dir, relative(plugin.dir, site.folder)),
    config: { ...site.config, plugin: { ...plugin, dir, version } },
    notes: [...site.notes, ...(others ? [note] : [])],
  };
}

/** Where Docusaurus looks for the plugin's translations. */
function translationsOf(site: OldSite, language: string): string {
  const { kind, id } = pluginOf(site);
  return join(site.root, "i18n", language, `docusaurus-plugin-content-${kind}${id ? `-${id}` : ""}`);
}

const versionName = ({ version }: Plugin) => (version === "current" ? version : `version-${version}`);

function findSources(site: OldSite): SourceFolder[] {
  const plugin = pluginOf(site);
  const below = relative(plugin.dir, site.folder);
  const translations = namesIn(join(site.root, "i18n"))
    .filter((language) => folderToLocale(language) && folderToLocale(language) !== site.locale)
    .flatMap((language) => {
      const dir = translationsOf(site, language);
      // Without the config, a further plugin may be a blog too.
      const blog = dir.replace(/content-docs(?=[^/\\]*$)/, "content-blog");
      const places = [join(dir, versionName(plugin)), ...(plugin.kind === "blog" || plugin.id ? [blog] : [])];
      return places.map((place) => ({ language, dir: join(place, below) }));
    });
  return [{ dir: site.folder }, ...translations];
}

function findWithheld({ language, folders, name }: OldPost, site: OldSite): string | undefined {
  const [{ dir, options, version }, { names, usual }] = [pluginOf(site), readVersions(site)];
  const original = join(site.folder, ...folders, name);
  const locales = lookUp(site.config, "i18n.locales");
  if (options === false) return "its plugin is turned off";
  if (!usual && version === "current") return notUnderstood("lastVersion` or `onlyIncludeVersions");
  if (!names.includes(version)) return "its version is not among those that were built";
  if (language && !isFile(original)) return "Docusaurus builds no translation whose original is missing";
  if (language && locales !== undefined && ![locales].flat().includes(language))
    return [locales].flat().every((it) => typeof it === "string")
      ? "`i18n.locales` lacks its language"
      : notUnderstood("i18n.locales");
  return (
    byGlobs("exclude", settingOf(site, options, "exclude"), relative(dir, original), "left out") ??
    byGlobs("include", lookUp(options, "include"), relative(dir, original), "kept")
  );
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

/** A file that is named like its folder stands for the folder, as an index does. */
const isFolderPage = (old: OldFile) =>
  isIndexOrReadme(old) || stemOf(old).toLowerCase() === old.folders.at(-1)?.toLowerCase();

/** The folders from the plugin's down to the post. */
const foldersOf = (post: OldPost, site: OldSite) => [
  ...relative(pluginOf(site).dir, site.folder).split(sep),
  ...post.folders,
];

function oldUrls({ site, isOfPages, post, name, prefix, fill }: Address): string[] {
  const { options, kind, id, version } = pluginOf(site);
  const base = textAt(options, "routeBasePath") ?? (id && !textAt(options, "id") ? id : kind);
  const [slug, folders] = [textAt(post.fields, "slug"), foldersOf(post, site)];
  if (!isOfPages) {
    const path = posix.join(...folders, isIndexOrReadme(post) ? "" : name);
    const dated = path.replace(DATE_IN_PATH, "$1/$2/$3/");
    return [prefix + fill(`/${base}/:path`, { path: slug ?? dated, slug: slug ?? withoutDate(name) })];
  }
  const versions = lookUp(options, "versions");
  const usualPath = version === (readVersions(site).usual ?? version) ? "" : version;
  const versionPath = (isMap(versions) && textAt(versions[version], "path")) || usualPath;
  const own = slug ?? (isFolderPage(post) ? "" : (textAt(post.fields, "id") ?? withoutNumber(name)));
  return [
    prefix + fill(`/${base}/${versionPath}/:path`, { path: posix.resolve("/", ...folders.map(withoutNumber), own) }),
  ];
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
  readConfig,
  describeSite,
  findSources,
  ignoresLanguageFolders: true,
  isHidden: hasUnderscoredName,
  // Docusaurus reads every file as MDX. One that imports nothing is safer as Markdown.
  describePost: ({ text = "" }) => ({ needsMdx: IMPORT_LINE.test(text) }),
  findWithheld,
  extraFiles: categoryPages,
  hasDatedNames: true,
  toPageName: withoutNumber,
  impliedFields(post, { isOfPages }) {
    if (!isOfPages) return {};
    const name = isIndexOrReadme(post) ? post.folders.at(-1) : post.name;
    const number = NUMBER_IN_NAME.exec(name ?? "")?.[1];
    const slug = isFolderPage(post) ? undefined : textAt(post.fields, "id");
    return { order: number === undefined ? undefined : Number(number), slug };
  },
  // Docusaurus starts a slug from the file's folder. Ours replaces the last name, or all of them if it has a `/`.
  convertSlug: (slug, post, { isOfPages }) =>
    isOfPages && (isIndexOrReadme(post) || slug.includes("/"))
      ? posix.resolve("/", ...post.folders.map(withoutNumber), slug)
      : slug,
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
