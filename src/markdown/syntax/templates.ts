/** Other generators' templates and includes, which are not run here, and must reach the page as they were typed. */
import type { Construct } from "../construct.js";
import { hideCode } from "../mask.js";

// Hugo's {{< figure >}} and {{% note %}}, and Liquid's {% include %}.
const TEMPLATE_TAG = String.raw`\{\{[<%][^]{0,2000}?[>%]\}\}|\{%[^]{0,2000}?%\}`;
// {{ page.title | upcase }}, {{ .Site.Title }} and {{ toc() }}. Not JSX's style={{ … }}, nor an object such as {{ a, b }}.
const TEMPLATE_OUTPUT = String.raw`\{\{(?<!=\s*\{\{)-?\s*[\w.$]+(?:\s*[|(][^{}\x60]{0,2000}| [\w.$"][^{}\x60\n]*|\s*)-?\}\}`;
// VitePress's <<< @/file.js{2}, MkDocs's --8<-- "a.py", and TeX between $$. JavaScript writes a price as $${price}.
const INCLUDE_LINE = String.raw`^(?:<<< |[ \t]*-+8<-).*`;
const DISPLAY_MATH = String.raw`\$\$(?!\{)(?:[^$\x60\n]|\n(?!\n)){1,2000}\$\$`;
const FOREIGN_SYNTAX = new RegExp([TEMPLATE_TAG, TEMPLATE_OUTPUT, INCLUDE_LINE, DISPLAY_MATH].join("|"), "gm");

export const templates: Construct = {
  mask: (text) => text.replace(FOREIGN_SYNTAX, hideCode),
  marks: String.raw`\{\{[^]*?\}\}|\{%[^]*?%\}`,
  unread: {
    pattern: /\{\{(?:[<%-]| *[\w.$"(]| *$)|\{%/m, // {{< figure >}}, {{ page.title }}, {% include %}
    code: "template-tag",
    message: "Hugo shortcodes, Liquid tags and other templates are not run here, so readers see them as text.",
    fix: "Replace them with Markdown or a component, or put them in backticks.",
  },
};
