/** `{#id .class}` after a heading, and the same braces after a container's title. */
import type { Properties } from "hast";

const NAME = String.raw`#[^\s{}]+|\.[a-zA-Z_][\w-]*`;
const PAIR = String.raw`[\w-]+=(?:"[^"{}\n]*"|'[^'{}\n]*'|[^\s{}"']+)`;

/** `{#id}`, `{.wide #id}`, and kramdown's `{: #id lang="fr"}`. It starts with an id or a class, as no JavaScript does. */
export const HEADING_ATTRIBUTES = String.raw`\{:? *(?:${NAME})(?: +(?:${NAME}|${PAIR}))* *\}`;

const AT_END = new RegExp(String.raw`${HEADING_ATTRIBUTES}\s*$`);
// This matches one of `#id`, `.class`, `open`, `title="A b"`, `title='A b'` and `lang=fr`.
const ATTRIBUTE = /([#.])([^\s{}]+)|([\w-]+)(?:=(?:"([^"]*)"|'([^']*)'|([^\s{}]+)))?/g;

/** `{.a .b #c open title="D"}` → `{ className: ["a", "b"], id: "c", open: true, title: "D" }` */
export function bracesToProperties(braces: string): Properties {
  const properties: Properties = {};
  const classes: string[] = [];
  for (const [, sign, name = "", key, doubleQuoted, singleQuoted, bare] of braces.matchAll(ATTRIBUTE)) {
    if (sign === "#") properties.id = name;
    else if (sign === ".") classes.push(name);
    else if (key) properties[key] = doubleQuoted ?? singleQuoted ?? bare ?? true;
  }
  return classes.length > 0 ? { ...properties, className: classes } : properties;
}

/** Removes the braces from a heading's last child, in Markdown's tree or in HTML's, and returns what they said. */
export function takeAttributes(children: { type: string; value?: unknown }[]): Properties | undefined {
  const last = children.at(-1);
  const text = last?.type === "text" ? String(last.value) : "";
  const match = text.includes("{") && AT_END.exec(text);
  if (!last || !match) return undefined;
  last.value = text.slice(0, match.index).trimEnd();
  return bracesToProperties(match[0]);
}
