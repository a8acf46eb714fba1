/** Carries cookies between a visitor and the backend. */
import type { RequestEventBase } from "@builder.io/qwik-city";

/** In the request's shared map: what the backend has set since the request began. `undefined` marks a deletion. */
const CHANGES = "qwik-collections.cookies";

function changesIn(sharedMap: RequestEventBase["sharedMap"]): Map<string, string | undefined> {
  if (!sharedMap.has(CHANGES)) sharedMap.set(CHANGES, new Map());
  return sharedMap.get(CHANGES);
}

function splitPair(pair: string): [name: string, value: string] {
  const [name = "", ...value] = pair.split("=");
  return [name.trim(), value.join("=").trim()];
}

function hasExpired(attributes: string[]): boolean {
  const values = new Map(attributes.map(splitPair).map(([name, value]) => [name.toLowerCase(), value]));
  const maxAge = values.get("max-age");
  return maxAge ? Number(maxAge) <= 0 : Date.parse(values.get("expires") ?? "") <= Date.now();
}

/** The loaders that run after an action has signed the visitor in or out must see the result. */
export function currentCookies({ request, sharedMap }: RequestEventBase): string {
  const changes = changesIn(sharedMap);
  const sent = request.headers.get("cookie")?.split(/;\s*/) ?? [];
  return [
    ...sent.filter((pair) => !changes.has(splitPair(pair)[0])),
    ...[...changes].flatMap(([name, value]) => (value === undefined ? [] : `${name}=${value}`)),
  ].join("; ");
}

export function relayCookie({ cookie, sharedMap, basePathname }: RequestEventBase, header: string): void {
  const [pair = "", ...attributes] = header.split(";").map((part) => part.trim());
  if (!pair.includes("=")) return;
  const [name, value] = splitPair(pair);
  const isPath = (attribute: string) => /^path\s*=/i.test(attribute);
  // With no path, the browser would keep the cookie for the page at hand alone.
  const [, path] = splitPair(attributes.filter(isPath).at(-1) ?? `Path=${basePathname}`);
  const others = attributes.filter((attribute) => attribute && !isPath(attribute));
  // Qwik City's options cannot express `Partitioned` or `Priority`, but it writes the path as it is given.
  // So the other attributes are passed as part of the path.
  cookie.append(name, value, { path: [path, ...others].join("; ") });

  changesIn(sharedMap).set(name, hasExpired(attributes) ? undefined : value);
}
