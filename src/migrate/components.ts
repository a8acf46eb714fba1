/** The components that several generators share. */
import type { Component } from "./model.js";
import { IMPORTED_TEXT } from "./old-code.js";
import { escapeText, LITERAL_BRACE, toContainer, toFence, toIncludedCode, toLink, wordsAt } from "./our-syntax.js";
import { textAt } from "./values.js";

export const unwrap: Component = (_, inner) => inner;

export const leaveOut: Component = () => "";

export const callout: Component = (props, inner) =>
  toContainer(textAt(props, "type") ?? "note", inner, wordsAt(props, "title"));

export const badge: Component = (props, inner) => `<small class="badge">${wordsAt(props, "text") ?? inner}</small>`;

export const link: Component = (props, inner) => {
  const url = textAt(props, "href", "to");
  return url && toLink(inner, url);
};

/** Markdown cannot give a picture a size, so one that has a size becomes HTML. */
export const picture: Component = (props) => {
  const src = textAt(props, "src", "img");
  if (!src || !textAt(props, "width", "height")) return src && `!${toLink(wordsAt(props, "alt"), src)}`;
  const toAttribute = (name: string) => (textAt(props, name) ? ` ${name}="${escapeText(String(props[name]))}"` : "");
  return `<img src="${src.replaceAll('"', "%22")}"${toAttribute("alt") || ' alt=""'}${toAttribute("width")}${toAttribute("height")} />`;
};

export const codeBlock: Component = (props, inner, around) => {
  const code = "code" in props || "children" in props ? textAt(props, "code", "children") : inner;
  const [language, title] = [textAt(props, "lang", "language"), textAt(props, "title")];
  const options = title ? `title=${JSON.stringify(title)}` : "";
  const file = code?.match(IMPORTED_TEXT)?.[0];
  if (file) return toIncludedCode(around, file, language, options);
  return code && toFence(code, `${language ?? "text"} ${options}`);
};

function toPlayer(name: string, player: string): Component {
  return (props) => {
    const [id, start] = [textAt(props, "id", "0"), Number(props.start)];
    if (!id || !/^[\w-]+$/.test(id)) return undefined;
    const url = `https://${player}/${id}${start ? `?start=${start}` : ""}`;
    return `<iframe src="${url}" title="${escapeText(textAt(props, "title") ?? name)}" width="560" height="315" style="height:auto;aspect-ratio:16/9" loading="lazy" allowfullscreen></iframe>`;
  };
}

export const VIDEOS = {
  youtube: toPlayer("YouTube", "www.youtube-nocookie.com/embed"),
  vimeo: toPlayer("Vimeo", "player.vimeo.com/video"),
};

/** Hugo and Zola show a tag, and do not run it, if it has the marks of a comment just within its braces. */
export const unescapeTags = (text: string): string =>
  text.replace(/\{([{%][<%]?)\/\*([^]*?)\*\/([>%]?[%}]\})/g, `${LITERAL_BRACE}$1$2$3`);
