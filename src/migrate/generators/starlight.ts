import { join } from "node:path";
import { isWithin } from "../../files/files.js";
import { isMap, listAt, lookUp, textAt, type Fields, type Generator } from "../model.js";
import { stemOf } from "../old-posts.js";
import { asidesFrom, readArguments, rule, TABS } from "../shortcodes.js";
import { ASTRO_BASE, astroUrls } from "./astro.js";

const CARDS = [
  rule("card", String.raw`<LinkCard\b(?<args>[^>{]*)/>`, ({ args }) => {
    const { title, href, description } = readArguments(args);
    return title && href && `\n[${title}](${href})${description ? `: ${description}` : ""}\n`;
  }),
  rule("card", String.raw`<LinkButton\b(?<args>[^>{]*)>(?<body>[^]*?)</LinkButton>`, ({ args, body = "" }) => {
    const { href } = readArguments(args);
    return href && `[${body.trim()}](${href})`;
  }),
  rule(
    "card",
    String.raw`<Card\b(?<args>[^>{]*)>(?<body>[^]*?)</Card>`,
    ({ args, body }) => `\n**${readArguments(args).title ?? ""}**\n\n${body}\n`,
  ),
  rule("badge", String.raw`<Badge\b(?<args>[^>{]*)/>`, ({ args }) => `(${readArguments(args).text ?? ""})`),
  rule("wrapper", String.raw`</?(?:CardGrid|Steps|FileTree)\b[^>]*>`),
];

/** Starlight's options, which are among Astro's integrations. */
function readConfig(root: string): Fields {
  const config = ASTRO_BASE.readConfig(root);
  const options = listAt(config, "integrations")
    .filter(isMap)
    .find((it) => it.title);
  const lang = textAt(options, "locales.root.lang", "defaultLocale") ?? config.lang;
  return { ...config, ...options, lang, languages: options?.locales };
}

export const starlight: Generator = {
  ...ASTRO_BASE,
  name: "Starlight",
  signs: "src/content/docs/",
  isRoot: (root, folder) => isWithin(join(root, "src/content/docs"), folder),
  readConfig,
  hasOnlyPages: true,
  impliedFields(post) {
    const isErrorPage = stemOf(post) === "404" && post.folders.length === 0;
    if (isErrorPage) return { menu: false, unlisted: true };
    return lookUp(post.fields, "sidebar.hidden") ? { menu: false } : {};
  },
  oldUrls: (address) =>
    astroUrls("/:slug/", address).map((url) =>
      url.replace(/^\/[^/]+/, (it) => (address.post.language ? it.toLowerCase() : it)),
    ),
  proseConversions: [...TABS, asidesFrom("Aside"), ...CARDS],
};
