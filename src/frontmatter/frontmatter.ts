import { offsetToPosition, Refusal, warningOf, type Finding } from "../problems/problems.js";
import { parseToml } from "./parse-toml.js";
import { parseYaml } from "./parse-yaml.js";
import type { ParsedFields } from "./parsed-fields.js";

const MOST_FRONTMATTER_BYTES = 256 * 1024;

// `---` for YAML or `+++` for TOML, on the first line that is not blank.
const OPENING_FENCE = /^\s*(---|\+\+\+)[^\S\n]*\n/;

export interface SplitPost {
  syntax: "yaml" | "toml";
  /** Both parts are padded with empty lines, so that a parser's line numbers are the file's. */
  frontmatter: string;
  body: string;
}

export function splitPost(text: string): SplitPost {
  const [opening, fence] = OPENING_FENCE.exec(text) ?? [];
  if (!opening) return { syntax: "yaml", frontmatter: "", body: text };
  const lineBreaksOf = (part: string) => part.replace(/[^\n]+/g, "");
  const position = { line: lineBreaksOf(opening).length, column: 1 };

  // YAML may also end with a line of three dots.
  const closer = fence === "---" ? /^(?:---|\.\.\.)[^\S\n]*$/gm : /^\+\+\+[^\S\n]*$/gm;
  closer.lastIndex = opening.length;
  const closing = closer.exec(text);
  if (!closing)
    throw new Refusal(
      "frontmatter-fence",
      "The frontmatter never ends.",
      `Add a line with ${fence} after its last key.`,
      position,
    );
  const frontmatter = text.slice(opening.length, closing.index);
  if (Buffer.byteLength(frontmatter) > MOST_FRONTMATTER_BYTES) {
    throw new Refusal(
      "over-limit",
      "The frontmatter is over the limit of 256 kB.",
      "Move large values into a data collection, or into files.",
      position,
    );
  }
  return {
    syntax: fence === "---" ? "yaml" : "toml",
    frontmatter: lineBreaksOf(opening) + frontmatter,
    body: lineBreaksOf(opening + frontmatter) + text.slice(closer.lastIndex),
  };
}

export const parseFrontmatter = ({ syntax, frontmatter }: SplitPost): ParsedFields =>
  syntax === "toml" ? parseToml(frontmatter) : parseYaml(frontmatter);

// A first line such as `- - -`, `***` or `—`, which is captured, and then a line such as `title: Kites`.
const MISSPELLED_FENCE = /^\s*((?:[-*_][ \t]*){3,}|[–—][-–— \t]*)\n\s*[\w-]+:\s/;

/** Translation tools and editors take `---` for a rule or a dash, and spell it their own way. */
export function warnOfMisspelledFence({ frontmatter, body }: SplitPost): Finding | undefined {
  const fence = frontmatter ? undefined : MISSPELLED_FENCE.exec(body)?.[1]?.trim();
  if (!fence) return undefined;
  return {
    ...warningOf("frontmatter-fence"),
    ...offsetToPosition(body, body.indexOf(fence)),
    message: `Frontmatter cannot start with "${fence}", so its keys are not read, and readers see them as text.`,
    fix: "Write --- on this line, and on the line after the last key.",
  };
}
