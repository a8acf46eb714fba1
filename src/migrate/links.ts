/** Finds what a link led to in the old site, and spells it as a path from the post's new place. */
import { realpathSync } from "node:fs";
import { dirname, join, posix, relative, resolve } from "node:path";
import { POST_FILE } from "../compiler/read/discover.js";
import { decodePath } from "../content/urls.js";
import { isFile, isWithin, toPosix } from "../files/files.js";
import { folderToLocale } from "../i18n/locale-folder.js";
import { findHeadings } from "../markdown/query.js";
import { textAt, type OldPost, type OldSite, type SourceFolder } from "./model.js";
import { formatOf, isIndexOrReadme, stemOf } from "./old-posts.js";
import { splitFrontmatter } from "./post-text.js";
import { NAMED_LINK_MARK } from "./shortcodes.js";

/** For files from outside the given folder. The `_` keeps it from being taken for a locale or a group of pages. */
export const FILES_FOLDER = "_files";

// Splits `kites?a=1#top` into path, query and hash. A link that names a post has its language captured before them.
const LINK_PARTS = new RegExp(String.raw`^(?:${NAMED_LINK_MARK}([\w-]*):)?([^?#]*)(\?[^#]*)?(#.*)?$`, "s");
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

function findAnchors(site: OldSite, post: OldPost): string[] {
  const [, body] = splitFrontmatter(post.text ?? "");
  return findHeadings(body, formatOf(site, post)).map(({ id }) => id);
}

export class Links {
  readonly #byFile: Map<string, OldPost>;
  readonly #byUrl: Map<string, OldPost>;
  readonly #anchors = new Map<OldPost, string[]>();

  /** `files` has the new place of each file that is copied, by its old path, and gains those that links lead to. */
  constructor(
    private readonly site: OldSite,
    private readonly sources: SourceFolder[],
    private readonly posts: OldPost[],
    private readonly files: Map<string, string>,
  ) {
    this.#byFile = new Map(posts.map((post) => [post.file, post]));
    this.#byUrl = new Map(posts.flatMap((post) => post.oldUrls.map((url) => [urlToKey(url), post])));
  }

  /** The files that a path may mean, the likeliest first. */
  #toPlaces(from: OldPost, path: string): string[] {
    const { root, folder, generator } = this.site;
    const { pathAliases = {}, staticFolders } = generator;
    const alias = Object.keys(pathAliases).find((start) => path.startsWith(start));
    if (alias) return [join(root, pathAliases[alias] ?? "", path.slice(alias.length))];
    const ownSource = this.sources.find(({ dir }) => isWithin(dir, from.file))?.dir ?? folder;
    // A translation may use a file that only the main language's folder has.
    const beside = [dirname(from.file), join(folder, ...from.folders), join(dirname(from.file), stemOf(from))];
    const roots = [ownSource, folder, ...staticFolders.map((name) => join(root, name))];
    return [...(path.startsWith("/") ? [] : beside), ...(path.startsWith(".") ? [] : roots)].map((dir) =>
      join(dir, path),
    );
  }

  #inLocale(post: OldPost, locale: string): OldPost {
    const isTwin = (other: OldPost) =>
      other.locale === locale && join(...other.folders, stemOf(other)) === join(...post.folders, stemOf(post));
    return post.locale === locale ? post : (this.posts.find(isTwin) ?? post);
  }

  /** Hugo's `ref` and Jekyll's `post_url` take a post's path, or any end of it, with no language or extension. */
  #findByName(from: OldPost, path: string, locale: string): OldPost | undefined {
    const toName = (file: string) => toPosix(file).toLowerCase().replace(AFTER_POST_NAME, "");
    const beside = toName(resolve(dirname(from.file), path));
    const ending = toName(posix.join("/", path));
    const nameOf = (post: OldPost) =>
      toName(post.file).replace(post.language ? `/${post.language.toLowerCase()}/` : "/", "/");
    const found = [
      ...this.posts.filter(({ file }) => toName(file) === beside),
      ...this.posts.filter((post) => toName(post.file).endsWith(ending) || nameOf(post).endsWith(ending)),
    ];
    return found.find((post) => post.locale === locale) ?? found[0];
  }

  #findPost(from: OldPost, path: string): OldPost | undefined {
    const { localizesLinks, hasNoTrailingSlash } = this.site.generator;
    if (POST_FILE.test(path)) {
      const post = this.#toPlaces(from, path)
        .map((file) => this.#byFile.get(file))
        .find(Boolean);
      return post && localizesLinks ? this.#inLocale(post, from.locale) : post;
    }
    const starts = from.oldUrls.flatMap((url) => [url.endsWith("/") ? url : posix.dirname(url), posix.dirname(url)]);
    if (hasNoTrailingSlash && !isIndexOrReadme(from)) starts.reverse();
    const urls = path.startsWith("/") ? [path] : starts.map((start) => posix.join(start, path));
    const post = urls.map((url) => this.#byUrl.get(urlToKey(url))).find(Boolean);
    return post && localizesLinks && post.locale === this.site.locale ? this.#inLocale(post, from.locale) : post;
  }

  /** A hash that names no heading, but is like exactly one apart from case, accents and punctuation, becomes that one. */
  #respellHash(post: OldPost, hash: string): string {
    if (!hash) return hash;
    const anchors = this.#anchors.get(post) ?? findAnchors(this.site, post);
    this.#anchors.set(post, anchors);
    const wanted = decodePath(hash.slice(1));
    const [alike, rival] = anchors.filter((anchor) => simplifyAnchor(anchor) === simplifyAnchor(wanted));
    return anchors.includes(wanted) || !alike || rival ? hash : `#${alike}`;
  }

  #pathTo(from: OldPost, target: string): string {
    return posix.relative(posix.dirname(from.target), target).replace(/^(?!\.\.\/)/, "./");
  }

  /** The new path of a file that is no post. Nothing from outside the old site is copied, nor any of its dotfiles. */
  findFile(from: OldPost, path: string): string | undefined {
    const { root } = this.site;
    const isPublic = (file: string) =>
      isWithin(realpathSync(root), realpathSync(file)) && !/(?:^|[\\/])\./.test(relative(root, file));
    // The files beside an index are served below its URL.
    const owner = this.#byUrl.get(urlToKey(posix.dirname(path))) ?? from;
    const url = owner.oldUrls.find((it) => it.endsWith("/") && path.toLowerCase().startsWith(it.toLowerCase()));
    const inBundle = url ? this.#toPlaces(owner, `./${path.slice(url.length)}`) : [];
    const file = [...this.#toPlaces(from, path), ...inBundle].find(
      (place) => isFile(place) && (this.files.has(place) || isPublic(place)),
    );
    if (!file || POST_FILE.test(file)) return undefined;
    const target = this.files.get(file) ?? `${FILES_FOLDER}/${toPosix(relative(root, file))}`;
    this.files.set(file, target);
    return this.#pathTo(from, target);
  }

  findPartial(from: OldPost, path: string): { file: string; path: string } | undefined {
    const post = POST_FILE.test(path) ? this.#findPost(from, path) : undefined;
    return post && { file: post.file, path: this.#pathTo(from, post.target) };
  }

  /** `undefined` for a link to another site, or to nothing that is migrated. */
  convert(from: OldPost, written: string): string | undefined {
    const ownSite = textAt(this.site.config, "baseURL", "url")?.replace(/\/$/, "");
    const isOwn = ownSite && written.startsWith(`${ownSite}/`);
    const url = isOwn ? written.slice(ownSite.length) : written.replace(/^pathname:\/\//, "");
    const [, language, encoded = "", query = "", hash = ""] = LINK_PARTS.exec(url) ?? [];
    if (SCHEME_OR_HOST.test(encoded)) return undefined;
    if (!encoded) return query + this.#respellHash(from, hash);

    const path = decodePath(encoded);
    const post =
      language === undefined
        ? this.#findPost(from, path)
        : this.#findByName(from, path, folderToLocale(language) ?? from.locale);
    const found = post?.role === "post" ? this.#pathTo(from, post.target) : this.findFile(from, path);
    if (!found) return undefined;
    const isSame = language === undefined && posix.normalize(found) === posix.normalize(path);
    const spelled = isSame ? encoded : escapePath(found);
    return spelled + query + (post ? this.#respellHash(post, hash) : hash);
  }
}
