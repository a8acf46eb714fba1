import * as v from "valibot";

const prefix = v.pipe(v.string(), v.regex(/^(\/[\w~-][\w.~-]*)+$/, 'Expected a path such as "/api"'));

const target = v.pipe(
  v.string(),
  v.check(
    (url) => /^https?:\/\/[^/?#@]+(\/[^?#]*)?$/.test(url) && URL.canParse(url),
    'Expected a URL with no query or password, such as "http://localhost:4000/"',
  ),
);

/** Checks the config's `proxy`. A backend with no target is one that this build goes without. */
export const proxySchema = v.optional(
  v.record(
    prefix,
    v.strictObject({
      target: v.optional(target),
      timeout: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(2 ** 31 - 1)), 30_000),
    }),
  ),
  {},
);
