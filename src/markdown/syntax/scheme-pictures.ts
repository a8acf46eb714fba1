/** `![Alt](a.png#gh-light-mode-only)` and `#gh-dark-mode-only`: a picture for each colour scheme, as on GitHub. */
import type { Element, Parents } from "hast";
import type { Construct } from "../construct.js";
import { element } from "../elements.js";

const SCHEME = /#gh-(light|dark)-mode-only$/;

/** A link that holds the picture alone is hidden with it, or it would be left with no name. */
function goesWithPicture(node?: Parents): node is Element {
  return node?.type === "element" && (node.tagName === "picture" || (node.tagName === "a" && node.children.length < 2));
}

export const schemePictures: Construct = {
  toPass(_, found) {
    const pictures: { shown: Element; parent: Parents; scheme: string }[] = [];
    return {
      visit(node, ancestors) {
        if (node.type !== "element" || node.tagName !== "img") return;
        const [, scheme] = SCHEME.exec(String(node.properties.src)) ?? [];
        if (!scheme) return;
        // A lazy picture is not downloaded while it is hidden.
        node.properties.loading ??= "lazy";
        // The starter's styles put white behind a picture unless it has a background of its own.
        if (scheme === "dark") node.properties.style ??= "background-color:transparent";
        const holders = [...ancestors];
        let shown = node;
        while (goesWithPicture(holders.at(-1))) shown = holders.pop() as Element;
        pictures.push({ shown, parent: holders.at(-1) as Parents, scheme });
        found.browserFiles.push("scheme-pictures.css");
      },
      finish() {
        // A site's rule for `img`, such as Tailwind's `display: block`, cannot undo the hiding of a wrapper.
        for (const { shown, parent, scheme } of pictures)
          parent.children[parent.children.indexOf(shown)] = element("span", { className: [`qc-${scheme}`] }, [shown]);
      },
    };
  },
};
