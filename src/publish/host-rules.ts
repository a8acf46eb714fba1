/** `_redirects` and `_headers`, which Netlify and Cloudflare Pages both read. The site's own rules always win. */
import type { Redirect } from "../content/catalog.js";
import type { ContentIndex } from "../content/model.js";
import { escapePattern } from "../content/patterns.js";
import { pathnameToKey } from "../content/urls.js";
import { FEED_FILES } from "./feed-files.js";

export type Host = "netlify" | "cloudflare-pages";

export const IMMUTABLE = "public, max-age=31536000, immutable";

const LIMITS: Record<Host, { redirects: number; lineLength: number; headerRules: number }> = {
  "cloudflare-pages": { redirects: 2000, lineLength: 1000, headerRules: 100 },
  netlify: { redirects: Infinity, lineLength: Infinity, headerRules: Infinity },
};

const toLines = (text: string) => (text.trim() ? text.trimEnd().split(/\r?\n/) : []);
const toWords = (line: string) => line.trim().split(/\s+/);
/** A rule starts with a path or a URL, unlike a comment or a header's line. */
const isRule = (line: string) => /^\s*(?:\/|https?:)/.test(line);
/** A pattern has a wildcard or a placeholder, as `/old/*` and `/old/:year` do. */
const isPattern = (path: string) => /\*|\/:\w/.test(path);

/** `/old/:year/*` matches `/old/2025/a/b`. */
function toMatcher(pattern: string): RegExp {
  const withWildcards = pathnameToKey(pattern).split("*").map(escapePattern).join(".*");
  const withPlaceholders = withWildcards.replace(/\/:\w+/g, "/[^/]+");
  return new RegExp(`^${withPlaceholders}$`);
}

/** `leftOut` counts the redirects beyond the host's limits. Each of those still has its page that redirects. */
export function renderRedirectRules(host: Host, redirects: Redirect[], own: string): { text: string; leftOut: number } {
  const lines = toLines(own);
  const ownRules = lines.filter(isRule).map(toWords);
  // A catch-all that rewrites, or that serves a 404 page, is no claim to an old URL.
  const claims = ownRules.filter(([from = "", , status = "301"]) => !isPattern(from) || !/^(?:200|404)/.test(status));
  const matchers = claims.map(([from = ""]) => toMatcher(from));
  const wanted = redirects.filter(({ from }) => !matchers.some((matcher) => matcher.test(pathnameToKey(from))));

  const limits = LIMITS[host];
  // Without `!`, Netlify serves the page that stands at the old URL.
  const status = host === "netlify" ? "301!" : "301";
  const ownFixedRules = ownRules.filter(([from = ""]) => !isPattern(from));
  const room = Math.max(0, limits.redirects - ownFixedRules.length);
  const ours = wanted
    .filter(({ from }) => !isPattern(from))
    .map(({ from, href }) => `${from} ${href} ${status}`)
    .filter((line) => line.length <= limits.lineLength)
    .slice(0, room);
  // Cloudflare counts every rule after the first pattern as a pattern, and allows only 100 of those, so ours go before it.
  const firstPattern = lines.findIndex((line) => isRule(line) && isPattern(toWords(line)[0] ?? ""));
  const at = firstPattern < 0 ? lines.length : firstPattern;
  const text = [...lines.slice(0, at), ...ours, ...lines.slice(at), ""].join("\n");
  return { text, leftOut: wanted.length - ours.length };
}

/** Reads a `_headers` file as its paths, each with the names of the headers that it sets, in lower case. */
function parseHeaderRules(lines: string[]): { path: string; names: string[] }[] {
  const rules: { path: string; names: string[] }[] = [];
  for (const line of lines) {
    if (isRule(line)) rules.push({ path: line.trim(), names: [] });
    else rules.at(-1)?.names.push(/[\w-]+/.exec(line)?.[0].toLowerCase() ?? "");
  }
  return rules;
}

/** `hashedFolders` are below the base path, and hold only files that are named by their content. */
export function renderHeaderRules(host: Host, index: ContentIndex, hashedFolders: string[], own: string): string {
  const { base, prefixDefaultLocale } = index.site;
  const feedFolders = index.feeds ? [`${base}*/`, ...(prefixDefaultLocale ? [] : [base])] : [];
  const wanted = [
    ...hashedFolders.map((folder) => ({ path: `${base}${folder}/*`, name: "Cache-Control", value: IMMUTABLE })),
    ...feedFolders.flatMap((folder) =>
      FEED_FILES.map(({ name, type }) => ({ path: folder + name, name: "Content-Type", value: type })),
    ),
  ];
  const lines = toLines(own);
  const ownRules = parseHeaderRules(lines);
  // A host joins the values of two rules that set one header, and Cloudflare keeps one rule for each path.
  const overlap = (a: string, b: string) => toMatcher(a).test(b) || toMatcher(b).test(a);
  const isTaken = ({ path, name }: (typeof wanted)[number]) =>
    ownRules.some(
      (rule) => rule.path === path || (rule.names.includes(name.toLowerCase()) && overlap(rule.path, path)),
    );
  const room = Math.max(0, LIMITS[host].headerRules - ownRules.length);
  const ours = wanted.filter((rule) => !isTaken(rule)).slice(0, room);
  return [...lines, ...ours.map(({ path, name, value }) => `${path}\n  ${name}: ${value}`), ""].join("\n");
}
