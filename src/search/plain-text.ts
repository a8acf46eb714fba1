import { nodesToHtml, VOID_TAGS, type Body } from "../content/body.js";
import { BLOCK_END, elementToRole, tidyText } from "../content/text.js";

// A comment, a whole script or style (whose text may hold `<`), or one tag. The compiler quotes every attribute with `"`.
const MARKUP = /<!--[^]*?-->|<(script|style)\b[^]*?<\/\1>|<(\/?)([a-z][^\s/>]*)((?:"[^"]*"|[^">])*)>/gi;
// The compiler writes no other entities.
const ENTITIES: Record<string, string> = { "&lt;": "<", "&gt;": ">", "&quot;": '"', "&amp;": "&" };
const BREAKS = { hidden: "", inline: "", line: "\n", block: BLOCK_END };

/** Works on the finished HTML, since that is all that a browser has for a search result's excerpt. */
function htmlToText(html: string): string {
  let text = "";
  let textStart = 0;
  let hiddenDepth = 0;
  for (const { 0: markup, 2: slash, 3: tag, 4: attributes = "", index } of html.matchAll(MARKUP)) {
    if (hiddenDepth === 0) text += html.slice(textStart, index);
    textStart = index + markup.length;
    if (!tag) continue;
    const role = elementToRole(tag, attributes.includes(' aria-hidden="true"'), attributes.includes(" data-footnote-"));
    const isHidden = hiddenDepth > 0 || role === "hidden";
    if (!isHidden) text += BREAKS[role];
    else if (!VOID_TAGS.has(tag)) hiddenDepth = Math.max(0, hiddenDepth + (slash ? -1 : 1));
  }
  text += html.slice(textStart);
  return tidyText(text.replace(/&(?:lt|gt|quot|amp);/g, (entity) => ENTITIES[entity] ?? entity));
}

export const bodyToText = ({ content }: Body): string => htmlToText(nodesToHtml(content));

/** A whole heading, such as `<h2 id="kites">Kites</h2>`. */
const HEADING = /<h[1-6][\s>][^]*?<\/h[1-6]>/g;

export const bodyToHeadings = ({ content }: Body): string =>
  htmlToText(nodesToHtml(content).match(HEADING)?.join("") ?? "");

export interface Section {
  /** Absent before the first heading. */
  heading?: { id: string; text: string };
  /** Includes the heading's text. */
  text: string;
}

/** The empty place before a heading such as `<h2 id="kites">`, a group's row of tabs, a tab's panel, or the group's end. */
const BEFORE_SECTION = /(?=<h[1-6]\s|<div role="tablist" hidden|<div [^>]*class="qc-tab[ "]|<!--\/qc-tabs-->)/;
/** Captures `kites` from the heading or the panel that starts a section, and matches on to the end of its title. */
const LEADING_HEADING = /^<(h[1-6]|div)(?:\s[^>]*?)?\sid="([^"]*)"[^]*?<\/\1>/;

/** A tab's panel is a section, so that a link to it opens the tab. What follows its group is under the heading before. */
export function bodyToSections({ content }: Body): Section[] {
  const beforeGroups: Section["heading"][] = [];
  let heading: Section["heading"];
  return nodesToHtml(content)
    .split(BEFORE_SECTION)
    .map((html, at) => {
      const [title, tag, id] = LEADING_HEADING.exec(html) ?? [];
      if (html.startsWith('<div role="tablist" hidden')) beforeGroups.push(heading);
      else if (html.startsWith("<!--/qc-tabs-->")) heading = beforeGroups.pop();
      else if (title && id && (at > 0 || tag !== "div")) heading = { id: htmlToText(id), text: htmlToText(title) };
      return { heading, text: htmlToText(html) };
    });
}
