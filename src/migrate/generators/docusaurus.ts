import { basename, join, posix, relative, resolve, sep } from "node:path";
import type { RootContent } from "mdast";
import { isFile, isWithin, namesIn } from "../../files/files.js";
import { folderToLocale } from "../../i18n/locale-folder.js";
import { findMdxNodes } from "../../markdown/query.js";
import { callout, codeBlock, leaveOut, link, picture, unwrap } from "../components.js";
import { mapEntries } from "../menu.js";
import type { Address, Component, Generator, OldEntry, OldFile, OldPost, OldSite } from "../model.js";
import { holds, readConfig, readValue } from "../old-config.js";
import { pathFrom } from "../old-files.js";
import { DATE_IN_PATH, formatOf, hasUnderscoredName, isIndexOrReadme, stemOf, withoutDate } from "../old-posts.js";
import { toContainer, toLink, toTabs, wordsAt } from "../our-syntax.js";
import { findInProse, replaceSpans, splitFrontmatter } from "../post-text.js";
import { Computed, isMap, listAt, lookUp, textAt } from "../values.js";
import { byGlobs, notUnderstood, settingOf } from "../withheld.js";

const CONFIG = /^docusaurus\.config\.\w+$/;
/** Matches `01-` in `01-intro.md`, but nothing in `01.md` or `1.2-intro.md`. */
const NUMBER_IN_NAME = /^(\d+)\s*[-_.]+\s*(?=[^-_.\s\d])(?!mdx?$)/;

const withoutNumber = (name: string) => name.replace(NUMBER_IN_NAME, "");
const hasTranslations = (root: string) =>
  namesIn(join(root, "i18n")).some((name) => holds(join(root, "i18n", name), /^docusaurus-plugin-content-/));

type Plugin = ReturnType<typeof findPlugin>;
const pluginOf = ({ config }: OldSite) => config.plugin as Plugin;
const idPrefix = (id?: string) => (id ? `${id}_` : "");

/** The blog or set of docs that the folder belongs to, with the folder of its content and the version that this holds. */
function findPlugin({ config, root, folder }: OldSite) {
  const [top = "", second = ""] = pathFrom(root, folder).split("/");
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
  const id = isVersioned || top === "docs" || top === "blog" ? undefined : top;
  const usual = { kind: top === "blog" ? top : "docs", id, options: {}, dir: join(root, top) };
  const version = { dir: join(root, top, second), version: second.replace(/^version-/, "") };
  return { ...(plugin ?? usual), version: "current", ...(isVersioned && version) };
}

/** The versions that were published, and the one that readers got by default. That is absent if code decides. */
function readVersions(site: OldSite, { kind, id, options } = pluginOf(site)): { names: string[]; usual?: string } {
  const [only, last] = ["onlyIncludeVersions", "lastVersion"].map((name) => settingOf(site, options, name));
  const isOff = kind === "blog" || lookUp(options, "disableVersioning") === true;
  const listed = readValue(join(site.root, `${idPrefix(id)}versions.json`));
  const released = !isOff && Array.isArray(listed) ? listed.map(String) : [];
  const all = [...released, ...(lookUp(options, "includeCurrentVersion") === false ? [] : ["current"])];
  const names = Array.isArray(only) ? all.filter((name) => only.includes(name)) : all;
  const isKnown = released.length === 0 || ![only, last].flat().some((it) => it instanceof Computed);
  return { names, usual: isKnown ? (textAt({ last }, "last") ?? names[0]) : undefined };
}

/** With versions, `docs/` holds unreleased text. So the default version is moved in its place. */
function describeSite(site: OldSite): Partial<OldSite> {
  const plugin = findPlugin(site);
  const { names, usual } = readVersions(site, plugin);
  const version = plugin.version === "current" ? (usual ?? "current") : plugin.version;
  const released = join(site.root, `${idPrefix(plugin.id)}versioned_docs`, `version-${version}`);
  const dir = version === plugin.version ? plugin.dir : released;
  const others = names.filter((name) => name !== version).join(", ");
  const note = `The version "${version}" was moved, from ${pathFrom(site.root, dir)}, and not these: ${others}. To move a released one, give its folder.`;
  if (others) site.notes.push(note);
  const config = { ...site.config, plugin: { ...plugin, dir, version } };
  return { folder: join(dir, relative(plugin.dir, site.folder)), config };
}

/** Where Docusaurus looks for the plugin's translations. */
function translationsOf(site: OldSite, language: string): string {
  const { kind, id } = pluginOf(site);
  return join(site.root, "i18n", language, `docusaurus-plugin-content-${kind}${id ? `-${id}` : ""}`);
}

const versionName = ({ version }: Plugin) => (version === "current" ? version : `version-${version}`);

function findSources(site: OldSite) {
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

function findWithheld({ language, folders, file }: OldPost, site: OldSite): string | undefined {
  const [{ dir, options, version }, { names, usual }] = [pluginOf(site), readVersions(site)];
  const original = join(site.folder, ...folders, basename(file));
  const locales = listAt(site.config, "i18n.locales");
  if (options === false) return "its plugin is turned off";
  if (!usual && version === "current") return notUnderstood("lastVersion` or `onlyIncludeVersions");
  if (!names.includes(version)) return "its version is not among those that were built";
  if (language && !isFile(original)) return "Docusaurus builds no translation whose original is missing";
  if (language && locales.some((it) => it instanceof Computed) && !locales.includes(language))
    return notUnderstood("i18n.locales");
  if (language && locales.length > 0 && !locales.includes(language)) return "`i18n.locales` lacks its language";
  return (
    byGlobs("exclude", settingOf(site, options, "exclude"), relative(dir, original), "left out") ??
    byGlobs("include", lookUp(options, "include"), relative(dir, original), "kept")
  );
}

/** The label in the language's file of strings, whose keys are like `sidebar.docs.category.Guides`. */
function translate(site: OldSite, language: string | undefined, kind: string, label?: string): string | undefined {
  if (!language || !label) return label;
  const strings = readValue(join(translationsOf(site, language), `${versionName(pluginOf(site))}.json`));
  return textAt(Object.entries(strings ?? {}).find(([key]) => key.endsWith(`.${kind}.${label}`))?.[1], "message") ?? "";
}

function describeFolder(site: OldSite, folders: string[], language?: string) {
  const category = readConfig(join(site.folder, ...folders), /^_category_\.(?:json|ya?ml)$/);
  const [name = "", label] = [folders.at(-1), textAt(category, "label")];
  const key = language ? (textAt(category, "key") ?? label ?? withoutNumber(name)) : label;
  const order = textAt(category, "position") ?? NUMBER_IN_NAME.exec(name)?.[1];
  return { label: translate(site, language, "category", key), order };
}

function readMenu(site: OldSite, language: string | undefined, posts: OldPost[]) {
  const plugin = pluginOf(site);
  const path =
    plugin.version === "current"
      ? lookUp(plugin.options, "sidebarPath")
      : `${idPrefix(plugin.id)}versioned_sidebars/${versionName(plugin)}-sidebars.json`;
  const file = typeof path === "string" ? resolve(site.root, path) : "";
  if (!isFile(file) || site.folder !== plugin.dir) return path instanceof Computed ? [path] : undefined;
  const idOf = (post: OldPost) =>
    posix.join(...post.folders.map(withoutNumber), textAt(post.fields, "id") ?? withoutNumber(stemOf(post)));
  const find = (id?: string): OldEntry => {
    const post = posts.find((it) => !it.language && idOf(it) === id);
    return post || !id ? { post } : { link: `/${id}` };
  };
  const convert = (entry: unknown): OldEntry | OldEntry[] => {
    if (!isMap(entry)) return find(String(entry));
    const [type, label] = [textAt(entry, "type"), textAt(entry, "label")];
    // `{ Guides: ["a", "b"] }` is short for a category.
    if (!type) return Object.entries(entry).flatMap(([label, items]) => convert({ type: "category", label, items }));
    if (type === "autogenerated")
      return { folder: posix.join(...String(entry.dirName).split("/").map(withoutNumber)).replace(/^\.$/, "") };
    return {
      label: translate(site, language, type === "ref" ? "doc" : type, (language && textAt(entry, "key")) || label),
      link: textAt(entry, "href"),
      ...find(textAt(entry, "id", "link.id")),
      items: mapEntries(entry.items, convert),
    };
  };
  const sidebars = readValue(file);
  return mapEntries(isMap(sidebars) ? Object.values(sidebars).flat() : sidebars, convert);
}

/** A file that is named like its folder stands for the folder, as an index does. */
const isFolderPage = (old: OldFile) =>
  isIndexOrReadme(old) || stemOf(old).toLowerCase() === old.folders.at(-1)?.toLowerCase();

function oldUrls({ site, post, name, prefix, fill }: Address): string[] {
  const { options, kind, id, dir, version } = pluginOf(site);
  const base = textAt(options, "routeBasePath") ?? (id && !textAt(options, "id") ? id : kind);
  const slug = textAt(post.fields, "slug");
  const folders = [...relative(dir, site.folder).split(sep), ...post.folders];
  if (!site.isOfPages) {
    const path = posix.join(...folders, isIndexOrReadme(post) ? "" : name);
    const dated = path.replace(DATE_IN_PATH, "$1/$2/$3/");
    return [prefix + fill(`/${base}/:path`, { path: slug ?? dated, slug: slug ?? withoutDate(name) })];
  }
  const versions = lookUp(options, "versions");
  const usualPath = version === (readVersions(site).usual ?? version) ? "" : version;
  const versionPath = (isMap(versions) && textAt(versions[version], "path")) || usualPath;
  const own = slug ?? (isFolderPage(post) ? "" : (textAt(post.fields, "id") ?? withoutNumber(name)));
  const path = posix.resolve("/", ...folders.map(withoutNumber), own);
  return [prefix + fill(`/${base}/${versionPath}/:path`, { path })];
}

const MDX_IN_FENCE = /^(`{3,})mdx-code-block\s*\n([^]*?)^\1$/gm;
const COMMENT = /<!--(?<html>[^]*?)-->|\{\/\*(?<mdx>[^]*?)\*\/\}/g;

/** Frees the MDX that is in fences, and writes comments as the new format spells them. */
function prepare(written: string, format: "md" | "mdx"): string {
  const body = written.replace(MDX_IN_FENCE, "$2");
  return replaceSpans(body, findInProse(body, "mdx", COMMENT), (_, { groups: { html, mdx } }) => {
    const words = html ?? mdx ?? "";
    if (/^ *#[\w-]+ *$/.test(mdx ?? "")) return `{${words.trim()}}`;
    if (format === "mdx") return `{/*${words.replaceAll("*/", "* /")}*/}`;
    return words.trim() === "truncate" ? "<!--more-->" : `<!--${words}-->`;
  });
}

const COMPONENTS: Record<string, Component> = {
  Tabs: (props, inner) => toTabs(inner, textAt(props, "groupId")),
  TabItem(props, inner, { parent }) {
    const listed = listAt(parent, "values").find((it) => lookUp(it, "value") === props.value);
    return toContainer("tab", inner, wordsAt(props, "label") ?? wordsAt(listed, "label") ?? wordsAt(props, "value"));
  },
  Admonition: callout,
  Details: (props, inner) => toContainer("details", inner, wordsAt(props, "summary")),
  CodeBlock: codeBlock,
  Image: picture,
  ThemedImage(props) {
    const [light, dark] = ["light", "dark"].map((scheme) => textAt(props, `sources.${scheme}`));
    const show = (url: string) => `!${toLink(wordsAt(props, "alt"), url)}`;
    return light && dark && `${show(`${light}#gh-light-mode-only`)} ${show(`${dark}#gh-dark-mode-only`)}`;
  },
  Link: link,
  Translate: unwrap,
  // The route lists a folder's pages, and every page has a table of contents.
  DocCardList: leaveOut,
  TOCInline: leaveOut,
};

/** Docusaurus reads every file as MDX. One that has no code is safer as Markdown. */
function needsMdx({ text = "" }: OldPost): boolean {
  const [, body] = splitFrontmatter(text.replaceAll("\r\n", "\n"));
  const hasCode = (node: RootContent) =>
    node.type === "mdxjsEsm" ||
    ("attributes" in node && /^[A-Z]|"className"|Expression"/.test(node.name + JSON.stringify(node.attributes)));
  const nodes = findMdxNodes(prepare(body, "mdx"));
  return nodes ? nodes.some(hasCode) : findInProse(body, "mdx", /^import .* from ["']/gm).length > 0;
}

export const docusaurus: Generator = {
  name: "Docusaurus",
  signs: "docusaurus.config.js, or i18n/<locale>/docusaurus-plugin-content-*/",
  isRoot: (root) => holds(root, CONFIG) || hasTranslations(root),
  readConfig: (root) => readConfig(root, CONFIG),
  describeSite,
  findSources,
  ignoresLanguageFolders: true,
  isHidden: hasUnderscoredName,
  describePost: (post) => (post.name.endsWith(".md") && needsMdx(post) ? { name: `${post.name}x` } : {}),
  findWithheld,
  readMenu,
  describeFolder,
  hasDatedNames: true,
  toPageName: withoutNumber,
  impliedFields(post, { isOfPages }) {
    if (!isOfPages) return {};
    const name = isIndexOrReadme(post) ? post.folders.at(-1) : post.name;
    const number = NUMBER_IN_NAME.exec(name ?? "")?.[1];
    const written = textAt(post.fields, "slug");
    // Docusaurus starts a slug from the file's folder. Ours replaces the last name, or all of them if it has a `/`.
    const isPath = written && (isIndexOrReadme(post) || written.includes("/"));
    const own = isPath ? posix.resolve("/", ...post.folders.map(withoutNumber), written) : written;
    const slug = own ?? (isFolderPage(post) ? undefined : textAt(post.fields, "id"));
    return { order: number === undefined ? undefined : Number(number), slug };
  },
  oldUrls,
  isIndex: isIndexOrReadme,
  hasNoTrailingSlash: true,
  localizesLinks: true,
  staticFolders: ["static", ""],
  pathAliases: { "@site/": "" },
  prepare: (body, post) => prepare(body, formatOf(post)),
  components: COMPONENTS,
};
