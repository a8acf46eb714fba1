/** A `mermaid` fence as an SVG within the page, which takes its colours from `browser/diagrams.css`. */
import { createHash } from "node:crypto";
import type { Element } from "hast";
import rehypeRaw from "rehype-raw";
import { VFile } from "vfile";
import { DRAWING_CLASS } from "../../content/constructs.js";
import { element, textNode, textOf } from "../elements.js";
import { mermaidToSvg } from "../mermaid.js";

// The library's styles load fonts from another host and reach every SVG on the page. Its note on an entity is in English.
const UNWANTED = /<style>[^]*?<\/style>|<text[^>]*>\(no attributes\)<\/text>/g;
// The place before an id in a tag: within ` id="arrow"` and `="url(#arrow)"`. Text has its quotes escaped.
const BEFORE_ID = /(?<= id="|="url\(#)/g;
// Captures `Kites` from the frontmatter's `title: "Kites"`.
const TITLE = /^\s*---\n(?:(?!---).*\n)*?title: *["']?(.*?)["']? *\n/;
// The texts of `accTitle: Kites`, `accDescr: Two kites` and `accDescr { Two kites }`.
const DESCRIPTIONS = /(?<=^[ \t]*acc(?:Title|Descr) *:).+|(?<=^[ \t]*accDescr *\{)[^}]+/gm;

/** `place` sets its ids apart from those of an equal diagram in the post. Throws a `Refusal` if it cannot be drawn. */
export async function diagramToElement(source: string, place: number, fenceTitle?: string): Promise<Element> {
  const prefix = `qc-${createHash("sha256").update(source).digest("hex").slice(0, 6)}-${place}-`;
  const value = (await mermaidToSvg(source)).replace(UNWANTED, "").replace(BEFORE_ID, prefix);
  const svg = rehypeRaw()({ type: "root", children: [{ type: "raw", value }] }, new VFile()).children[0] as Element;
  const title = fenceTitle ?? TITLE.exec(source)?.[1];
  const ariaLabel = source.match(DESCRIPTIONS)?.join(". ").replace(/\s+/g, " ").trim() || title || textOf(svg);
  const { viewBox, width, height } = svg.properties;
  // An author's own colours were chosen for Mermaid's white background.
  const scheme = /^\s*(?:style|classDef) .*\b(?:fill|color):/m.test(source) ? ";color-scheme:light" : "";
  const style = `--qc-width:${Math.round(Number(width))}${scheme}`;
  svg.properties = { className: [DRAWING_CLASS], role: "img", ariaLabel, viewBox, width, height, style };
  // The source says what leads where, to screen readers and in feeds.
  svg.children.unshift(element("desc", {}, [textNode(source)]));
  const caption = title ? [element("figcaption", { dir: "auto" }, [textNode(title)])] : [];
  // A wide diagram scrolls, so it must be reachable by keyboard.
  const frame = element("div", { tabIndex: 0, dir: "ltr" }, [svg]);
  return element("figure", { className: ["qc-diagram"] }, [frame, ...caption]);
}
