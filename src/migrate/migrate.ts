/** Makes a content folder from another generator's. The old site is only read. */
import { lstatSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { followLink, isFile, isWithin } from "../files/files.js";
import { carryAges } from "./ages.js";
import { convertBody } from "./body.js";
import { convertFields, writtenAliases } from "./fields.js";
import { Links, toSpareTarget } from "./links.js";
import { toMenuText } from "./menu.js";
import { MigrationError, type OldFile, type OldPost, type OldSite } from "./model.js";
import { listOldFiles } from "./old-files.js";
import { isPostFile, placePosts, readOldPost, toNewNames, toTarget } from "./old-posts.js";
import { findOldSite } from "./old-site.js";
import { findOldUrls } from "./old-urls.js";
import { toReport, toWrittenPath, type MigrationReport } from "./report.js";
import { toFinalText, tryBuilding } from "./trial.js";
import { findWithheld } from "./withheld.js";

export interface MigrateOptions {
  folder: string;
  out: string;
  locale?: string;
  oldUrl?: string;
  dryRun?: boolean;
}

type Output = Map<string, () => string | Buffer>;

/** If two files would share a place, the second keeps its old path, below `_files`. */
function placeFiles(site: OldSite, files: OldFile[]): Map<string, string> {
  const [targets, taken] = [new Map<string, string>(), new Set<string>()];
  for (const old of files.filter((it) => isFile(it.file) && !isPostFile(it))) {
    const usual = toTarget(site, old, toNewNames(site, old));
    targets.set(old.file, taken.has(usual.toLowerCase()) ? toSpareTarget(site, old.file) : usual);
    taken.add(usual.toLowerCase());
  }
  return targets;
}

/** Writes all of it or, if anything is in the way, none. A file that is already as it would be is no obstacle. */
function write(out: string, output: Output, dryRun = false): void {
  const missing = new Map([...output].filter(([target]) => !lstatSync(join(out, target), { throwIfNoEntry: false })));
  const holds = (file: string, make: () => string | Buffer) =>
    isFile(file) && readFileSync(file).equals(Buffer.from(make()));
  const obstacles = [...output]
    .filter(([target, make]) => !missing.has(target) && !holds(join(out, target), make))
    .map(([target]) => `  ${join(out, target)}`);
  if (obstacles.length > 0)
    throw new MigrationError(
      `Nothing was written, since these are there already. Choose another --out.\n${obstacles.slice(0, 20).join("\n")}`,
    );
  if (dryRun) return;
  for (const [target, make] of missing) {
    mkdirSync(dirname(join(out, target)), { recursive: true });
    writeFileSync(join(out, target), make(), { flag: "wx" });
  }
}

export async function migrate({ folder, out, locale, oldUrl, dryRun }: MigrateOptions): Promise<MigrationReport> {
  const given = followLink(resolve(folder));
  const site = findOldSite(given, locale, oldUrl);
  const realOut = followLink(resolve(out));
  if (isFile(realOut)) throw new MigrationError(`${out} is a file. Give --out a folder.`);
  const overlaps = [given, site.folder].some((dir) => isWithin(dir, realOut) || isWithin(realOut, dir));
  if (overlaps || site.sources.some(({ dir }) => dir !== site.root && isWithin(dir, realOut)))
    throw new MigrationError(`${out} overlaps the old site's content, which is never changed. Choose another --out.`);
  const oldFiles = listOldFiles(site);
  const posts = oldFiles.filter(isPostFile).map((old) => readOldPost(site, old));
  if (posts.length === 0) throw new MigrationError(`${folder} holds no .md, .mdx or .markdown file.`);

  const published = posts.filter(({ role, name }) => role === "post" && !name.startsWith("_index."));
  const isDocs = /^docs?$|^documentation$/.test(basename(given));
  const isMostlyUndated = published.filter(({ date }) => date).length * 2 < published.length;
  site.isOfPages ??= isDocs || isMostlyUndated;
  placePosts(site, posts);
  findOldUrls(site, posts);
  for (const post of posts.filter(({ role }) => role === "post")) {
    post.withheld = findWithheld(site, post);
    post.oldUrls = [...new Set([...post.oldUrls, ...writtenAliases(post, site)])];
  }
  const unserved = new Set(posts.filter(({ withheld }) => withheld));

  const files = placeFiles(site, oldFiles);
  const links = new Links(site, posts, files);
  const convert = (post: OldPost, by: Links) => {
    const text = convertBody(site, post, by);
    return post.role === "post" ? convertFields(site, post, text, by) : text;
  };
  // Links are looked up in the old texts, so none is replaced until all are converted. `posts` may grow meanwhile.
  const texts = new Map<OldPost, string>();
  for (const post of posts) if (post.text !== undefined && post.role !== "list") texts.set(post, convert(post, links));
  // What only an earlier version of a post used is not copied.
  const earlierLinks = new Links(site, [...posts], new Map(files));
  const baselines = carryAges(site, texts, (post) => convert(post, earlierLinks));
  for (const post of posts) {
    post.text = texts.get(post) ?? post.text;
    // A draft was never served, and the root of the site and of each language is the new site's own.
    const served = unserved.has(post) ? writtenAliases(post, site) : post.oldUrls;
    post.oldUrls = served.filter((url) => url !== "/" && url.toLowerCase() !== `/${post.locale.toLowerCase()}/`);
  }
  const trial = await tryBuilding(site, posts, files);

  const output: Output = new Map(Array.from(files, ([file, target]) => [target, () => readFileSync(file)]));
  for (const post of posts) {
    const path = toWrittenPath(site, post);
    if (isFile(post.file)) output.set(path, () => toFinalText(post) ?? readFileSync(post.file));
    if (post.reason) output.set(`${path}.txt`, () => `${post.reason}\nThen move it to ${post.target}.\n`);
  }
  for (const [post, [target, text]] of baselines) if (!post.reason) output.set(target, () => text);
  const menu = site.isOfPages && toMenuText(site, posts, links);
  if (menu) output.set("_menu.yaml", () => menu);
  write(out, output, dryRun);
  return toReport(site, posts, files, trial, out);
}
