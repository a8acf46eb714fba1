import { MOST_NAME_BYTES } from "../../files/files.js";
import { Refusal } from "../../problems/problems.js";

// `#`, `?`, `%`, `\`, a control character or half a surrogate pair; `..`; `//`; or a segment that is only `.`.
const NOT_IN_URL = /[#?%\\\p{Cc}\p{Surrogate}]|\.\.|\/\/|(?<=^|\/)\.(?=\/|$)/u;
// A whole segment, as in `kites/index.html`.
const BUILT_FILE_NAME = /(^|\/)(index\.html|404\.html|q-data\.json)(\/|$)/i;

const invalidSlug = (message: string, fix = "Rename the file or folder, or set `slug` in the frontmatter.") =>
  new Refusal("invalid-slug", message, fix);

/** `red kite` → `red-kite`. Composes accents and keeps letter case. */
export function textToSlug(text: string): string {
  const slug = text
    .normalize("NFC")
    .trim()
    .replace(/\s+/g, "-")
    .replace(/^\/+|\/+$/g, "");
  if (!slug)
    throw invalidSlug(
      "The slug is empty.",
      "Move the post into a folder of its own, or set `slug` in the frontmatter.",
    );
  const [forbidden] = NOT_IN_URL.exec(slug) ?? [];
  if (forbidden)
    throw invalidSlug(
      `The slug ${JSON.stringify(slug)} holds ${JSON.stringify(forbidden)}, which cannot be part of a URL.`,
    );
  if (slug.split("/").some((segment) => Buffer.byteLength(segment) > MOST_NAME_BYTES))
    throw invalidSlug("The slug is too long to name a folder.");
  if (BUILT_FILE_NAME.test(slug)) throw invalidSlug(`The slug "${slug}" is the name of a file that the build writes.`);
  return slug;
}
