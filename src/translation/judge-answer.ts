/** Tells a translator's answer from what an export offered, what a tool guessed, and what has been overtaken. */
import { toOfferDigest, type Answer } from "./exchange-file.js";
import { PLACEHOLDER, withLinksAsPlaceholders, type Template } from "./placeholders.js";
import { UnitRefusal, type Unit } from "./unit.js";
import { isName } from "./words.js";

type Verdict =
  | { kind: "answer"; text: string }
  /** It stays to do. A `reason` is worth telling. */
  | { kind: "left"; reason?: string }
  | { kind: "stale" };

/** Without what tools and formatters change. */
const toEssence = (text: string) => text.normalize("NFC").replace(/[^\p{L}\p{N}{}]/gu, "");
const isSameText = (a: string, b: string) => toEssence(a) === toEssence(b);

// The attributes that every release has offered. Earlier exports hold any other within a placeholder.
const ALWAYS_OFFERED = /\s(?:alt|title|caption|label|aria-label)="$/;

/** For each placeholder of an earlier export, what stands in its place today: `{2}` may be `{2}A kite{3}`. */
function toEarlierPlaceholders({ text, parts }: Template): { source: string; expansions: string[] } {
  const expansions: string[] = [];
  let isWithinOne = false;
  const pieces = text.split(/(\{\d+\})/).map((piece) => {
    const value = /^\{\d+\}$/.test(piece) ? parts[Number(piece.slice(1, -1)) - 1]?.value : undefined;
    const startsOne = value !== undefined && !isWithinOne;
    if (startsOne) expansions.push(piece);
    else if (isWithinOne) expansions.push(`${expansions.pop()}${piece}`);
    else return piece;
    if (value !== undefined) isWithinOne = value.endsWith('="') && !ALWAYS_OFFERED.test(value);
    return startsOne ? `{${expansions.length}}` : "";
  });
  return { source: pieces.join(""), expansions };
}

/** The answer in terms of today's unit. Undefined if it answers another text. */
function toTodaysText({ source, text }: Answer, { template, earlier }: Unit): string | undefined {
  if (isSameText(source, template.text)) return withLinksAsPlaceholders(text, template);
  const exported = toEarlierPlaceholders(template);
  // The attributes that it lacks get the original's words, which must not replace a translation.
  if (earlier || !isSameText(source, exported.source)) return undefined;
  return text.replace(PLACEHOLDER, (whole, number: string) => exported.expansions[Number(number) - 1] ?? whole);
}

/** The digest of what the export offered. Undefined if the file does not say. */
function findOffered({ offered, offeredText }: Answer, { template }: Unit): string | undefined {
  return offered ?? (offeredText && toOfferDigest(withLinksAsPlaceholders(offeredText, template)));
}

function judgeUnreviewed(answer: Answer, unit: Unit, text: string): Verdict | undefined {
  const offered = findOffered(answer, unit);
  const isAsExported = toOfferDigest(text) === (offered ?? toOfferDigest(unit.earlier?.text));
  if (isAsExported || unit.closed || isSameText(answer.text, answer.source)) return { kind: "left" };
  const isForOtherSource = answer.earlierSource && !isSameText(answer.earlierSource, unit.earlier?.source ?? "");
  if (answer.isGuess || isForOtherSource)
    return { kind: "left", reason: "It is marked as a tool's guess. Check it, and remove that mark." };
  if (!offered && unit.earlier && (unit.isEdited || unit.caution))
    return { kind: "left", reason: "It is still marked for review, and may be the text that was exported." };
  return undefined;
}

/** `unit` is undefined if the original has no such text now. Throws a `UnitRefusal` if the answer would undo an edit. */
export function judgeAnswer(answer: Answer, unit?: Unit): Verdict {
  if (!answer.text.trim()) return { kind: "left" };
  const text = unit && toTodaysText(answer, unit);
  if (!unit || !text) return { kind: answer.isUnreviewed ? "left" : "stale" };
  const unreviewed = answer.isUnreviewed && judgeUnreviewed(answer, unit, text);
  if (unreviewed) return unreviewed;

  const [offered, given, today] = [findOffered(answer, unit), toOfferDigest(text), toOfferDigest(unit.earlier?.text)];
  if (given === today) return { kind: "answer", text };
  if (unit.closed && given === offered) return { kind: "left" };
  if (unit.earlier && isSameText(text, unit.template.text) && !isName(text))
    return { kind: "left", reason: "It is the same as its source, and would replace a translation." };
  const isEditedSince = !unit.closed && (offered ? offered !== today : unit.isEdited);
  if (!isEditedSince) return { kind: "answer", text };
  const fix = "Export again, or make this change in the translation and remove the unit.";
  throw new UnitRefusal(unit, "Its translation was edited after the export.", fix);
}
