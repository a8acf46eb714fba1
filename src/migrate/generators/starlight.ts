import { join } from "node:path";
import { isWithin } from "../../files/files.js";
import type { Generator } from "../model.js";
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

export const starlight: Generator = {
  ...ASTRO_BASE,
  name: "Starlight",
  signs: "src/content/docs/",
  isRoot: (root, folder) => isWithin(join(root, "src/content/docs"), folder),
  hasOnlyPages: true,
  oldUrls: (address) => astroUrls("/:slug/", address),
  proseConversions: [...TABS, asidesFrom("Aside"), ...CARDS],
};
