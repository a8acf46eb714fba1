import { dirname, posix } from "node:path";
import { nameToTitle } from "../../content/menu-tree.js";
import type { IndexedPost } from "../../content/model.js";
import { findReferences, type FieldPath, type Reference } from "../../content/references.js";
import { decodePath } from "../../content/urls.js";
import { readText } from "../../files/decode.js";
import { digest } from "../../files/files.js";
import { pathToDateText, textToDate } from "../../frontmatter/dates.js";
import { parseFrontmatter, splitPost, warnOfMisspelledFence } from "../../frontmatter/frontmatter.js";
import { findKey } from "../../frontmatter/key-spellings.js";
import { findLinks, findOpeningTitle } from "../../markdown/query.js";
import { findFileFences } from "../../markdown/syntax/code-files.js";
import { toWarning, unlessFailed, unlessRefused, type Problem, type Report } from "../../problems/problems.js";
import { POST_FILE, type PostFile } from "./discover.js";
import { readTerms, tidyFields, type KnownFields, type PageFields } from "./known-fields.js";
import { textToSlug } from "./slugs.js";
import { validate } from "./validate.js";

// `from "./_note.mdx"`. It may match within a code fence too, which costs no more than a look for the file.
export const MARKDOWN_IMPORT = /\bfrom\s*["']([^"'\n]+\.(?:mdx?|markdown))["']/gi;

/** A post as its file gives it, without the body, which is read again when it is wanted. */
export interface SourcePost extends PostFile {
  /** Absent if the post can have no URL, and empty for its collection's home page. */
  slug?: string;
  known: KnownFields;
  page: PageFields;
  frontmatter: Record<string, unknown>;
  references: { reference: Reference; path: FieldPath }[];
  /** Absent if the file cannot be read as far as its body. */
  bodyDigest?: string;
  /** Its body may import other Markdown files. */
  importsMarkdown?: boolean;
  /** The files that its fences may show, as their paths are written. */
  codePaths?: string[];
  /** Where its title is from, if its frontmatter has none: the heading that opens its body, or its file's name. */
  titleFrom?: "heading" | "name";
  /** Keys that the author wrote, that the library does not act on, and that the schema left out. */
  droppedKeys: string[];
  problems: Problem[];
}

/** A post with its entry in the index. */
export interface PlacedPost {
  source: SourcePost;
  indexed: IndexedPost;
}

/** An index at the top of its locale's folder is the collection's home page, unless the list has that URL. */
function toSlug({ path, fileName, collection: { routes } }: PostFile, written?: string): string {
  const mayBeHome = routes?.type === "pages" || /^(?:_?index|readme)\./i.test(fileName);
  const isAtTop = written === undefined ? path === "" : written === "" || written === "/";
  if (mayBeHome && isAtTop && routes?.list !== routes?.posts) return "";
  // A page stays in its folder unless its slug is a path, as in Docusaurus and Hugo.
  const isName = routes?.type === "pages" && written !== undefined && !written.includes("/");
  return textToSlug(isName ? path.replace(/[^/]*$/, () => written) : (written ?? path));
}

/** `[Kites](./kites.md#top)` and `[Wind](wind/)` → `kites`, `wind` */
function findLinkedNames(body: string, format: PostFile["format"]): string[] {
  const links = findLinks(body, format).filter(({ isPicture, isDefinition }) => !isPicture && !isDefinition);
  const names = links
    .map(({ url }) => url.replace(/[#?].*/, ""))
    .filter((path) => path && !path.includes(":"))
    .map((path) => posix.normalize(decodePath(path)).split("/")[0] ?? "");
  return [...new Set(names.map((name) => name.replace(POST_FILE, "$1").normalize("NFC")))];
}

/** Goes as far as it can, so that one run tells of every problem. */
export function readPost(file: PostFile): SourcePost {
  const { collection } = file;
  const problems: Problem[] = [];
  const post: SourcePost = { ...file, known: {}, page: {}, frontmatter: {}, references: [], droppedKeys: [], problems };
  const report: Report = (finding) => problems.push({ ...finding, file: file.file });

  const split = unlessRefused(() => splitPost(readText(file.file)), report);
  const misspelledFence = split && warnOfMisspelledFence(split);
  if (misspelledFence) report(misspelledFence);
  post.bodyDigest = split && digest(split.body);
  post.importsMarkdown = file.format === "mdx" && (split?.body ?? "").search(MARKDOWN_IMPORT) >= 0;
  post.codePaths = split && findFileFences(split.body).map(({ path }) => path);
  const parsed = split && unlessRefused(() => parseFrontmatter(split), report);
  if (!split || !parsed) return { ...post, slug: unlessRefused(() => toSlug(file), report) };

  const { known, page, values, writtenAs, pageKeys } = tidyFields(parsed, collection, report);
  const locate = ([key = "", ...rest]: FieldPath) => parsed.locate([writtenAs.get(String(key)) ?? key, ...rest]);
  const dateInName = writtenAs.has("createdAt") ? undefined : pathToDateText(file.path);
  if (dateInName) {
    const reportName: Report = (finding) => report({ ...finding, fix: "Correct the date in the name." });
    values.createdAt = known.createdAt = unlessRefused(() => textToDate(dateInName, collection.timeZone), reportName);
  }

  const { keys: schemaKeys, refusesOtherKeys } = collection.shape;
  // A strict schema need not list the keys that the library reads beside it.
  const isForSchema = ([key]: [string, unknown]) => !pageKeys.includes(key) || schemaKeys.includes(key);
  const forSchema = () => (refusesOtherKeys ? Object.fromEntries(Object.entries(values).filter(isForSchema)) : values);
  let { output, findings } = validate(collection, forSchema(), locate);

  // A title is looked for only if the schema asks for one. Otherwise the site may show the heading where it is.
  const lacksTitle = !writtenAs.has("title") && findings.some(({ field }) => field === "title");
  const isOfPages = collection.routes?.type === "pages";
  const openingTitle = lacksTitle ? findOpeningTitle(split.body) : undefined;
  const namedTitle = lacksTitle && isOfPages ? nameToTitle(posix.basename(file.path) || collection.name) : undefined;
  if (namedTitle && !openingTitle) {
    const message = `This page has no title, so it is called "${namedTitle}".`;
    report(toWarning("missing-key", message, "Start it with a # heading, or give it a `title`.", { line: 1 }));
  }
  if (openingTitle ?? namedTitle) {
    values.title = known.title = openingTitle ?? namedTitle;
    post.titleFrom = openingTitle ? "heading" : "name";
    ({ output, findings } = validate(collection, forSchema(), locate));
  }

  // When the schema fails, `output` is only its input, and so does not tell which keys the schema keeps.
  const isRead = (key: string) =>
    (findings.length === 0 && key in output) || key in known || schemaKeys.includes(key) || pageKeys.includes(key);
  post.droppedKeys = Object.keys(values).filter((key) => !isRead(key));
  // A value that could not be read has been reported already, and is not also missing.
  const wasUnreadable = (key = "") =>
    (writtenAs.has(key) || (key === "createdAt" && dateInName)) && values[key] === undefined;
  if (collection.schemaFault && findings.length > 0) problems.push(collection.schemaFault);
  else findings.filter(({ field }) => !wasUnreadable(field)).forEach(report);

  const reportSlug: Report = (finding) =>
    report({ ...finding, ...(known.slug && { field: "slug", ...locate(["slug"]) }) });
  const slug = unlessRefused(() => toSlug(file, known.slug), reportSlug);
  page.terms = readTerms(parsed.values, output, collection);
  if (isOfPages && dirname(file.file) === file.folder) page.linkedNames = findLinkedNames(split.body, file.format);
  return { ...post, slug, known, page, frontmatter: output, references: findReferences(output) };
}

/** Where a field is written. Reads the file again, since positions are wanted only for a problem. */
export function locateField(post: PostFile, path: FieldPath): Pick<Problem, "file" | "field" | "line" | "column"> {
  const parsed = unlessFailed(() => parseFrontmatter(splitPost(readText(post.file))));
  const [key = "", ...rest] = path;
  const position = parsed?.locate([findKey(parsed.values, String(key)) ?? key, ...rest]);
  return { file: post.file, field: path.join("."), ...position };
}
