import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { compile, warning } from "../../testing/compile";
import { post } from "../../testing/files";
import { localeToDirection } from "../../i18n/locales";
import { CONTENT_MODULES } from "../../vite/virtual-modules";
import { BODY_MESSAGES } from "../../content/constructs";
import { extractMessages } from "../../cli/extract-messages";
import { builtInMessages, themeMessages } from "./built-in-messages";
import { messagesFor } from "./messages";

const LANGUAGES = readdirSync(new URL("../../i18n/messages", import.meta.url)).map((name) => name.replace(".json", ""));
const SOURCE = readFileSync(new URL("../../site/messages/source.json", import.meta.url), "utf8");
const placeholdersOf = (text) => text.match(/\{\$\w+\}/g) ?? [];

test("there are at least 20 languages, some right to left, and English is what the code says", () => {
  expect([LANGUAGES.length > 20, LANGUAGES.filter((it) => localeToDirection(it) === "rtl").length > 2]).toEqual([
    true,
    true,
  ]);
  expect(builtInMessages("en")).toMatchObject({ ...JSON.parse(SOURCE).translations, ...BODY_MESSAGES });
});

test("the theme's source text is what its code says", async () => {
  const dir = fileURLToPath(new URL("../../theme", import.meta.url));
  expect({ ...themeMessages(), ...BODY_MESSAGES }).toEqual(
    await extractMessages({ root: dir, collections: [{ dir }] }),
  );
});

test.each(LANGUAGES)("%s has every string and plural form, with the placeholders of the English", (language) => {
  const forms = new Intl.PluralRules(language).resolvedOptions().pluralCategories;
  const messages = builtInMessages(language);
  for (const [id, english] of Object.entries(builtInMessages("en"))) {
    const form = /^list\.count\.(\w+)$/.exec(id)?.[1];
    if (form && !forms.includes(form)) continue;
    expect(messages[id], id).toMatch(/\S/);
    expect(placeholdersOf(english), id).toEqual(expect.arrayContaining(placeholdersOf(messages[id])));
    if (!form) expect(placeholdersOf(messages[id]), id).toHaveLength(placeholdersOf(english).length);
  }
});

test("a new locale folder needs no file, the site's own strings win, and only the site's locales are sent", async () => {
  const source = JSON.parse(SOURCE);
  const files = (translations) => ({
    "fr/a.md": post(),
    "zh-TW/a.md": post(),
    "../src/messages/source.json": JSON.stringify({
      ...source,
      translations: { ...source.translations, ...translations },
    }),
    "../src/messages/fr.json": '{ "translations": { "tags.title": "Sujets" } }',
  });
  const { compiler, problems } = await compile(files({}));
  const messagesOf = ({ project, sources }, locale) => messagesFor(project, sources.messages, locale);
  expect([messagesOf(compiler, "fr"), problems]).toMatchObject([
    { "tags.title": "Sujets", "archive.title": "Archives" },
    [],
  ]);
  expect(messagesOf(compiler, "zh-TW")["search.title"]).toBe(builtInMessages("zh-Hant")["search.title"]);
  expect(CONTENT_MODULES.messages(compiler)).not.toMatch(
    new RegExp(`${builtInMessages("ru")["search.title"]}|starter\\.|callout`),
  );

  const reworded = await compile(files({ "archive.title": "Old kites" }));
  expect(messagesOf(reworded.compiler, "zh-TW")).not.toHaveProperty(["archive.title"]);
  expect(reworded.problems).toEqual([warning({ file: "src/messages/zh-TW.json", message: "1 of the site's own" })]);
});
