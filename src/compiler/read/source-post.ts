import { findReferences, type FieldPath, type Reference } from "../../content/references.js";
import { digest } from "../files.js";
import { refusalToFinding, type Finding, type Position, type Problem } from "../problems.js";
import { pathToDateText, textToDate } from "./dates.js";
import { readText } from "./decode.js";
import type { PostFile } from "./discover.js";
import { parseFrontmatter, splitPost } from "./frontmatter.js";
import { simplifyKey, tidyFields, type KnownFields } from "./known-fields.js";
import { findOpeningTitle } from "./opening-title.js";
import { importsMarkdown } from "./partials.js";
import { textToSlug } from "./slugs.js";
import { shapeOf } from "./schema-shape.js";
import { validate } from "./validate.js";

/** A post as its file gives it, without the body, which is read again when it is wanted. */
export interface SourcePost extends PostFile {
  /** Absent if the post can have no URL. */
  slug?: string;
  known: KnownFields;
  frontmatter: Record<string, unknown>;
  references: { reference: Reference; path: FieldPath }[];
  /** Absent if the file cannot be read as far as its body. */
  bodyDigest?: string;
  /** Its body may import other Markdown files. */
  importsMarkdown?: boolean;
  /** Its frontmatter has no title, so the heading that opens its body is the title. */
  isTitledByHeading?: boolean;
  /** Keys that the author wrote, that the library does not act on, and that the schema left out. */
  droppedKeys: string[];
  problems: Problem[];
}

/** Goes as far as it can, so that one run tells of every problem. */
export function readPost(file: PostFile, timeZone: string): SourcePost {
  const post: SourcePost = { ...file, known: {}, frontmatter: {}, references: [], droppedKeys: [], problems: [] };
  const report = (finding: Finding) => post.problems.push({ ...finding, file: file.file });
  const attempt = <Value>(step: () => Value, place?: () => Partial<Finding>): Value | undefined => {
    try {
      return step();
    } catch (error) {
      report({ ...refusalToFinding(error), ...place?.() });
      return undefined;
    }
  };

  const split = attempt(() => splitPost(readText(file.file)));
  post.bodyDigest = split && digest(split.body);
  post.importsMarkdown = file.format === "mdx" && importsMarkdown(split?.body ?? "");
  const parsed = split && attempt(() => parseFrontmatter(split));
  if (!split || !parsed) return { ...post, slug: attempt(() => textToSlug(file.path)) };

  const { schema, schemaFault } = file.collection;
  const { known, values, writtenAs } = tidyFields(parsed, schema, timeZone, report);
  const locate = ([key = "", ...rest]: FieldPath) => parsed.locate([writtenAs.get(String(key)) ?? key, ...rest]);
  const dateInName = writtenAs.has("createdAt") ? undefined : pathToDateText(file.path);
  if (dateInName) {
    values.createdAt = known.createdAt = attempt(
      () => textToDate(dateInName, timeZone),
      () => ({ fix: "Correct the date in the name." }),
    );
  }

  let { output, findings } = validate(schema, values, locate, timeZone);
  // A schema that does without a title may have pages that show the heading where it is.
  const lacksTitle = !writtenAs.has("title") && findings.some(({ field }) => field === "title");
  const openingTitle = lacksTitle ? findOpeningTitle(split.body) : undefined;
  if (openingTitle) {
    values.title = known.title = openingTitle;
    post.isTitledByHeading = true;
    ({ output, findings } = validate(schema, values, locate, timeZone));
  }
  // The output of a schema that fails is its input.
  const isRead = (key: string) =>
    (findings.length === 0 && key in output) || key in known || shapeOf(schema).keys.includes(key);
  post.droppedKeys = Object.keys(values).filter((key) => !isRead(key));
  // A value that could not be read has been reported already, and is not also missing.
  const wasUnreadable = (key = "") =>
    (writtenAs.has(key) || (key === "createdAt" && dateInName)) && values[key] === undefined;
  if (schemaFault && findings.length > 0) post.problems.push(schemaFault);
  else findings.filter(({ field }) => !wasUnreadable(field)).forEach(report);
  const slug = attempt(
    () => textToSlug(known.slug ?? file.path),
    () => (known.slug ? { field: "slug", ...locate(["slug"]) } : {}),
  );
  return { ...post, slug, known, frontmatter: output, references: findReferences(output) };
}

/** Where a field is written. Reads the file again, since positions are wanted only for a problem. */
export function locateField(post: PostFile, path: FieldPath): Partial<Position> & { file: string; field: string } {
  const place = { file: post.file, field: path.join(".") };
  try {
    const parsed = parseFrontmatter(splitPost(readText(post.file)));
    const [key = "", ...rest] = path;
    const written = Object.keys(parsed.values).find((it) => simplifyKey(it) === simplifyKey(String(key)));
    return { ...place, ...parsed.locate([written ?? key, ...rest]) };
  } catch {
    return place;
  }
}
