/** `::::tabs` around `:::tab[Label]`, and `::: code-group` around fences. Each panel is under its label until `browser/tabs.ts` runs. */
import type { Element } from "hast";
import type { Code, PhrasingContent, RootContent } from "mdast";
import type { Construct, Opening, PostContext } from "../construct.js";
import { toBlock, warnOfContainer, withTitleAsText } from "../containers.js";
import { element, hasClass, textNode, textOf } from "../elements.js";
import { readFenceOptions, withoutTitle } from "../fence-options.js";
import { reveal } from "../mask.js";

function toPanel({ title, attributes, position }: Omit<Opening, "kind">, content: RootContent[]): RootContent {
  const bold: PhrasingContent = { type: "strong", children: title };
  const data = { hName: "div", hProperties: { className: ["qc-tab-label"] } };
  const label: RootContent = { type: "paragraph", data, position, children: [bold] };
  return toBlock("div", "qc-tab", { attributes, position }, [label, ...content], { dataValue: attributes.value });
}

/** The fence's title becomes the tab's label. With none, its language does. */
function fenceToPanel(fence: Code): RootContent {
  const info = reveal(`${fence.lang ?? ""} ${fence.meta ?? ""}`);
  const { title, language } = readFenceOptions(info);
  const code = { ...fence, lang: language || undefined, meta: withoutTitle(info.slice(language.length)) };
  const label: PhrasingContent = { type: "text", value: title ?? language };
  return toPanel({ title: [label], attributes: {}, position: fence.position }, [code]);
}

function fromContainer(opening: Opening, written: RootContent[]): RootContent {
  if (opening.kind === "tab") return toPanel(opening, written);
  const content = withTitleAsText(opening, written);
  const properties = { dataSync: opening.attributes.sync };
  if (opening.kind === "tabs") return toBlock("div", "qc-tabs", opening, content, properties);
  const panels = content.map((node) => (node.type === "code" ? fenceToPanel(node) : node));
  // A figure that holds code is shown once in the side-by-side view, if both languages have the same.
  return toBlock("figure", "qc-tabs", opening, panels, properties);
}

function toButton(panel: Element, at: number, context: PostContext): Element {
  const heading = panel.children.find((child) => hasClass(child, "qc-tab-label"));
  const label = heading && textOf(heading);
  const fix = "Write :::tab[Label], or give the fence a title, as in ```sh [npm].";
  if (!label) warnOfContainer(panel, "This tab has no label, so it is given a number.", fix, context);
  const text = label || String(at + 1);
  const value = String(panel.properties.dataValue ?? text);
  delete panel.properties.dataValue;
  const properties = { type: "button", role: "tab", value, ariaControls: [String(panel.properties.id)], dir: "auto" };
  return element("button", properties, [textNode(text)]);
}

export const tabs: Construct = {
  kinds: ["tabs", "tab", "code-group"],
  fromContainer,
  toPass(context, found) {
    let count = 0;
    return {
      visit(node, ancestors) {
        const nesting = "Put each :::tab[Label] right within ::::tabs, and each fence right within ::: code-group.";
        if (hasClass(node, "qc-tab") && !hasClass(ancestors.at(-1), "qc-tabs"))
          warnOfContainer(node, "This tab is in no group, so it is always shown.", nesting, context);
        if (!hasClass(node, "qc-tabs")) return;
        const panels = node.children.filter((child) => hasClass(child, "qc-tab"));
        const stray = node.children.find((child) => child.type === "element" && !panels.includes(child));
        if (stray) warnOfContainer(stray, "This is in no tab of its group, so it is always shown.", nesting, context);
        if (panels.length === 0) return;
        // No id that is made from a heading has a dot, so each heading keeps the one that it would have anyway.
        for (const { properties } of panels) properties.id ??= `tab.${++count}`;
        const buttons = panels.map((panel, at) => toButton(panel, at, context));
        node.children.unshift(element("div", { role: "tablist", hidden: true }, buttons));
        // Search reads the HTML as text, and needs this to tell where the last panel ends.
        node.children.push({ type: "comment", value: "/qc-tabs" });
        found.browserFiles.push("colours.css", "tabs.css", "tabs.js");
      },
    };
  },
};
