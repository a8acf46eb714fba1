/** Warns of relative URLs in code, where nothing can be published for them and they would lead nowhere. */
import type { Node } from "estree";
import type { Nodes } from "hast";
import { sourceTextOf } from "../../markdown/elements.js";
import { toWarning, type Report } from "../../problems/problems.js";
import { descendants, fixedValueOf } from "./javascript-trees.js";
import { isHtmlName, isJsx } from "./plain-jsx.js";
import { findScriptUrls, isRelativeUrl } from "./url-places.js";

const URL_PROPS = new Set(["src", "href", "poster"]);
// This matches `.js`, `.mp4` or `.webp` at the end of a URL.
const FILE_EXTENSION = /\.[a-z][a-z\d]{1,3}$/i;

const namesFile = (prop: unknown, value: unknown): value is string =>
  URL_PROPS.has(String(prop)) && typeof value === "string" && isRelativeUrl(value) && FILE_EXTENSION.test(value);

/** The relative URLs of files in a component's props, and in JSX that is within an expression. */
function urlsInCode(node: Nodes): string[] {
  const urls: string[] = [];
  if (node.type !== "root" && isJsx(node) && !isHtmlName(node.name)) {
    // A bare name may be one that the component looks up for itself.
    for (const it of node.attributes)
      if ("name" in it && namesFile(it.name, it.value) && it.value.startsWith(".")) urls.push(it.value);
  }
  for (const found of descendants(node.data)) {
    if (found.type !== "JSXAttribute") continue;
    const value = fixedValueOf(found.value as Node);
    if (namesFile((found.name as { name: unknown }).name, value)) urls.push(value);
  }
  return urls;
}

export function warnOfUnfollowedUrls(node: Nodes, report: Report): void {
  const warn = (url: string, fix: string) => {
    const message = `${url} is named in code, which is not followed, so it is not published.`;
    const { line, column } = node.position?.start ?? {};
    report(toWarning("unfollowed-url", message, fix, { line, column }));
  };
  if (node.type === "element" && node.tagName === "script") {
    const { imports, requests } = findScriptUrls(sourceTextOf(node));
    for (const url of [...imports, ...requests]) warn(url, "Move the file to public/, and give its path from there.");
  } else if (node.type.startsWith("mdx")) {
    for (const url of urlsInCode(node)) warn(url, "Import the file and pass what that gives, or move it to public/.");
  }
}
