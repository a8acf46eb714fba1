import { findReferences, type FieldPath, type Reference } from "../../content/references.js";
import { digest } from "../files.js";
import { refusalToFinding, type Finding, type Position, type Problem } from "../problems.js";
import { pathToDateText, textToDate } from "./dates.js";
import { readText } from "./decode.js";
import type { PostFile } from "./discover.js";
import { splitPost, type SplitPost } from "./frontmatter.js";
import { simplifyKey, tidyFields, type KnownFields } from "./known-fields.js";
import { parseToml } from "./parse-toml.js";
import { parseYaml } from "./parse-yaml.js";
import type { ParsedFields } from "./parsed-fields.js";
import { textToSlug } from "./slugs.js";
import { schemaToKeys, validate } from "./validate.js";

/** A post as its file gives it, without the body, which is read again when it is wanted. */
export interface SourcePost extends PostFile {
  /** Absent if the post can have no URL. */
  slug?: string;
  known: KnownFields;
  frontmatter: Record<string, unknown>;
  references: { reference: Reference; path: FieldPath }[];
  /** Absent if the file cannot be read as far as its body. */
  bodyDigest?: string;
  problems: Problem[];
}

const parse = ({ syntax, frontmatter }: SplitPost): ParsedFields =>
  syntax === "toml" ? parseToml(frontmatter) : parseYaml(frontmatter);

/** Goes as far as it can, so that one run tells of every problem. */
export function readPost(file: PostFile, timeZone: string): SourcePost {
  const post: SourcePost = { ...file, known: {}, frontmatter: {}, references: [], problems: [] };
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
  const parsed = split && attempt(() => parse(split));
  if (!parsed) return { ...post, slug: attempt(() => textToSlug(file.path)) };

  const { schema } = file.collection;
  const { known, values, writtenAs } = tidyFields(parsed, schemaToKeys(schema), timeZone, report);
  const locate = ([key = "", ...rest]: FieldPath) => parsed.locate([writtenAs.get(String(key)) ?? key, ...rest]);
  const dateInName = writtenAs.has("createdAt") ? undefined : pathToDateText(file.path);
  if (dateInName) {
    values.createdAt = known.createdAt = attempt(
      () => textToDate(dateInName, timeZone),
      () => ({ fix: "Correct the date in the name." }),
    );
  }

  const { output, findings } = validate(schema, values, locate);
  // A value that could not be read has been reported already, and is not also missing.
  const wasUnreadable = (key = "") =>
    (writtenAs.has(key) || (key === "createdAt" && dateInName)) && values[key] === undefined;
  findings.filter(({ field }) => !wasUnreadable(field)).forEach(report);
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
    const parsed = parse(splitPost(readText(post.file)));
    const [key = "", ...rest] = path;
    const written = Object.keys(parsed.values).find((it) => simplifyKey(it) === simplifyKey(String(key)));
    return { ...place, ...parsed.locate([written ?? key, ...rest]) };
  } catch {
    return place;
  }
}
