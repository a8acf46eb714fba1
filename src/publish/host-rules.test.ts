import { expect, test } from "vitest";
import { renderHeaderRules, renderRedirectRules } from "./host-rules";

const moved = (...paths) => paths.map((from) => ({ from, href: "/en/new/" }));

test("aliases go after the site's fixed rules and before its patterns, and give way to both", () => {
  const own = "# Ours\n/a /mine 302\n/year/:n/* /mine\n/* /404.html 404\n";
  expect(renderRedirectRules("netlify", moved("/a/", "/b/", "/year/1/c/"), own)).toEqual({
    text: "# Ours\n/a /mine 302\n/b/ /en/new/ 301!\n/year/:n/* /mine\n/* /404.html 404\n",
    leftOut: 0,
  });
});

test("Cloudflare's limits are kept, and what they leave out is counted", () => {
  const many = moved(`/${"x".repeat(1000)}`, "/a*", ...Array.from({ length: 2005 }, (_, at) => `/old-${at}/`));
  const { text, leftOut } = renderRedirectRules("cloudflare-pages", many, "/mine /there");
  expect(text.trim().split("\n")).toHaveLength(2000);
  expect(text).toContain("\n/old-0/ /en/new/ 301\n");
  expect(leftOut).toBe(8);
});

test("a header that the site sets itself is not set again", () => {
  const index = { site: { base: "/", prefixDefaultLocale: true }, feeds: false };
  const render = (own) => renderHeaderRules("netlify", index, ["build", "assets"], own);
  expect(render("/build/*\n  Cache-Control: no-store")).toBe(
    "/build/*\n  Cache-Control: no-store\n/assets/*\n  Cache-Control: public, max-age=31536000, immutable\n",
  );
  expect(render("/*\n  cache-control: no-cache")).not.toContain("immutable");
  expect(render("/build/a.js\n  Cache-Control: no-cache")).not.toContain("/build/*");
  expect(render("/*\n  X-Frame-Options: DENY").match(/immutable/g)).toHaveLength(2);
});
