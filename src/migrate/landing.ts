/** Makes our `hero` and `cards` from the keys of Starlight's splash page and of VitePress's home page. */
import { stringify } from "yaml";
import { removeField, setField, type Value } from "../frontmatter/set-field.js";
import type { Links } from "./links.js";
import type { OldPost } from "./model.js";
import { listAt, lookUp, textAt } from "./values.js";

/** What we have no place for, and the key at whose line that is reported. */
const LOST = Object.entries({ "hero.image.dark": "hero:", "hero.image.html": "hero:", "features.0.icon": "cards:" });

/** Both generators allow HTML in these texts, and we show them as they are. */
export const plainAt = (fields: unknown, ...paths: string[]): string | undefined =>
  textAt(fields, ...paths)
    ?.replace(/<br\s*\/?>/g, " ")
    .replace(/<[^<>]*>/g, "")
    .trim();

export function readLanding({ fields, left }: OldPost): Pick<OldPost, "landing"> {
  const { hero } = fields;
  const title = [plainAt(hero, "title", "name"), plainAt(hero, "text")].filter(Boolean).join(": ") || undefined;
  const [src, alt] = [textAt(hero, "image", "image.src", "image.file", "image.light"), textAt(hero, "image.alt")];
  const actions = listAt(hero, "actions").map((it) => ({ label: plainAt(it, "text"), link: textAt(it, "link") }));
  const cards = listAt(fields, "features").map((it) => ({
    title: plainAt(it, "title"),
    description: plainAt(it, "details"),
    link: textAt(it, "link"),
  }));
  if (!hero && cards.length === 0) return {};
  for (const [path, near] of LOST.filter(([it]) => lookUp(fields, it)))
    left.push({ message: `A landing page has no place for \`${path.replace(".0", "")}\`.`, near });
  const ownHero = { title, tagline: plainAt(hero, "tagline"), image: src && { src, alt }, actions };
  return { landing: { hero: ownHero, cards: cards.length > 0 ? cards : undefined } };
}

/** Writes `hero` and `cards` in place of the old site's keys. */
export function writeLanding(text: string, post: OldPost, links: Links): string {
  const convertPaths = (key: string, value: unknown) => {
    if (typeof value !== "string" || !["link", "src"].includes(key)) return value;
    return (key === "src" ? links.findFile(post, value) : links.convert(post, value)) ?? value;
  };
  const landing = JSON.parse(JSON.stringify(post.landing, convertPaths)) as Record<string, Value>;
  const bare = ["hero", "features"].reduce(removeField, text);
  // `setField` writes a value on one line, which is hard to edit where YAML allows better.
  const [, lineEnd] = /^---(\r?\n)(?!\s*\{)/.exec(text) ?? [];
  if (!lineEnd) return Object.entries(landing).reduce((text, [key, it]) => setField(text, key, it), bare);
  return bare.replace(/(?<=\n)(?=---)/, () => stringify(landing, { lineWidth: 0 }).replaceAll("\n", lineEnd));
}
