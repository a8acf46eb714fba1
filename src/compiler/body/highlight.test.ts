import { readFileSync } from "node:fs";
import { parse } from "node-html-parser";
import { codeToTokensWithThemes } from "shiki";
import { expect, test } from "vitest";
import { highlight } from "./highlight";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const colorEachLetter = (text, color) =>
  [...text.replace(/\s/g, "")].map((letter) => `${letter} ${color}`.toLowerCase());

test.each([
  ["tsx", "../../ui/content.tsx", { light: "github-light-high-contrast", dark: "github-dark-default" }],
  ["css", "../../theme/styles/print.css", { light: "min-light", dark: "nord" }],
  ["json", "../../../tsconfig.json", { light: "vitesse-light", dark: "one-dark-pro" }],
])("each letter of %s has the colours that Shiki itself gives it", async (lang, path, themes) => {
  const { lines, style } = await highlight(read(path), lang, themes);
  const ours = parse(lines.join("\n")).childNodes.flatMap((node) =>
    colorEachLetter(node.text, node.attributes?.style ?? style.split(";")[1]),
  );
  const tokens = (await codeToTokensWithThemes(read(path), { lang, themes, tokenizeTimeLimit: 0 })).flat();
  expect(ours).toEqual(
    tokens.flatMap(({ content, variants }) =>
      colorEachLetter(content, `color:light-dark(${variants.light.color},${variants.dark.color})`),
    ),
  );
});
