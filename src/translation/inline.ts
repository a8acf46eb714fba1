/** Reads what is within one block: what it says, and which parts of its source are not for translating. */
import type { RootContent } from "mdast";
import { CONSTRUCTS } from "../markdown/constructs.js";
import { CONTAINER_MARKS, withContainerParts } from "../markdown/containers.js";
import { FORMULA } from "../markdown/formulas.js";
import { reveal } from "../markdown/mask.js";
import { findDestination, overlaps, spanOf, type Protected, type Span } from "../markdown/spans.js";

export interface Inline {
  /** Its words and marks, in a form that no formatter changes. URLs are left out. */
  wording: string;
  /** As a reader sees it. */
  prose: string;
  /** Each link's and picture's URL or label, in order. */
  targets: { url: string; isPicture: boolean }[];
  /** Its code, tags and expressions. A translation must have the same ones. */
  markup: string[];
  protectedParts: Protected[];
}

const UNSPACED = String.raw`[\u0e00-\u0eff\u2e80-\u9fff\uf900-\ufaff\uff00-\uffef]`;
const SPACE_BY_UNSPACED = new RegExp(` (?=${UNSPACED})|(?<=${UNSPACED}) `, "g");
const SPOKEN_NAMES = [
  "alt|title|caption|label|description|desc|summary|text|heading|header|headline|subtitle|subheading|tagline",
  "blurb|intro|excerpt|message|note|hint|tooltip|placeholder|legend|question|answer|quote",
  String.raw`aria-(?:label|description|roledescription)`,
  String.raw`[a-z]+(?:Alt|Title|Caption|Label|Description|Text|Message)`,
].join("|");
// Attributes whose values readers see or hear, as in `alt="A kite"` or `buttonText="Fly"`.
const SPOKEN_ATTRIBUTE = new RegExp(String.raw`(?<=\s(?:${SPOKEN_NAMES})=")[^"{}<>]*(?=")`, "g");
// A comment, an element whose inside is code, or one tag, even if it is never closed.
const HTML_MARKUP =
  /<!--[^]*?(?:-->|$)|<(script|style|pre|code)\b[^]*?(?:<\/\1>|$)|<[a-z/!?](?:"[^"]*"|[^>])*(?:>|$)/gi;
// The last is what would be taken for a placeholder.
const MARKS = [CONTAINER_MARKS, FORMULA, ...CONSTRUCTS.flatMap(({ marks }) => marks ?? []), String.raw`\{\d+\}`];
const SYNTAX_IN_TEXT = new RegExp(MARKS.join("|"), "g");

const CODE_TOKEN = new RegExp(
  [
    String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`, // a string in either kind of quotes
    String.raw`\x60(?:[^\x60\\]|\\[^])*\x60`, // a template literal
    String.raw`[\p{L}\p{N}_$]+`, // a name or a number
    String.raw`[^\s;]`, // any other sign but a semicolon
  ].join("|"),
  "gu",
);
// The `>` that continues a quotation on a tag's next line, as in `<img\n> src="a.png">`.
const QUOTATION_PREFIX = /\n[ \t]*>(?= *\S)/g;
const COMMENT_OR_CODE_START = /^<(?:!--|(?:script|style|pre|code)(?![\w.-]))/i;
// Unicode's object replacement character stands in `wording` for a piece of code, a tag or a bare URL.
const STAND_IN = "\ufffc";

/** Without what formatters change: wrapping, the style of quotation marks, and the encoding of accents. */
export function tidyProse(text: string): string {
  const plain = text.normalize("NFC").replace(/[‘’]/g, "'").replace(/[“”]/g, '"');
  return plain.replace(/\s+/g, " ").replace(SPACE_BY_UNSPACED, "").trim();
}

/** `<A  b='c d' />` → `< A b = "c d" / >`: JavaScript, JSX or HTML without what formatters change. */
export function tidyCode(code: string): string {
  const tokens = code.match(CODE_TOKEN) ?? [];
  const isTrailingComma = (token: string, at: number) => token === "," && /^[)\]}]$/.test(tokens[at + 1] ?? "");
  return tokens
    .filter((token, at) => !isTrailingComma(token, at))
    .map((token) => token.replace(/^'([^]*)'$/, '"$1"'))
    .join(" ");
}

class InlineReader implements Inline {
  wording = "";
  prose = "";
  readonly targets: Inline["targets"] = [];
  readonly markup: string[] = [];
  readonly protectedParts: Protected[] = [];
  /** Kept apart from `wording` while that is tidied, since spaces and quotes count within them. */
  readonly exact: string[] = [];

  constructor(private readonly body: string) {}

  protect({ start, end }: Span, role: Protected["role"] = "markup", value = this.body.slice(start, end)): void {
    this.protectedParts.push({ start, end, role, value });
  }

  addText(text: string): void {
    this.wording += text;
    this.prose += text.replace(SYNTAX_IN_TEXT, " ");
  }

  addCode(span: Span, code: string): void {
    this.wording += STAND_IN;
    this.exact.push(code);
    this.markup.push(code);
    this.protect(span);
  }

  /** One tag. The values of its spoken attributes are prose. */
  addTag({ start, end }: Span): void {
    const tag = this.body.slice(start, end).replace(QUOTATION_PREFIX, (prefix) => " ".repeat(prefix.length));
    const spoken = COMMENT_OR_CODE_START.test(tag) ? [] : [...tag.matchAll(SPOKEN_ATTRIBUTE)];
    let from = start;
    for (const { 0: value, index } of spoken) {
      this.protect({ start: from, end: start + index });
      this.prose += ` ${value} `;
      from = start + index + value.length;
    }
    this.protect({ start: from, end });
    this.wording += STAND_IN;
    this.exact.push(tidyCode(tag));
    this.markup.push(tidyCode(spoken.length > 0 ? tag.replace(SPOKEN_ATTRIBUTE, "") : tag));
  }

  addHtml({ start, end }: Span): void {
    const html = this.body.slice(start, end);
    let from = 0;
    for (const { 0: tag, index } of html.matchAll(HTML_MARKUP)) {
      this.addText(html.slice(from, index));
      from = index + tag.length;
      this.addTag({ start: start + index, end: start + from });
    }
    this.addText(html.slice(from));
  }

  addLink(node: Extract<RootContent, { type: "link" | "image" | "definition" }>): void {
    this.targets.push({ url: reveal(node.url), isPicture: node.type === "image" });
    const destination = findDestination(node, this.body);
    if (!destination) {
      this.wording += STAND_IN;
      if (node.position) this.protect(spanOf(node), "address");
      return;
    }
    this.wording += "[";
    if (node.type === "link") this.addAll(node.children);
    else if (node.type === "image") this.addText(reveal(node.alt ?? ""));
    this.wording += `]${node.type === "definition" ? node.identifier : ""}${node.title ?? ""}`;
    this.protect(destination, "url");
  }

  addReference(node: Extract<RootContent, { type: "linkReference" | "imageReference" }>): void {
    const { start, end } = spanOf(node);
    this.targets.push({ url: `[${node.identifier}]`, isPicture: node.type === "imageReference" });
    this.wording += "[";
    if (node.type === "linkReference") this.addAll(node.children);
    else this.addText(reveal(node.alt ?? ""));
    this.wording += "]";
    const label = (node.label ?? node.identifier).replace(/\s*\n[\s>]*/g, " ");
    if (node.referenceType === "full")
      this.protect({ start: start + this.body.slice(start, end).lastIndexOf("[") + 1, end: end - 1 });
    else this.protect({ start: node.referenceType === "collapsed" ? end - 2 : end, end }, "label", label);
  }

  addElement(node: Extract<RootContent, { type: "mdxJsxTextElement" }>): void {
    const { opening, closing } = findTags(node, this.body);
    this.addTag(opening);
    this.addAll(node.children);
    if (closing) this.addTag(closing);
  }

  addAll(nodes: RootContent[]): void {
    for (const node of nodes) {
      if (node.type === "text") this.addText(reveal(node.value));
      else if (node.type === "inlineCode")
        this.addCode(spanOf(node), `\`${reveal(node.value).replace(/\n[ \t]*/g, " ")}\``);
      else if (node.type === "html") this.addHtml(spanOf(node));
      else if (node.type === "link" || node.type === "image" || node.type === "definition") this.addLink(node);
      else if (node.type === "linkReference" || node.type === "imageReference") this.addReference(node);
      else if (node.type === "mdxJsxTextElement") this.addElement(node);
      else if (node.type === "footnoteReference") this.addCode(spanOf(node), `[^${node.identifier}]`);
      else if (node.type === "mdxTextExpression" && !isSpace(node))
        this.addCode(spanOf(node), `{${tidyCode(node.value)}}`);
      else if (!("children" in node)) {
        this.addText(" ");
        this.protect(withLineStart(spanOf(node), this.body));
      } else {
        // Emphasis is formatting, but struck words and a table's cells change what is said.
        const mark = node.type === "delete" ? "~~" : node.type === "tableCell" ? " | " : "";
        this.wording += mark;
        this.addAll(node.children);
        this.wording += mark;
        if (node.type === "tableCell") this.prose += " ";
      }
    }
  }
}

/** `{" "}`, which formatters write where they wrap a line between tags. */
export const isSpace = (node: RootContent): boolean =>
  (node.type === "mdxTextExpression" || node.type === "mdxFlowExpression") && /^\s*(["']) \1\s*$/.test(node.value);

/** A hard break takes the next line's indentation and `>` with it. */
function withLineStart({ start, end }: Span, body: string): Span {
  if (body[end - 1] !== "\n") return { start, end };
  const [lineStart = ""] = /^[ \t>]*/.exec(body.slice(end, end + 200)) ?? [];
  return { start, end: end + lineStart.length };
}

export function findTags(
  node: Extract<RootContent, { type: `mdxJsx${"Flow" | "Text"}Element` }>,
  body: string,
): { opening: Span; closing?: Span } {
  const { start, end } = spanOf(node);
  if (node.children.length === 0) return { opening: { start, end } };
  const lastAttribute = node.attributes.at(-1)?.position?.end.offset ?? start;
  return {
    opening: { start, end: body.indexOf(">", lastAttribute) + 1 },
    closing: { start: body.lastIndexOf("<", end - 1), end },
  };
}

/** `content` is a block's nodes, or a span that is one tag. */
export function readInline(body: string, span: Span, content: RootContent[] | "tag"): Inline {
  const reader = new InlineReader(body);
  if (content === "tag") reader.addTag(span);
  else reader.addAll(content);
  const { targets, markup, protectedParts, exact } = reader;
  const source = body.slice(span.start, span.end);
  for (const { 0: syntax, index } of source.matchAll(SYNTAX_IN_TEXT)) {
    const found = { start: span.start + index, end: span.start + index + syntax.length };
    if (protectedParts.some((part) => overlaps(part, found))) continue;
    reader.protect(found);
    markup.push(tidyProse(syntax.replace(/\n[\s>]*/g, " ")));
  }
  const parts = CONSTRUCTS.reduce((found, it) => it.protect?.(found, span.start, source) ?? found, protectedParts);
  const wording = [tidyProse(reader.wording).replace(/ ?\ufffc ?/g, STAND_IN), ...exact].join("\n");
  return {
    wording,
    prose: reader.prose.replace(/\s+/g, " ").trim(),
    targets,
    markup,
    protectedParts: withContainerParts(parts, span.start, source).sort((a, b) => a.start - b.start),
  };
}
