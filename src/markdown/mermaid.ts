/** Mermaid's text to SVG, by the optional beautiful-mermaid. It passes over what it cannot read, so its work is checked. */
import { errorToMessage, Refusal } from "../problems/problems.js";

// Frontmatter, comments, icons, and the lines that describe a diagram to screen readers.
const UNDRAWN =
  /^\s*---\n[^]*?\n---|%%\{[^]*?\}%%|\bfa:fa-[\w-]+ ?|(?<=^|\n)[ \t]*(?:%%.*|acc(?:Title|Descr) *(?::.*|\{[^}]*\}))/g;
const DRAWN_KIND = /^(?:(graph|flowchart)|(?:state|sequence|class|er)Diagram)\b/;
// Mermaid writes `&quot;` as `#quot;`, and `&#35;` as `#35;`.
const ENTITY_START = /(?<![&:])(?:#(?=[a-z]+;)|(?=#\d+;))/g;
const PARALLELOGRAM = /\[([/\\])([^\]]*)\1\]/g;
const LABEL = String.raw`"[^"]*"|\[[^\]]*\]|\([^)]*\)|\{[^}]*\}|\|[^|]*\|`;
/** The library reads one spelling of a flowchart. These turn the others into it, outside labels. */
const RESPELLINGS: [RegExp, string][] = [
  [/;|~{3,}/, "\n"], // The end of a statement, or an invisible link
  [/^\w+(?= *\n)/, "graph TD"], // No direction
  [/(?<=--)-+(?=>|-)|(?<===)=+(?=>|=)|(?<=-\.)\.+/, ""], // A long arrow, `---->`
  [/(?<=\w)(?=--|-\.|==)|(?<=[-=.][-=>])\s+/, " "], // `A-->B`, or a line that ends in an arrow
  [/(?<=[-=.][-=>]) (?=\|)/, ""], // `--> |label|`
];
// The library ends a label at these even within quotes, so there a Unicode noncharacter stands in for each.
const CLOSERS = ")]}|";
const STAND_INS = "\ufde0\ufde1\ufde2\ufde3";
// These statements have no words to draw. One with a `url(` would load a file, so it is not let through.
const WORDLESS = /^(?:style|classDef|linkStyle|direction|(?:de)?activate|end$|class \S+ \w+$)(?!\S|.*url\()/i;
// Syntax that looks like words: what opens a statement, `as`, `:::class`, a tag, an entity, `\n` and the `o` of `--o{`.
const KEYWORDS =
  /^(?:subgraph|participant|actor|note (?:over|\w+ of)|else|and|state|class)\b|\bas\b|:::[\w-]+|<\/?\w+ ?\/?>|&#?\w+;|\\n|\bo[-|{]|[-|}]o\b/gi;
// What an SVG says: each text, and the value of each `data-` attribute.
const SAID = /(?<=>)[^<]+|(?<= data-[\w-]+=")[^"]+/g;

const wordsOf = (text: string) => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
const swap = (text: string, from: string, to: string) => Array.from(text, (it) => to[from.indexOf(it)] ?? it).join("");

function cannotDraw(reason: string): never {
  const fix = "Write it in another way, as the manual's page on code and diagrams says, or use a picture.";
  throw new Refusal("undrawn-diagram", `This diagram is shown as its source. ${reason}`, fix);
}

function respell(flowchart: string): string {
  let text = flowchart
    .replace(PARALLELOGRAM, "[$2]")
    .replace(/"`?(.*?)`?"/g, (_, label: string) => `"${swap(label, CLOSERS, STAND_INS)}"`);
  for (const [{ source }, spelling] of RESPELLINGS)
    text = text.replace(new RegExp(`(${LABEL})|${source}`, "g"), (_, label?: string) => label ?? spelling);
  return text;
}

/** Throws a `Refusal` if the words of any statement, or the end of one in a flowchart, would be lost. */
export async function mermaidToSvg(source: string): Promise<string> {
  const { parseMermaid, renderMermaidSVG } = await import("beautiful-mermaid").catch(() => {
    const message = "`markdown.diagrams` needs a package that is not installed.";
    throw new Refusal("package-problem", message, "Run `npm install -D beautiful-mermaid`.");
  });
  const written = source.replace(UNDRAWN, "").trim();
  const [, isFlowchart] = DRAWN_KIND.exec(written) ?? cannotDraw(`The kind "${written.split(/\s/)[0]}" is not drawn.`);
  const text = (isFlowchart ? respell(written) : written).replace(ENTITY_START, "&");
  let svg: string;
  try {
    svg = renderMermaidSVG(text, { padding: 12 });
  } catch (error) {
    cannotDraw(errorToMessage(error));
  }

  const drawn = new Set(wordsOf(String(svg.match(SAID))));
  const isDrawn = (line: string) => wordsOf(line.replace(KEYWORDS, " ")).every((word) => drawn.has(word));
  // A statement was read to its end if one more node after it is found.
  const isRead = (line: string) =>
    !isFlowchart || line.startsWith("subgraph") || parseMermaid(`graph TD\n${line} --> _last`).nodes.has("_last");
  const [, ...statements] = text.split(/\s*\n\s*/);
  const lost = statements.find((line) => line && !WORDLESS.test(line) && !(isDrawn(line) && isRead(line)));
  if (lost) cannotDraw(`Part of this would be lost: ${swap(lost, STAND_INS, CLOSERS)}`);
  // The library decodes only XML's entities, and escapes those such as `&nbsp;`.
  return swap(svg, STAND_INS, CLOSERS).replace(/&amp;(?=\w+;|#\d)/g, "&");
}
