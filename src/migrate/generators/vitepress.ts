import { join, posix } from "node:path";
import { isWithin, textOrEmpty } from "../../files/files.js";
import { folderToLocale } from "../../i18n/locale-folder.js";
import { badge, leaveOut, unwrap } from "../components.js";
import { plainAt, readLanding } from "../landing.js";
import { mapEntries } from "../menu.js";
import type { Address, Component, Finder, Generator, OldEntry, OldPost, OldSite } from "../model.js";
import { holds, readConfig } from "../old-config.js";
import { isLanguage, pathFrom } from "../old-files.js";
import { toIncludedCode } from "../our-syntax.js";
import { splitFrontmatter } from "../post-text.js";
import { COMPONENT_TAG } from "../tags.js";
import { isMap, lookUp, textAt, type Fields } from "../values.js";
import { byGlobs, settingOf } from "../withheld.js";

const CONFIG = /^config\.m?[jt]s$/;
// Matches `<!--@include: ./a.md#region{3,}-->`, and captures the path, the region, and the first and last line.
const INCLUDE = /<!--\s*@include:\s*([^\s#{]+?)(?:#([\w-]+))?(?:\{(\d*),(\d*)\})?\s*-->/g;
const MOST_NESTED_INCLUDES = 5;

const TAGS = [
  COMPONENT_TAG,
  // <<< @/a.js#region{1,2 ts} [Label]
  /(?<name><<<)(?<=^[ \t>]*<<<) *(?<path>[^\s{[]+) *(?:\{(?<braces>[^}\n]*)\})? *(?<label>\[.*\])?/gm,
  /^\[\[(?<name>toc)\]\]/gm,
  /^<(?<name>script) setup\b[^]*?<\/script>/gm,
  // These two are only reported: an include that was not found, and Vue's {{ count }}.
  /<!--\s*(?<name>@include):.*?-->/g,
  /\{\{.*?\}\}/g,
];

const sourceOf = ({ root, config }: OldSite) => join(root, textAt(config, "srcDir") ?? "");

const snippet: Component = ({ path, braces = "", label = "" }, _, around) => {
  const [, lines, language] = /^([\d,-]+)?\s*([\w#+]+)?/.exec(String(braces)) ?? [];
  const options = `${lines ? `{${lines}} ` : ""}${label}`;
  return toIncludedCode(around, String(path).replace(/^(?![@.])/, "./"), language, options);
};

/** VitePress puts the other file's text in place, even within code, and so does this. */
function includeFiles(text: string, from: OldPost, links: Finder, depth = 0): string {
  return text.replace(INCLUDE, (whole, path: string, region = "", first = "", last = "") => {
    const file = depth < MOST_NESTED_INCLUDES && links.locate(from, path);
    if (!file) return whole;
    const [head, body] = splitFrontmatter(textOrEmpty(file).replaceAll("\r\n", "\n"));
    const inRegion = new RegExp(String.raw`#region ${region}\b.*\n([^]*?)^.*#endregion(?: ${region}\b|\W*$)`, "m");
    const part = region ? inRegion.exec(body)?.[1] : (first || last ? head : "") + body;
    const lines = part?.split("\n").slice(Number(first || 1) - 1, Number(last) || undefined);
    return lines ? includeFiles(lines.join("\n"), { ...from, file }, links, depth + 1) : whole;
  });
}

function readMenu(site: OldSite, language?: string) {
  const beside = readConfig(join(sourceOf(site), language ?? ""), CONFIG);
  const owners = [beside, lookUp(site.config, `locales.${language ?? "root"}`), site.config];
  const sidebar = owners.map((it) => lookUp(it, "themeConfig.sidebar")).find(Boolean) ?? settingOf(site, {}, "sidebar");
  // A shared list has the main language's labels.
  if (language && Array.isArray(sidebar) && sidebar === lookUp(site.config, "themeConfig.sidebar")) return [];
  const convert = (entry: unknown, outerBase = ""): OldEntry => {
    const [base, link] = [textAt(entry, "base") ?? outerBase, textAt(entry, "link")];
    const items = mapEntries(Array.isArray(entry) ? entry : lookUp(entry, "items"), (it) => convert(it, base));
    const url = link && (URL.canParse(link) ? link : posix.join("/", base + link));
    return { label: plainAt(entry, "text"), link: url, items };
  };
  // There may be a sidebar for each folder, of every language. We have one menu, so they follow each other in it.
  const isOwn = (top = "") =>
    language ? top === language : !isLanguage(site, top) || folderToLocale(top) === site.locale;
  const ownParts = (all: Fields) => Object.entries(all).filter(([path]) => isOwn(path.split("/").find(Boolean)));
  return mapEntries(isMap(sidebar) ? ownParts(sidebar).map(([, part]) => part) : sidebar, convert);
}

/** The path by the config's `rewrites`, such as `"packages/:name/:rest*": ":name/:rest*"`. */
function rewrite(path: string, { config }: OldSite): string | undefined {
  for (const [from, to] of Object.entries(isMap(config.rewrites) ? config.rewrites : {})) {
    const source = from.replace(/:(\w+)(\*|\(\.\*\))?|\W/g, (it, name, isLong) =>
      name ? `(?<${name}>${isLong ? ".*" : "[^/]+"})` : `\\${it}`,
    );
    const pattern = new RegExp(`^${source}$`);
    if (pattern.test(path)) return path.replace(pattern, String(to).replace(/:(\w+)\*?/g, "$$<$1>"));
  }
}

function oldUrls({ site, post, prefix, fill }: Address): string[] {
  const rewritten = site.givenPattern ? undefined : rewrite(pathFrom(sourceOf(site), post.file), site);
  const [start, own] = rewritten ? ["", { path: rewritten.replace(/(?:(?<=^|\/)index)?\.md$/, "") }] : [prefix];
  // `cleanUrls` only changes the links, and most hosts serve a page both with `.html` and without.
  const patterns = /(?:^|\/)index\.md$/.test(rewritten ?? post.name) ? ["/:path/"] : ["/:path/", "/:path.html"];
  return patterns.map((pattern) => start + fill(pattern, own));
}

export const vitepress: Generator = {
  name: "VitePress",
  signs: ".vitepress/, or an index.md with layout: home",
  isRoot: (root) => holds(root, /^\.vitepress$/),
  isLikelyRoot: (dir) => /^layout: home\s*$/m.test(textOrEmpty(join(dir, "index.md"))),
  readConfig(root) {
    const folder = join(root, ".vitepress");
    const config = holds(folder, CONFIG) ? readConfig(folder, CONFIG) : readConfig(join(folder, "config"), /^index\./);
    return { ...config, lang: undefined, locale: textAt(config, "locales.root.lang", "lang") };
  },
  hasRoutesInCode: true,
  selectFiles: (files, site) =>
    files.filter(({ file }) => isWithin(sourceOf(site), file) && !isWithin(join(sourceOf(site), "public"), file)),
  findWithheld(post, site) {
    const path = pathFrom(sourceOf(site), post.file);
    if (/\[\w+\]/.test(path)) return "it is a template, from which code made the pages";
    return byGlobs("srcExclude", settingOf(site, site.config, "srcExclude"), path, "left out");
  },
  toUrlFolders: (_, site) => pathFrom(sourceOf(site), site.folder).match(/[^/.][^/]*/g) ?? [],
  oldUrls,
  hasNoTrailingSlash: true,
  staticFolders: ["public", "src/public", ""],
  pathAliases: { "@/": "" },
  describePost: (post) => (post.fields.layout === "home" ? readLanding(post) : {}),
  readMenu,
  prepare: includeFiles,
  tags: TAGS,
  components: { Badge: badge, ClientOnly: unwrap, "<<<": snippet, toc: leaveOut },
};
