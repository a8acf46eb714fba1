/** Fenced code: its colours, its title, its marked lines and its copy button. */
import type { Element, Parents } from "hast";
import type { BodyMessages } from "../../content/constructs.js";
import { refusalToFinding } from "../../problems/problems.js";
import { takeMarks, type CodeLine } from "../code-marks.js";
import type { Construct } from "../construct.js";
import { classesOf, element, sourceTextOf, textNode } from "../elements.js";
import { readFenceOptions, type FenceOptions } from "../fence-options.js";
import { diagramToElement } from "./diagrams.js";

/** Gives each line as HTML, and the style of the block. */
type Colour = (code: string, language: string) => Promise<{ lines: string[]; style?: string }>;

/** A line's number is an attribute for CSS to show, so that copying, searching and screen readers leave it out. */
function decorateLines(lines: string[], written: CodeLine[], fence: FenceOptions): string[] {
  const tests = [
    ["ins", fence.isInserted],
    ["del", fence.isDeleted],
    ["mark", fence.isMarked],
  ] as const;
  return lines.map((line, at) => {
    const { firstNumber } = fence;
    const number = firstNumber === undefined ? "" : `<span data-line="${firstNumber + at}" aria-hidden="true"></span>`;
    const { text, tag: ownTag } = written[at] ?? { text: "" };
    const tag = ownTag ?? tests.find(([, isMeant]) => isMeant(at + 1, text))?.[0];
    return tag ? `<${tag}>${number}${line}</${tag}>` : number + line;
  });
}

function toCopyButton(messages: BodyMessages): Element {
  const properties = { type: "button", className: ["copy"], dataDone: messages["content.copied"], ariaLive: "polite" };
  return element("button", properties, [textNode(messages["content.copy"])]);
}

/** With `copyMessages`, it has a button. */
export async function codeToElement(
  code: string,
  info: string,
  colour: Colour,
  copyMessages?: BodyMessages,
): Promise<Element> {
  const fence = readFenceOptions(info);
  const { language, title } = fence;
  const written = fence.keepsMarks ? code.split("\n").map((text) => ({ text })) : takeMarks(code);
  const { lines, style } = await colour(written.map(({ text }) => text).join("\n"), language.toLowerCase());
  const codeElement = element("code", language ? { className: [`language-${language}`] } : {}, [
    { type: "raw", value: decorateLines(lines, written, fence).join("\n") },
  ]);
  // A block that scrolls must be reachable by keyboard.
  const pre = element("pre", { className: ["shiki"], style, tabIndex: 0, dir: "ltr" }, [codeElement]);
  if (!title && !copyMessages) return pre;
  const caption = title ? [element("figcaption", { dir: "auto" }, [textNode(title)])] : [];
  const button = copyMessages ? [toCopyButton(copyMessages)] : [];
  return element("figure", { className: ["code"] }, [...caption, pre, ...button]);
}

/** Undefined if it is no block of code, or one that a plugin has marked up already. */
function readBlock(pre: Element): { text: string; info: string } | undefined {
  const [code] = pre.children;
  if (pre.children.length > 1 || code?.type !== "element" || code.tagName !== "code") return undefined;
  const { dataMeta: meta = "", ...properties } = code.properties;
  code.properties = properties;
  if (code.children.some((child) => child.type !== "text")) return undefined;
  const language = classesOf(code).find((name) => name.startsWith("language-")) ?? "";
  return { text: sourceTextOf(code).replace(/\n$/, ""), info: `${language.replace("language-", "")} ${String(meta)}` };
}

export const createCode = (colour: Colour, options: { copyButtons: boolean; diagrams: boolean }): Construct => ({
  toPass({ messages, report }, found) {
    let diagramCount = 0;

    async function toCode(text: string, info: string): Promise<Element> {
      found.hasCopyButtons = options.copyButtons;
      if (takeMarks(text).some(({ tag }) => tag)) found.browserFiles.push("code-marks.css");
      return codeToElement(text, info, colour, options.copyButtons ? messages : undefined);
    }

    async function toDiagram(text: string, info: string, { position }: Element): Promise<Element | undefined> {
      const { language, title } = readFenceOptions(info);
      if (language !== "mermaid") return undefined;
      const { line, column } = position?.start ?? {};
      try {
        const diagram = await diagramToElement(text, ++diagramCount, title);
        found.browserFiles.push("diagrams.css");
        return diagram;
      } catch (error) {
        const finding = refusalToFinding(error);
        report({ ...finding, severity: finding.code === "undrawn-diagram" ? "warning" : "error", line, column });
        return undefined;
      }
    }

    const blocks: { pre: Element; parent: Parents }[] = [];
    return {
      visit(pre, ancestors) {
        if (pre.type === "element" && pre.tagName === "pre") blocks.push({ pre, parent: ancestors.at(-1) as Parents });
      },
      async finish() {
        for (const { pre, parent } of blocks) {
          const read = readBlock(pre);
          if (!read) continue;
          const diagram = options.diagrams && (await toDiagram(read.text, read.info, pre));
          const block = diagram || (await toCode(read.text, read.info));
          const { dataStale, dataGained } = pre.properties;
          const at = parent.children.indexOf(pre);
          parent.children[at] = { ...block, properties: { ...block.properties, dataStale, dataGained } };
        }
      },
    };
  },
});
