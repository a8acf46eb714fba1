/** What Qwik City does with a request and does not promise. Check each of these after an upgrade. */
import type { RenderOptions } from "@builder.io/qwik/server";
import type { RequestEvent } from "@builder.io/qwik-city";
import type { Site } from "../content/model.js";

interface QwikCityGlobals {
  qcAsyncRequestStore?: { getStore(): RequestEvent | undefined };
}

/** The request that this code runs within. Undefined on a server without `AsyncLocalStorage`. */
export const currentRequest = (): RequestEvent | undefined =>
  (globalThis as QwikCityGlobals).qcAsyncRequestStore?.getStore();

/** For when `currentRequest` gives nothing and any request will do, as for reaching the platform's static files. */
export const latestRequest: { value?: RequestEvent } = {};

/** Set in the request's shared map while another route stands in for the URL. Holds the status to answer with. */
const STAND_IN = "qwik-collections.stand-in";

export function standIn(request: RequestEvent, pathname: string, status: number) {
  request.sharedMap.set(STAND_IN, status);
  return request.rewrite(pathname);
}

/**
 * Server plugins run again after `standIn`. By then the other route is loaded, so the page can have its true URL back.
 * Returns the status of that answer, or undefined if no route stands in.
 */
export function resumeStandIn(request: RequestEvent, site: Site): number | undefined {
  const { url, originalUrl, sharedMap } = request;
  const status = sharedMap.get(STAND_IN) as number | undefined;
  if (!status) return undefined;
  url.pathname = originalUrl.pathname;
  sharedMap.delete("@rewrite");
  request.status(status);
  // Qwik City would first redirect a missing `/favicon.ico` to `/favicon.ico/`.
  if (status === 404 && !url.pathname.endsWith(".html"))
    url.pathname = originalUrl.pathname = url.pathname.replace(/\/*$/, site.trailingSlash ? "/" : "");
  return status;
}

/** Whether a route or another handler has taken the request. */
export const wasAnswered = ({ headersSent, exited, sharedMap }: RequestEvent): boolean =>
  headersSent || exited || Boolean(sharedMap.get("@routeName"));

/** Whether the page is being rendered for a file, with no reader. */
export const isPrerendering = ({ platform }: RequestEvent): boolean =>
  Boolean((platform as { static?: boolean }).static);

/** The `[locale]` parameter of the route that is about to be rendered. */
export function localeParamOf({ serverData }: RenderOptions): string | undefined {
  const route = serverData?.qwikcity as { params?: { locale?: string } } | undefined;
  return route?.params?.locale;
}
