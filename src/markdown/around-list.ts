/** What steps, file trees and cards share: each is a container around one list, with a style sheet of its name. */
import type { List, RootContent } from "mdast";
import type { Construct, Opening } from "./construct.js";
import { toBlock, warnOfContainer, withTitleAsText } from "./containers.js";
import { hasClass } from "./elements.js";

export const aroundList = (kind: string, convert: (list: List, opening: Opening) => RootContent): Construct => ({
  kinds: [kind],
  fromContainer(opening, written, context) {
    const content = withTitleAsText(opening, written);
    const blocks = content.map((node) => (node.type === "list" ? convert(node, opening) : node));
    if (blocks[0] && content.length === 1 && content[0]?.type === "list") return blocks[0];
    const message = `:::${kind} should hold one list and nothing else, so the rest is shown plain.`;
    warnOfContainer(opening, message, "Indent what belongs to an item under it, and move the rest outside.", context);
    return toBlock("div", "qc-plain", { ...opening, attributes: {} }, blocks);
  },
  toPass: (_, found) => ({
    visit: (node) => void (hasClass(node, `qc-${kind}`) && found.browserFiles.push("colours.css", `${kind}.css`)),
  }),
});
