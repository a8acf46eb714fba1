import site from "virtual:qwik-collections/site";
import type { SearchResults } from "./engine.js";

interface SearchQuery {
  query: string;
  /** Default: every locale. */
  locale?: string;
  /** Default: every collection. */
  collection?: string;
  /** Default: 10. */
  limit?: number;
  /** Also gives near matches, which lack some of the words, and counts them in `total`. Default: `false`. */
  partial?: boolean;
}

const downloads = new Map<string, Promise<unknown>>();

function fetchJson<Value>(url: string): Promise<Value> {
  const download =
    downloads.get(url) ??
    fetch(url).then((response) => {
      if (!response.ok)
        throw new Error(`${url} answered ${response.status}. Search needs \`search: true\` in the content config.`);
      return response.json();
    });
  downloads.set(url, download);
  // The next query starts afresh: the connection may be back, or the site may have been deployed again.
  download.catch(() => downloads.clear());
  return download as Promise<Value>;
}

/** Searches posts from the browser, best match first. The engine and the index are downloaded on the first call. */
export async function searchPosts({
  query,
  locale,
  collection,
  limit = 10,
  partial,
}: SearchQuery): Promise<SearchResults> {
  const { runSearch } = await import("./engine.js");
  // The page's own locale goes first, since `runSearch` takes the query to be in the language of the first.
  const isOwn = (tag: string) => Number(tag === document.documentElement.lang);
  const locales = locale ? [locale] : [...site.locales].sort((a, b) => isOwn(b) - isOwn(a));
  return runSearch({ query, base: site.base, locales, limit, collection, partial }, fetchJson);
}
