/** Which requests go to a backend, and to which of its URLs. */
export interface ProxyRoute {
  /** With the base path, and no slash at the end: `/api`. */
  prefix: string;
  /** `http://localhost:4000/v1` */
  target: string;
  /** How many milliseconds the backend has to begin its answer. */
  timeout: number;
}

const isBelow = (prefix: string, pathname: string): boolean => pathname === prefix || pathname.startsWith(`${prefix}/`);

/** `routes` has the longest prefix first. */
export function findRoute(routes: ProxyRoute[], url: URL): ProxyRoute | undefined {
  return routes.find(({ prefix }) => isBelow(prefix, url.pathname));
}

const MOST_DECODINGS = 4;

/** Parsing the URL has resolved plain dot segments. A backend may find more: `..%2f`, `%252e%252e`, `..;`. */
function hidesParentSegment(path: string, decodings = 0): boolean {
  // URL parsers skip tabs and line breaks.
  const plain = path.replace(/[\t\n\r]/g, "");
  if (decodings > MOST_DECODINGS || /[/\\]\.\.(?:[/\\;?# \0]|$)/.test(plain)) return true;
  const decoded = plain.replace(/%([0-7][\da-f])/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  return decoded !== plain && hidesParentSegment(decoded, decodings + 1);
}

/** `/api/a?b` → `http://localhost:4000/v1/a?b`. Undefined if the path could lead above the target's. */
export function toBackendUrl(route: ProxyRoute, url: URL): URL | undefined {
  // Many servers read a path that starts with two slashes as a host.
  const rest = url.pathname.slice(route.prefix.length).replace(/^\/+/, "/");
  if (hidesParentSegment(rest)) return undefined;
  const backend = new URL(route.target);
  if (rest) backend.pathname = backend.pathname.replace(/\/$/, "") + rest;
  backend.search = url.search;
  return backend;
}

/** `http://localhost:4000/v1/a` → `/api/a`. A location that the proxy does not cover stays as it is. */
export function toSiteLocation(route: ProxyRoute, asked: URL, location: string): string {
  let url: URL;
  try {
    url = new URL(location, asked);
  } catch {
    return location;
  }
  const root = new URL(route.target).pathname.replace(/\/$/, "");
  // By host alone, since a backend may take its protocol from `X-Forwarded-Proto`.
  if (url.host !== asked.host || !isBelow(root, url.pathname)) return location;
  return route.prefix + url.pathname.slice(root.length) + url.search + url.hash;
}
