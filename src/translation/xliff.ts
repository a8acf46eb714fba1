/** XLIFF 1.2. */
import { parseXml, XmlElement, XmlError } from "@rgrove/parse-xml";
import { escapeHtml } from "../content/body.js";
import { damagedFile, findFileId, toLabels, toOfferDigest } from "./exchange-file.js";
import type { Answer, Export, Import } from "./exchange-file.js";
import { PLACEHOLDER } from "./placeholders.js";
import type { Unit } from "./unit.js";

// Control characters other than tabs and line feeds, and two non-characters. XML cannot hold most of them.
const UNWRITABLE = /[^\P{Cc}\t\n]|[\ufffe\uffff]/gu;

// Weblate and Poedit flag these two states. They pass over `needs-review-translation`, which earlier exports have.
const TO_TRANSLATE = "needs-translation";
const TO_REVIEW = "needs-l10n";
const FORMERLY_TO_REVIEW = "needs-review-translation";

const escapeXml = (text: string) => escapeHtml(text.replace(UNWRITABLE, ""));

/** A placeholder holds its own spelling, so it outlasts a tool that keeps only an element's text. */
const toContent = (text: string) => escapeXml(text).replace(PLACEHOLDER, '<ph id="$1">{$1}</ph>');

function toTransUnit(unit: Unit, locale: string): string {
  const { template, earlier, place } = unit;
  const { id, notes, offer } = toLabels(unit, locale);
  const lines = [
    `<source>${toContent(template.text)}</source>`,
    earlier
      ? `<target state="${TO_REVIEW}">${toContent(earlier.text)}</target>`
      : `<target state="${TO_TRANSLATE}"></target>`,
    `<note>${escapeXml([place, ...notes, offer].join("\n"))}</note>`,
  ];
  if (earlier)
    lines.push(
      `<alt-trans><source>${toContent(earlier.source)}</source><target>${toContent(earlier.text)}</target></alt-trans>`,
    );
  const inner = lines.map((line) => `        ${line}\n`).join("");
  return `      <trans-unit id="${id}" xml:space="preserve">\n${inner}      </trans-unit>\n`;
}

export function toXliff({ sourceLocale, targetLocale, groups }: Export): string {
  // The format wants at least one file.
  const files = (groups.length > 0 ? groups : [{ file: "none", sourceLocale, units: [] }]).map(
    ({ file, sourceLocale, units }) =>
      `  <file original="${escapeXml(file)}" source-language="${sourceLocale}" target-language="${targetLocale}" datatype="x-markdown">\n` +
      `    <body>\n${units.map((unit) => toTransUnit(unit, targetLocale)).join("")}    </body>\n  </file>\n`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">\n${files.join("")}</xliff>\n`;
}

const childrenOf = (parent: XmlElement) => parent.children.filter((child) => child instanceof XmlElement);
const isNamed = (name: string) => (element: XmlElement) => element.name.replace(/^.*:/, "") === name;

const findAll = (parent: XmlElement, name: string): XmlElement[] =>
  childrenOf(parent).flatMap((child) => (isNamed(name)(child) ? child : findAll(child, name)));

function contentOf(element?: XmlElement): string {
  const pieces = element?.children.map((child) => {
    if (!(child instanceof XmlElement)) return "text" in child ? String(child.text) : "";
    const isPlaceholder = isNamed("ph")(child) || isNamed("x")(child);
    if (!isPlaceholder) return contentOf(child);
    const spellsItself = /^\{\d+\}$/.test(child.text);
    return spellsItself ? child.text : `{${child.attributes.id}}`;
  });
  return pieces?.join("") ?? "";
}

function toAnswer(unit: XmlElement): Answer {
  const [source, target] = ["source", "target"].map((name) => childrenOf(unit).find(isNamed(name)));
  const notes = [...findAll(unit, "note"), ...findAll(unit, "context")].map(({ text }) => text);
  const found = findFileId([...Object.values(unit.attributes), ...notes].join(" "));
  const { state = "", "state-qualifier": qualifier } = target?.attributes ?? {};
  const isUnreviewed = /^(?:new|needs-)/.test(state) && unit.attributes.approved !== "yes";
  // A tool's own suggestions are `alt-trans` too, and have attributes.
  const earlier = findAll(unit, "alt-trans").find(({ attributes }) => Object.keys(attributes).length === 0);
  const offeredText = earlier && contentOf(findAll(earlier, "target")[0]);
  const wasEmpty = found.offered ? found.offered === toOfferDigest("") : !earlier;
  const exportedState = wasEmpty ? TO_TRANSLATE : found.offered ? TO_REVIEW : FORMERLY_TO_REVIEW;
  const isGuess = isUnreviewed && (state !== exportedState || Boolean(qualifier));
  return { ...found, source: contentOf(source), text: contentOf(target), isUnreviewed, isGuess, offeredText };
}

export function readXliff(xml: string): Import {
  try {
    const { root } = parseXml(xml);
    const files = root ? findAll(root, "file") : [];
    const units = files
      .flatMap((file) => findAll(file, "trans-unit"))
      .filter(({ attributes }) => attributes.restype !== "x-gettext-domain-header");
    return { targetLocale: files[0]?.attributes["target-language"] ?? "", answers: units.map(toAnswer) };
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    const [reason] = error.message.split(" (line");
    throw damagedFile(`This is not valid XML: ${reason}.`, { line: error.line, column: error.column });
  }
}
