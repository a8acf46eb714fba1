/** Every place in an element where a URL can be. */
import { replaceSrcsetUrls } from "../../content/srcset.js";
import { decodePath } from "../../content/urls.js";

export const NAMED_IMAGE_SCHEME = "image:";

// This matches `https://a.org`, `mailto:me`, `//a.org`, `#id`, `?page=2` and the empty URL.
const NAMES_NO_LOCAL_FILE = /^(?:[a-z][a-z\d+.-]*:|\/\/|#|\?|$)/i;

export function isLocalUrl(url: string): boolean {
  return url.startsWith(NAMED_IMAGE_SCHEME) || !NAMES_NO_LOCAL_FILE.test(url.trim());
}

/** Local, and not from the site's root. */
export const isRelativeUrl = (url: string): boolean => isLocalUrl(url) && !url.trim().startsWith("/");

/** Browsers take `#` and `#top` to the top of any page, and `#:~:text=` to the words that it names. */
export function hasAnchor(ids: Pick<Set<string>, "has">, hash: string): boolean {
  const id = hash.slice(1).replace(/:~:.*/, "");
  return id === "" || id === "top" || ids.has(id) || ids.has(decodePath(id));
}

/** A broken URL in one of these fails the build, unless `brokenLinks` is `warn`. */
const STRICT_ATTRIBUTES = new Map([
  ["a", ["href"]],
  ["img", ["src"]],
  ["video", ["src", "poster"]],
  ["audio", ["src"]],
  ["source", ["src", "srcset"]],
  ["track", ["src"]],
  ["iframe", ["src"]],
  ["embed", ["src"]],
  ["object", ["data"]],
]);

/** A broken URL in one of these is always a warning, since sites that have one must keep building. */
const LENIENT_ATTRIBUTES = new Map([
  ["a", ["xlink:href"]],
  ["area", ["href"]],
  ["img", ["srcset"]],
  ["image", ["href", "xlink:href"]],
  ["input", ["src"]],
  ["link", ["href"]],
  ["script", ["src"]],
  ["use", ["href", "xlink:href"]],
]);

export const isStrictAttribute = (tag: string, name: string): boolean =>
  Boolean(STRICT_ATTRIBUTES.get(tag)?.includes(name));

export function urlAttributesOf(tag: string): string[] {
  return [...(STRICT_ATTRIBUTES.get(tag) ?? []), ...(LENIENT_ATTRIBUTES.get(tag) ?? []), "style"];
}

// `url(a.png)`, `url("a.png")` and `@import "a.css"`. A comment is matched so that the URLs within it are not.
const CSS_URL = /\/\*[^]*?\*\/|(\burl\(\s*|@import\s*(?=["']))(?:"([^"]*)"|'([^']*)'|([^\s"')]+))/gi;

function replaceCssUrls(css: string, replace: (url: string) => string): string {
  return css.replace(CSS_URL, (whole, start?: string, doubleQuoted?: string, singleQuoted?: string, bare?: string) => {
    const url = doubleQuoted ?? singleQuoted ?? bare;
    const replaced = url === undefined ? url : replace(url);
    return replaced === url ? whole : `${start}"${replaced}"`;
  });
}

/** `place` is an attribute's name. The text of a style sheet is read as `style` is. */
export function replaceUrls(place: string, value: string, replace: (url: string) => string): string {
  if (place === "style") return replaceCssUrls(value, replace);
  return place === "srcset" ? replaceSrcsetUrls(value, replace) : replace(value);
}

export function urlsIn(place: string, value: string): string[] {
  const urls: string[] = [];
  replaceUrls(place, value, (url) => {
    urls.push(url);
    return url;
  });
  return urls;
}

// `from "./a.js"`, `import "./a.js"`, `import("./a.js")` and `new URL("./a.png", import.meta.url)`.
const SCRIPT_IMPORT =
  /\b(?:from|import)\s*\(?\s*["'](\.\.?\/[^"'\n]+)["']|\bURL\(\s*["']([^"'\n]+)["']\s*,\s*import\.meta\.url/g;
// `fetch("a.json")` and `new Worker("a.js")`.
const SCRIPT_REQUEST = /\b(?:fetch|Worker|Audio)\(\s*["'`]([^"'`\n$]+)["'`]\s*[,)]/g;

/** The relative URLs that a script spells out. Imports start from the script, and requests from the page that runs it. */
export function findScriptUrls(code: string): { imports: string[]; requests: string[] } {
  const find = (pattern: RegExp) =>
    Array.from(code.matchAll(pattern), (it) => it[1] ?? it[2] ?? "").filter(isRelativeUrl);
  return { imports: find(SCRIPT_IMPORT), requests: find(SCRIPT_REQUEST) };
}
