import { routeLoader$, type DocumentHeadProps, type DocumentHeadValue, type Loader } from "@builder.io/qwik-city";
import site from "virtual:qwik-collections/site";
import type { Page } from "../content/page.js";
import { pageToHead } from "../publish/head.js";
import { loadPage } from "./page-request.js";

/* eslint-disable qwik/loader-location -- the root layout re-exports it */
/** The locale, languages and metadata of any page. Re-export it from the root layout. */
export const usePage: Loader<Page> = routeLoader$((request) => loadPage(request), { id: "page" });

/**
 * The root layout's `head`: title, description, canonical, hreflang, Open Graph, Twitter card, JSON-LD and feeds.
 * A title or a meta tag from a page's own `head` is kept.
 *
 * @example export { usePage, pageHead as head } from "qwik-collections";
 */
export function pageHead({ resolveValue, head }: DocumentHeadProps): DocumentHeadValue {
  return pageToHead(site, resolveValue(usePage), head);
}
