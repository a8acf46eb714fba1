/** Mends and checks a machine's answer, as far as that can be done without knowing either language. */
import { countSentences } from "../content/align.js";
import { PLACEHOLDER } from "./placeholders.js";
import type { Unit } from "./unit.js";
import { countWords, findNumbers, isName, weigh } from "./words.js";

// Services that take HTML return these for signs that need no escape here. `&lt;` stays, since it keeps text from being a tag.
const ENTITIES: [RegExp, string][] = [
  [/&(?:#0*39|#x27|apos);/gi, "'"],
  [/&(?:#0*34|#x22|quot);/gi, '"'],
  [/&amp;(?![\w#]+;)/gi, "&"],
];

/** Undoes the spaces and escapes that services add to Markdown: `** a **`, `[a] ({1})`, `{ 1 }` and `&#39;`. */
export function mendAnswer(answer: string, source: string): string {
  const added = ENTITIES.filter(([pattern]) => source.search(pattern) < 0);
  return added
    .reduce((text, [pattern, sign]) => text.replace(pattern, sign), answer.trim())
    .replace(/[{｛] *(\d+) *[}｝]/g, "{$1}")
    .replace(/\] *[(（] *(\{\d+\}(?: +"[^"]*")?) *[)）]/g, (whole, url: string) =>
      source.includes(`](${url.split(" ")[0]}`) ? `](${url})` : whole,
    )
    .replace(/! +(?=\[)/g, (whole) => (source.includes("![") && !source.includes("! [") ? "!" : whole))
    .replace(/(\*\*|__|~~) *([^]+?) *\1/g, (whole, mark: string, inner: string) =>
      source.includes(mark) && !source.includes(` ${mark} `) ? mark + inner + mark : whole,
    );
}

// Talk about translating, and apologies, in the languages that models most often answer in.
const CHATTER = [
  /translat|[üu]bersetz|tradu[cçziti]|vertal|tłumacz|çevir|перев[оеі]|переклад|翻[訳译譯]|訳文|번역|ترجم|अनुवाद|terjemah/i,
  /sorry|apolog|as an ai|i can(?:not|['’]t)|unable|unfortunat|tut mir leid|entschuldig|désolé|lo siento|desculp|dispiace|извин|申し訳|すみません|抱歉|对不起|죄송|آسف/i,
  /^(?:here(?: is|['’]s| you go)|sure|certainly|of course)\b/i,
];

// The Unicode scripts of the ISO codes that stand for several, or that regular expressions spell otherwise.
const SCRIPTS: Record<string, string[]> = {
  Jpan: ["Hani", "Hira", "Kana"],
  Kore: ["Hang", "Hani"],
  Hans: ["Hani"],
  Hant: ["Hani"],
};

function toScriptPattern(locale: string): RegExp {
  const script = new Intl.Locale(locale).maximize().script ?? "";
  try {
    return new RegExp((SCRIPTS[script] ?? [script]).map((name) => `\\p{sc=${name}}`).join("|"), "u");
  } catch {
    // A locale with no known script may be written in any.
    return /\p{L}/u;
  }
}

// Small numbers are often written as words.
const MOST_SPELLED_OUT = 12;

function hasOtherNumbers(source: string, answer: string): boolean {
  const [wanted, given] = [findNumbers(source), findNumbers(answer)];
  const lost = wanted.filter((number) => !given.includes(number));
  const hasNew = given.some((number) => !wanted.includes(number));
  return lost.some((number) => hasNew || Number(number) > MOST_SPELLED_OUT);
}

// Thai and Lao end no sentence with a sign.
const UNPUNCTUATED = /[\u0e00-\u0eff]/;
const ENDS_IN_SIGN = /[^\p{L}\p{M}\p{N}\s,、，…](?<!\.\.\.)\s*$/u;

function findLengthFault(source: string, answer: string): string | undefined {
  const ratio = (weigh(answer) + 20) / (weigh(source) + 20);
  const isPunctuated = !UNPUNCTUATED.test(answer);
  const lacksEnd =
    isPunctuated && /[.!?。！？]\s*$/.test(source) && ENDS_IN_SIGN.test(source) && !ENDS_IN_SIGN.test(answer);
  const lacksSentences = isPunctuated && countSentences(answer) < countSentences(source);
  if (ratio < 0.45 || (lacksSentences && ratio < 0.7) || (lacksEnd && ratio < 1)) return "It seems to be cut short.";
  return ratio > 2.2 ? "It is much longer than its source." : undefined;
}

const countMarks = (text: string) => String([/\*\*|__/g, /~~/g].map((mark) => text.match(mark)?.length ?? 0));
const toEssence = (text: string) => text.replace(PLACEHOLDER, "").replace(/[^\p{L}\p{N}]/gu, "");

/** What is wrong with an answer, if anything can be seen to be. Placeholders are checked when it is filled in. */
export function findFault({ template, context }: Unit, answer: string, from: string, to: string): string | undefined {
  const [source = "", text = ""] = [template.text, answer].map((it) => it.replace(PLACEHOLDER, " "));
  if (!/[\p{L}\p{N}]/u.test(text) && /\p{L}/u.test(source)) return "It is empty.";
  const isOtherLanguage = new Intl.Locale(from).language !== new Intl.Locale(to).language;
  const mayStay = !isOtherLanguage || isName(source);
  if (toEssence(text) === toEssence(source)) return mayStay ? undefined : "It is the same as its source.";
  if ([context.before, context.after].some((other) => countWords(other) > 1 && toEssence(other) === toEssence(text)))
    return "It is the text of the block beside it.";
  const isChatter = (it: string) => CHATTER.some((pattern) => pattern.test(it.trim()));
  if (isChatter(text) && !isChatter(source))
    return "It speaks of the translation, or apologises, and its source does not.";
  if (!mayStay && !toScriptPattern(to).test(text)) return `It is not in the script of ${to}.`;
  if (hasOtherNumbers(source, text)) return "Its numbers are not those of its source.";
  if (countMarks(text) !== countMarks(source)) return "Its bold or struck text is not marked as in its source.";
  return findLengthFault(source, text);
}

/** The units that got the same answer as another with a different source. One of them is wrong, and nothing tells which. */
export function findRepeats(answers: Map<Unit, string>): Unit[] {
  const sourcesOf = new Map<string, Set<string>>();
  for (const [{ template }, answer] of answers)
    sourcesOf.set(answer, (sourcesOf.get(answer) ?? new Set()).add(toEssence(template.text).toLowerCase()));
  // Two short labels, such as `Note` and `Notes`, may well have one translation.
  const isRepeat = (unit: Unit, answer: string) =>
    countWords(unit.template.text) > 2 && sourcesOf.get(answer)?.size !== 1;
  return [...answers].flatMap(([unit, answer]) => (isRepeat(unit, answer) ? unit : []));
}
