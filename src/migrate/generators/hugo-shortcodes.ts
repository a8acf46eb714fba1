/** Hugo's own shortcodes, and those of the Docsy theme. */
import { textOrEmpty } from "../../files/files.js";
import { leaveOut, picture, unwrap, VIDEOS } from "../components.js";
import { toCard, toContainer, toFence, toIncludedCode, toLink, toTabs, wordsAt } from "../our-syntax.js";
import type { Component } from "../model.js";
import { splitFrontmatter } from "../post-text.js";
import { textAt } from "../values.js";

/** Matches `{{< note a="b" >}}`, `{{% note %}}` or `{{< /note >}}`. */
export const SHORTCODE =
  /\{\{(?<bracket>[<%])\s*(?<close>\/\s*)?(?<name>\w+(?:[/.-]\w+)*)(?<args>\s[^]*?)??\s*(?<empty>\/)?[>%]\}\}/g;

const CALLOUT_KINDS: Record<string, string> = { success: "tip", info: "info", warning: "warning", danger: "danger" };
const isOn = (value: unknown) => String(value) === "true";

const ref: Component = (props, _, { post, links }) =>
  links.nameToLink(post, textAt(props, "path", "0"), textAt(props, "lang"));

const alert: Component = (props, inner) =>
  toContainer(CALLOUT_KINDS[String(props.color)] ?? "note", inner, wordsAt(props, "title"));

export const SHORTCODES: Record<string, Component> = {
  ...VIDEOS,
  ref,
  relref: ref,
  details: (props, inner) => toContainer("details", inner, wordsAt(props, "summary", "0")),
  highlight(props) {
    const code = textAt(props, "children") ?? "";
    return code.includes("\n") ? toFence(code, textAt(props, "0"), textAt(props, "1")) : `\`\`${code}\`\``;
  },
  figure(props, inner, around) {
    const [shown, title, credit] = [picture(props, inner, around), textAt(props, "title"), textAt(props, "attr")];
    const linked = shown && toLink(shown, textAt(props, "link"));
    const parts = [title && `**${title}**`, props.caption, credit && toLink(credit, textAt(props, "attrlink"))];
    const words = parts.filter(Boolean).join(" ");
    return linked && words ? `<figure>\n\n${linked}\n\n<figcaption>\n\n${words}\n\n</figcaption>\n</figure>` : linked;
  },

  alert,
  pageinfo: alert,
  comment: leaveOut,
  tabpane: (props, inner) => toTabs(inner, props.persist === "disabled" ? undefined : "tabs"),
  tab(props, inner, { parent }) {
    // Other themes have a `tab` too, within a `tabs` that stays as it is.
    if (parent.name !== "tabpane") return undefined;
    const label = wordsAt(props, "header", "0");
    const isText = isOn(props.text ?? parent.text) || (props.code ?? parent.code) === "false" || props.bracket === "%";
    const usual = isOn(parent.langEqualsHeader) ? label?.toLowerCase() : textAt(parent, "lang");
    const content = isText ? inner : toFence(inner, textAt(props, "lang") ?? usual);
    return isOn(props.disabled) ? "" : toContainer("tab", content, label);
  },
  cardpane: unwrap,
  card(props, inner) {
    const [title, ...subtitles] = ["header", "title", "subtitle"].flatMap((name) => textAt(props, name) ?? []);
    const parts = [...subtitles, isOn(props.code) ? toFence(inner, textAt(props, "lang")) : inner, props.footer];
    return toCard(title?.replaceAll("**", ""), undefined, parts.filter(Boolean).join("\n\n"));
  },
  readfile(props, _, around) {
    const path = textAt(props, "file", "0") ?? "";
    if (isOn(props.code)) return toIncludedCode(around, path, textAt(props, "lang"));
    return splitFrontmatter(textOrEmpty(around.links.locate(around.post, path) ?? ""))[1].trim() || undefined;
  },
  "blocks/cover"(props, inner, { post }) {
    post.landing = { hero: { title: textAt(props, "title"), tagline: textAt(props, "subtitle") } };
    return inner;
  },
  "blocks/feature": (props, inner) => toCard(wordsAt(props, "title"), textAt(props, "url"), inner),
  "blocks/lead": unwrap,
  "blocks/section": unwrap,
  "blocks/link-down": leaveOut,
};
