/** What a body needs so that it can be read in either direction, by keyboard and by screen reader. */
import type { Element, Parents } from "hast";
import { localeToDirection } from "../../i18n/locales.js";
import { classesOf, textOf } from "../../markdown/elements.js";
import type { Pass } from "../../markdown/walk.js";

/** Code and formulas run from left to right in every language. KaTeX and MathJax draw theirs in elements of their own. */
function runsLeftToRight(node: Element): boolean {
  return (
    ["code", "math", "mjx-container"].includes(node.tagName) ||
    classesOf(node).some((name) => /^katex(?:-display)?$/.test(name))
  );
}

export function improveAccess(locale = "en"): Pass {
  const rightToLeft = localeToDirection(locale) === "rtl";
  const checkboxes: [Element, Parents][] = [];
  return {
    visit(node, ancestors) {
      if (node.type !== "element") return;
      const { tagName, properties } = node;
      if (rightToLeft && runsLeftToRight(node)) properties.dir ??= "ltr";
      // A wide table scrolls, so it must be reachable by keyboard.
      if (tagName === "table") properties.tabIndex ??= 0;
      if (tagName === "input" && properties.type === "checkbox" && properties.disabled)
        checkboxes.push([node, ancestors.at(-1) as Parents]);
    },
    finish() {
      // A task's checkbox is labelled with the first block of its item. `textOf` puts a dot between blocks.
      for (const [{ properties }, item] of checkboxes) properties.ariaLabel ??= textOf(item).split(" · ")[0];
    },
  };
}
