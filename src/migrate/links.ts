/** Finds what a link led to in the old site, and spells it as a path from the post's new place. */
import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join, posix, resolve } from "node:path";
import { POST_FILE } from "../compiler/read/discover.js";
import { decodePath } from "../content/urls.js";
import { isFile, isWithin, toPosix } from "../files/files.js";
import { folderToLocale } from "../i18n/locale-folder.js";
import { findHeadings } from "../markdown/query.js";
import type { OldPost, OldSite } from "./model.js";
import { foldersUpFrom, isLanguage, pathFrom } from "./old-files.js";
import { formatOf, isIndexOrReadme, pageNameOf, readOldPost, stemOf } from "./old-posts.js";
import { splitFrontmatter } from "./post-text.js";
import { textAt } from "./values.js";

/** For files from outside the given folder. The `_` keeps it from being taken for a locale or a group of pages. */
export const toSpareTarget = ({ root }: OldSite, file: string): string => `_files/${pathFrom(root, file)}`;

// Splits `kites?a=1#top` into path, query and hash.
const LINK_PARTS = /^([^?#]*)(\?[^#]*)?(#.*)?$/s;
// Matches the start of `https://example.com`, `mailto:a@example.com` or `//example.com`.
const SCHEME_OR_HOST = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i;
// Matches what follows `kites` in `kites.md`, `kites/index.fr.md` or `kites/`.
const AFTER_POST_NAME = /(?:\/_?index)?(?:\.[a-z-]{2,7})?\.(?:md|markdown)$|\/$/;

/** `/Kites/`, `/kites.html` and `/kites/index.html` → `/kites` */
const urlToKey = (url: string) =>
  url
    .normalize("NFC")
    .toLowerCase()
    .replace(/(?:\/index)?(?:\.html)?\/*$/, "");
const simplifyAnchor = (anchor: string) =>
  anchor
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");

/** Escapes what would end a link or change its meaning. `encodeURIComponent` alone leaves `(`, `)` and `'`. */
const escapePath = (path: string) =>
  path.replace(/[\s()%#?"'<>]/g, (it) =>
    /[()']/.test(it) ? `%${it.charCodeAt(0).toString(16)}` : encodeURIComponent(it),
  );

const pathTo = (from: OldPost, target: string) =>
  posix.relative(posix.dirname(from.target), target).replace(/^(?!\.\.\/)/, "./");

export class Links {
  readonly #byFile: Map<string, OldPost>;
  readonly #byUrl: Map<string, OldPost>;
  readonly #anchors = new Map<OldPost, string[]>();
  /** The old site's own URL, if its config has one. */
  readonly origin?: string;

  /**
   * `files` has the new place of each file that is copied, by its old path, and gains those that links lead to.
   * `posts` gains the partials that are imported from outside the folder.
   */
  constructor(
    private readonly site: OldSite,
    private readonly posts: OldPost[],
    private readonly files: Map<string, string>,
  ) {
    const origin = textAt(site.config, "baseURL", "base_url", "url", "site", "sitemap.hostname")?.replace(/\/$/, "");
    this.origin = URL.canParse(origin ?? "") ? origin : undefined;
    this.#byFile = new Map(posts.map((post) => [post.file, post]));
    // A draft may have the URL of a page that was published, which is the one that links led to.
    const publishedLast = posts.toSorted((a, b) => Number(!a.withheld) - Number(!b.withheld));
    this.#byUrl = new Map(publishedLast.flatMap((post) => post.oldUrls.map((url) => [urlToKey(url), post])));
  }

  /** The files that a path may mean, the likeliest first. */
  #toPlaces(from: OldPost, path: string): string[] {
    const { root, folder, generator } = this.site;
    const { pathAliases = {}, staticFolders } = generator;
    const alias = Object.keys(pathAliases).find((start) => path.startsWith(start));
    if (alias) return [join(root, pathAliases[alias] ?? "", path.slice(alias.length))];
    const ownSource = this.site.sources.find(({ dir }) => isWithin(dir, from.file))?.dir ?? folder;
    // A translation may use a file that only the main language's folder has.
    const beside = [dirname(from.file), join(folder, ...from.folders), join(dirname(from.file), stemOf(from))];
    const roots = [ownSource, folder, ...staticFolders.map((name) => join(root, name))];
    const dirs = [...(path.startsWith("/") ? [] : beside), ...(path.startsWith(".") ? [] : roots)];
    return dirs.map((dir) => join(dir, path));
  }

  #inLocale(post: OldPost, locale: string): OldPost {
    const isTwin = (other: OldPost) => other.locale === locale && pageNameOf(other) === pageNameOf(post);
    return post.locale === locale ? post : (this.posts.find(isTwin) ?? post);
  }

  /** Hugo's `ref` and Jekyll's `post_url` take a post's path, or any end of it, with no language or extension. */
  nameToLink(from: OldPost, name = "", language = ""): string {
    const [, path = "", , hash = ""] = LINK_PARTS.exec(name) ?? [];
    if (!path) return hash;
    const toName = (file: string) => toPosix(file).toLowerCase().replace(AFTER_POST_NAME, "");
    const beside = toName(resolve(dirname(from.file), path));
    const ending = toName(posix.join("/", path));
    const nameOf = (post: OldPost) =>
      toName(post.file).replace(post.language ? `/${post.language.toLowerCase()}/` : "/", "/");
    const found = [
      ...this.posts.filter(({ file }) => toName(file) === beside),
      ...this.posts.filter((post) => toName(post.file).endsWith(ending) || nameOf(post).endsWith(ending)),
    ];
    const post = found.find(({ locale }) => locale === (folderToLocale(language) ?? from.locale)) ?? found[0];
    // This is a link as the old site could have had it, for `convert` to follow.
    const link = post ? `./${pathFrom(dirname(from.file), post.file)}` : posix.join("/", path);
    return escapePath(link.replace(/^\.\/(?=\.\.)/, "")) + hash;
  }

  #findPost(from: OldPost, path: string): OldPost | undefined {
    const { localizesLinks, hasNoTrailingSlash } = this.site.generator;
    if (POST_FILE.test(path)) {
      const [post] = this.#toPlaces(from, path).flatMap((file) => this.#byFile.get(file) ?? []);
      return post && localizesLinks ? this.#inLocale(post, from.locale) : post;
    }
    const starts = from.oldUrls.flatMap((url) => [url.endsWith("/") ? url : posix.dirname(url), posix.dirname(url)]);
    if (hasNoTrailingSlash && !isIndexOrReadme(from)) starts.reverse();
    const urls = path.startsWith("/") ? [path] : starts.map((start) => posix.join(start, path));
    const post = urls.map((url) => this.findByUrl(url)).find(Boolean);
    return post && localizesLinks && post.locale === this.site.locale ? this.#inLocale(post, from.locale) : post;
  }

  /** A hash that names no heading, but is like exactly one apart from case, accents and punctuation, becomes that one. */
  #respellHash(post: OldPost, hash: string): string {
    if (!hash) return hash;
    const [, body] = splitFrontmatter(post.text ?? "");
    const anchors = this.#anchors.get(post) ?? findHeadings(body, formatOf(post)).map(({ id }) => id);
    this.#anchors.set(post, anchors);
    const wanted = decodePath(hash.slice(1));
    const [alike, rival] = anchors.filter((anchor) => simplifyAnchor(anchor) === simplifyAnchor(wanted));
    return anchors.includes(wanted) || !alike || rival ? hash : `#${alike}`;
  }

  /** The old file that a path means. Nothing from outside the old site is found, nor any of its dotfiles. */
  locate(from: OldPost, path: string): string | undefined {
    const { root } = this.site;
    // A symbolic link may lead elsewhere in the site's repository.
    const top = foldersUpFrom(root).find((dir) => existsSync(join(dir, ".git"))) ?? root;
    const isPublic = (file: string) =>
      isWithin(top, realpathSync(file)) &&
      !/\/\./.test(`/${pathFrom(root, file)}/${pathFrom(top, realpathSync(file))}`);
    // The files beside an index are served below its URL.
    const owner = this.#byUrl.get(urlToKey(posix.dirname(path))) ?? from;
    const url = owner.oldUrls.find((it) => it.endsWith("/") && path.toLowerCase().startsWith(it.toLowerCase()));
    const inBundle = url ? this.#toPlaces(owner, `./${path.slice(url.length)}`) : [];
    const places = [...this.#toPlaces(from, path), ...inBundle];
    return places.find((place) => isFile(place) && (this.files.has(place) || isPublic(place)));
  }

  /** The new path of a file that is no post. Markdown counts as such a file only if it is shown as code. */
  findFile(from: OldPost, path: string, isCode = false): string | undefined {
    const file = this.locate(from, path);
    if (!file || (POST_FILE.test(file) && !isCode)) return undefined;
    const target = this.files.get(file) ?? toSpareTarget(this.site, file) + (POST_FILE.test(file) ? ".txt" : "");
    this.files.set(file, target);
    return pathTo(from, target);
  }

  /** The new path of what an import names, if that is Markdown or data. */
  findImported(from: OldPost, path: string): string | undefined {
    if (path.endsWith(".json")) return this.findFile(from, path);
    const file = POST_FILE.test(path) && (this.#findPost(from, path)?.file ?? this.locate(from, path));
    if (!file) return undefined;
    let post = this.#byFile.get(file);
    if (!post) {
      post = readOldPost(this.site, { file, locale: this.site.locale, folders: [], name: basename(file) });
      Object.assign(post, { role: "partial", target: toSpareTarget(this.site, join(dirname(file), post.name)) });
      this.#byFile.set(file, post);
      this.posts.push(post);
    }
    return pathTo(from, post.target);
  }

  /** A translation that is missing is stood for by its original. */
  findByUrl(url: string): OldPost | undefined {
    const key = urlToKey(url.replace(/(?:\.md)?(?:#.*)?$/, ""));
    const [, first = "", rest = ""] = /^\/([^/]*)(.*)/.exec(key) ?? [];
    return this.#byUrl.get(key) ?? (isLanguage(this.site, first) ? this.#byUrl.get(rest) : undefined);
  }

  /** `undefined` for a link to another site, or to nothing that is migrated. */
  convert(from: OldPost, written: string): string | undefined {
    const isOwn = this.origin && written.startsWith(`${this.origin}/`);
    const url = isOwn ? written.slice(this.origin?.length) : written.replace(/^pathname:\/\//, "");
    const [, encoded = "", query = "", hash = ""] = LINK_PARTS.exec(url) ?? [];
    if (SCHEME_OR_HOST.test(encoded)) return undefined;
    if (!encoded) return query + this.#respellHash(from, hash);

    const path = decodePath(encoded);
    const post = this.#findPost(from, path);
    const found = post?.role === "post" ? pathTo(from, post.target) : this.findFile(from, path);
    if (!found) return undefined;
    const isSame = posix.normalize(found) === posix.normalize(path);
    const spelled = isSame ? encoded : escapePath(found);
    return spelled + query + (post ? this.#respellHash(post, hash) : hash);
  }
}
