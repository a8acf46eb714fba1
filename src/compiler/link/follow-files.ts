/** A page, a style sheet or a script is published with the files that it loads, each where it expects them. */
import { readFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { decodePath, splitUrl } from "../../content/urls.js";
import { digest, isFile, isWithin, toPosix } from "../../files/files.js";
import { findScriptUrls, isRelativeUrl, urlsIn } from "../body/url-places.js";
import { POST_FILE } from "../read/discover.js";
import { IMAGE_FILE } from "../read/registered.js";
import type { SourcePost } from "../read/source-post.js";
import type { LinkContext, Referrer } from "./context.js";
import { checkLetterCase, isPublishable } from "./local-files.js";

const PAGE = /\.(?:html?|svg)$/i;
const STYLE_SHEET = /\.css$/i;
const SCRIPT = /\.m?js$/i;
// An attribute that holds a URL, quoted or not. A comment is matched so that the attributes within it are not.
const URL_ATTRIBUTE = /<!--[^]*?-->|[\s:](src|srcset|href|poster|data)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'>]+))/gi;
const INLINE_SCRIPT = /(<script\b[^>]*>)([^]*?)<\/script>/gi;

export const loadsOtherFiles = (file: string, tag: string): boolean =>
  /\.html?$/i.test(file) || (tag !== "a" && (STYLE_SHEET.test(file) || SCRIPT.test(file)));

/** The URLs in `own` are relative to the file. Those in `requests` are relative to the page that runs the script. */
function findUrls(file: string): { own: string[]; requests: string[] } {
  if (![PAGE, STYLE_SHEET, SCRIPT].some((kind) => kind.test(file))) return { own: [], requests: [] };
  const text = readFileSync(file, "utf8");
  if (STYLE_SHEET.test(file)) return { own: urlsIn("style", text), requests: [] };
  if (SCRIPT.test(file)) {
    const { imports, requests } = findScriptUrls(text);
    return { own: imports, requests };
  }
  const inScripts = findScriptUrls(Array.from(text.matchAll(INLINE_SCRIPT), ([, , code]) => code).join("\n"));
  const markup = text.replace(INLINE_SCRIPT, "$1");
  const inAttributes = Array.from(markup.matchAll(URL_ATTRIBUTE), ([, name, ...values]) =>
    name ? urlsIn(name.toLowerCase(), values.join("")) : [],
  );
  return {
    own: [...inAttributes.flat(), ...urlsIn("style", markup), ...inScripts.imports, ...inScripts.requests],
    requests: [],
  };
}

/** Why a file cannot be published, if it cannot. */
function findObstacle({ project }: LinkContext, owner: SourcePost, file: string): string | undefined {
  if (!isFile(file)) return "which does not exist";
  if (POST_FILE.test(file)) return "which is Markdown, and may be a draft";
  return isPublishable(project, owner, file) ? undefined : "which is hidden or outside the project";
}

function collectFiles(context: LinkContext, from: Referrer, entry: string): string[] {
  // Each file, with the page whose address its requests start from. The post's own page has no folder.
  const pages = new Map([[entry, PAGE.test(entry) ? entry : undefined]]);
  for (const [file, page] of pages) {
    const warn = (url: string, reason: string) =>
      from.warn({
        code: "broken-link",
        message: `${basename(file)} asks for ${url}, ${reason}.`,
        fix: "Correct the path, or move these files to public/ and give their path from there.",
      });
    const follow = (url: string, start: string) => {
      const path = decodePath(splitUrl(url).path);
      const target = resolve(dirname(start), path.endsWith("/") ? join(path, "index.html") : path);
      const obstacle = findObstacle(context, from.source, target);
      if (obstacle) return warn(url, obstacle);
      const misspelled = checkLetterCase(context.indexed, from.source, target);
      if (misspelled) from.warn({ ...misspelled, message: `In ${basename(file)}, ${misspelled.message}` });
      if (!pages.has(target)) pages.set(target, PAGE.test(target) ? target : page);
    };
    const { own, requests } = findUrls(file);
    for (const url of own.filter(isRelativeUrl)) follow(url, file);
    for (const url of requests) {
      if (page) follow(url, page);
      else warn(url, "which a browser looks for beside the post's page");
    }
  }
  return [...pages.keys()];
}

/** Returns the URL of `entry`. The files share one folder, whose name changes when any of them does. */
export async function publishWithNeighbours(context: LinkContext, from: Referrer, entry: string): Promise<string> {
  const files = collectFiles(context, from, entry);
  if (files.length === 1) return context.assets.addFile(entry);
  let top = dirname(entry);
  while (!files.every((file) => isWithin(top, file))) top = dirname(top);
  const nameOf = (file: string) => toPosix(relative(top, file)).normalize("NFC");
  const folder = digest(...files.flatMap((file) => [nameOf(file), readFileSync(file)]));

  const publish = async (file: string) => {
    // A picture's original may say where it was taken. One that cannot be read is published as it is.
    const copyUrl = IMAGE_FILE.test(file) && (await context.images.fullSize(file).catch(() => undefined));
    const makeCopy = copyUrl && context.assets.makerOf(copyUrl);
    return context.assets.add(`${folder}/${nameOf(file)}`, makeCopy || (() => readFileSync(file)));
  };
  const [url = ""] = await Promise.all(files.map(publish));
  return url;
}
