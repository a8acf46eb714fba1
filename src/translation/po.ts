/** Gettext's PO. A unit's id is its `msgctxt`. */
import { po, type GetTextTranslation } from "gettext-parser";
import { errorToMessage } from "../problems/problems.js";
import { damagedFile, findFileId, toLabels, type Answer, type Export, type Import } from "./exchange-file.js";
import type { Unit } from "./unit.js";

function toEntry(unit: Unit, locale: string): GetTextTranslation {
  const { id, notes, offer } = toLabels(unit, locale);
  const { template, earlier, place } = unit;
  return {
    msgctxt: id,
    msgid: template.text,
    msgstr: [earlier?.text ?? ""],
    comments: {
      reference: place,
      // The id is here too, since some converters drop the context.
      extracted: [...notes, `${id} ${offer}`].join("\n"),
      ...(earlier && { flag: "fuzzy", previous: `msgid ${JSON.stringify(earlier.source)}` }),
    },
  };
}

export function toPo({ sourceLocale, targetLocale, groups }: Export): string {
  const entries = groups.flatMap(({ units }) => units).map((unit) => toEntry(unit, targetLocale));
  const translations = Object.fromEntries(entries.map((entry) => [entry.msgctxt, { [entry.msgid]: entry }]));
  const headers = {
    "Project-Id-Version": "content",
    "PO-Revision-Date": "",
    "Last-Translator": "",
    "Language-Team": "",
    Language: targetLocale.replaceAll("-", "_"),
    "MIME-Version": "1.0",
    "Content-Type": "text/plain; charset=utf-8",
    "Content-Transfer-Encoding": "8bit",
    "X-Source-Language": sourceLocale,
  };
  return `${String(po.compile({ charset: "utf-8", headers, translations }))}\n`;
}

function toAnswer({ msgctxt = "", msgid, msgstr, comments = {} }: GetTextTranslation): Answer {
  const isUnreviewed = /\bfuzzy\b/.test(comments.flag ?? "");
  // An export writes `#| msgid` alone. For a guess, msgmerge drops that, or puts another unit's `#| msgctxt` above it.
  const previous = comments.previous?.startsWith("msgid ") ? po.parse(`${comments.previous}\nmsgstr ""`) : undefined;
  const [earlierSource] = Object.keys(previous?.translations[""] ?? {}).filter(Boolean);
  return {
    ...findFileId([msgctxt, ...Object.values(comments)].join(" ")),
    source: msgid,
    text: msgstr[0] ?? "",
    isUnreviewed,
    // xliff2po drops the context, and marks every unit that is not approved, so there the mark says nothing.
    isGuess: isUnreviewed && !earlierSource && msgctxt !== "",
    earlierSource,
  };
}

export function readPo(text: string): Import {
  try {
    const { headers, translations } = po.parse(text);
    const entries = Object.values(translations)
      .flatMap((byId) => Object.values(byId))
      .filter(({ msgid }) => msgid);
    return { targetLocale: headers?.Language ?? "", answers: entries.map(toAnswer) };
  } catch (error) {
    const line = (error as { lineNumber?: number }).lineNumber;
    throw damagedFile(`This is not a valid PO file: ${errorToMessage(error)}`, { line });
  }
}
