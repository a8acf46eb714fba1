/** Makes a content folder from another generator's. The old site is only read. */
import { lstatSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { followLink, isFile, isWithin } from "../files/files.js";
import { convertBody } from "./body.js";
import { convertFields, readAuthors, writtenAliases } from "./fields.js";
import { FILES_FOLDER, Links } from "./links.js";
import { MigrationError, type Layout, type OldFile } from "./model.js";
import { findSources, listOldFiles } from "./old-files.js";
import { isPostFile, placePosts, readOldPost, toNewNames, toTarget } from "./old-posts.js";
import { findOldSite } from "./old-site.js";
import { findOldUrls } from "./old-urls.js";
import { toReport, toOldPath, toWrittenPath, type MigrationReport } from "./report.js";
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

/** If two files would share a place, the second keeps its old path, below `FILES_FOLDER`. */
function placeFiles(layout: Layout, files: OldFile[]): Map<string, string> {
  const taken = new Set<string>();
  const entries = files
    .filter(({ file }) => isFile(file))
    .map((old): [string, string] => {
      const usual = toTarget(layout, old, toNewNames(layout, old));
      const target = taken.has(usual.toLowerCase()) ? `${FILES_FOLDER}/${toOldPath(layout.site, old.file)}` : usual;
      taken.add(target.toLowerCase());
      return [old.file, target];
    });
  return new Map(entries);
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
  const site = findOldSite(given, locale);
  const sources = findSources(site);
  const realOut = followLink(resolve(out));
  if (isFile(realOut)) throw new MigrationError(`${out} is a file. Give --out a folder.`);
  if (
    [given, site.folder].some((dir) => isWithin(dir, realOut) || isWithin(realOut, dir)) ||
    sources.some(({ dir }) => dir !== site.root && isWithin(dir, realOut))
  )
    throw new MigrationError(`${out} overlaps the old site's content, which is never changed. Choose another --out.`);
  const oldFiles = listOldFiles(site, sources);
  const posts = oldFiles.filter(isPostFile).map((old) => readOldPost(site, old));
  if (posts.length === 0) throw new MigrationError(`${folder} holds no .md, .mdx or .markdown file.`);

  const published = posts.filter(({ role, name }) => role === "post" && !name.startsWith("_index."));
  const isDocs = site.generator.hasOnlyPages || /^docs?$|^documentation$/.test(basename(given));
  const isMostlyUndated = published.filter(({ date }) => date).length * 2 < published.length;
  const layout = { site, isOfPages: isDocs || isMostlyUndated, givenPattern: oldUrl };
  placePosts(layout, posts);
  findOldUrls(layout, sources, posts);
  for (const post of posts.filter(({ role }) => role === "post")) {
    post.withheld = findWithheld(layout, post);
    post.oldUrls = [...new Set([...(post.withheld ? [] : post.oldUrls), ...writtenAliases(post, layout)])];
  }

  const otherFiles = oldFiles.filter((old) => !isPostFile(old));
  const files = placeFiles(layout, otherFiles);
  const links = new Links(site, sources, posts, files);
  const authors = readAuthors(layout);
  // Links are looked up in the old texts, so none is replaced until all are converted.
  const texts = posts.map((post) => {
    if (post.text === undefined || post.role === "list") return post.text;
    const text = convertBody(site, post, post.text, links);
    return post.role === "post" ? convertFields(layout, post, text, links, authors) : text;
  });
  for (const [at, post] of posts.entries()) {
    post.text = texts[at];
    // The root of the site, and of each language, is the new site's own.
    post.oldUrls = post.oldUrls.filter((url) => url !== "/" && url.toLowerCase() !== `/${post.locale.toLowerCase()}/`);
  }
  const trial = await tryBuilding(layout, posts, files);

  const output: Output = new Map(Array.from(files, ([file, target]) => [target, () => readFileSync(file)]));
  for (const post of posts) {
    const path = toWrittenPath(site, post);
    if (isFile(post.file)) output.set(path, () => toFinalText(post) ?? readFileSync(post.file));
    if (post.reason) output.set(`${path}.txt`, () => `${post.reason}\nThen move it to ${post.target}.\n`);
  }
  const extraFiles = site.generator.extraFiles?.(layout, otherFiles, posts) ?? [];
  for (const [target, text] of extraFiles) output.set(target, () => text);
  write(out, output, dryRun);

  const report = toReport(layout, posts, trial, out);
  for (const { file } of otherFiles.filter(({ name }) => /\.(?:html?|adoc|rst|org|textile|mdoc|rmd)$/i.test(name)))
    report.left.push({
      file: files.get(file) ?? file,
      line: 1,
      message: "This is not Markdown, so it was copied and is no post.",
    });
  return report;
}
