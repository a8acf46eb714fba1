/** Mends and checks a machine's answer, as far as that can be done without knowing either language. */
import { countSentences } from "../content/align.js";
import { unlessFailed } from "../problems/problems.js";
import { PLACEHOLDER } from "./placeholders.js";
import type { Unit } from "./unit.js";
import { countWords, findNumbers, isName, MOST_WORDS_OF_A_NAME, weigh } from "./words.js";

// Services that take HTML return these for signs that need no escape here. `&lt;` stays, since it keeps text from being a tag.
const ENTITIES: [RegExp, string][] = [
  [/&(?:#0*39|#x27|apos);/gi, "'"],
  [/&(?:#0*34|#x22|quot);/gi, '"'],
  [/&amp;(?![\w#]+;)/gi, "&"],
];

const QUOTED = /^["“„«「][^"“”„«»「」]*["”“»」]$/;

/** Undoes the spaces, escapes and quotation marks that services add to Markdown: `** a **`, `[a] ({1})`, `{ 1 }` and `&#39;`. */
export function mendAnswer(answer: string, source: string): string {
  const added = ENTITIES.filter(([pattern]) => source.search(pattern) < 0);
  const isQuoted = QUOTED.test(answer.trim()) && !/["“”„«»「」]/.test(source);
  return added
    .reduce(
      (text, [pattern, sign]) => text.replace(pattern, sign),
      isQuoted ? answer.trim().slice(1, -1) : answer.trim(),
    )
    .replace(/[{｛] *(\d+) *[}｝]/g, "{$1}")
    .replace(/\] *[(（] *(\{\d+\}(?: +"[^"]*")?) *[)）]/g, (whole, url: string) =>
      source.includes(`](${url.split(" ")[0]}`) ? `](${url})` : whole,
    )
    .replace(/! +(?=\[)/g, (whole) => (source.includes("![") && !source.includes("! [") ? "!" : whole))
    .replace(/(\*\*|__|~~) *([^]+?) *\1/g, (whole, mark: string, inner: string) =>
      source.includes(mark) && !source.includes(` ${mark} `) ? mark + inner + mark : whole,
    );
}

// An apology, in the languages that models most often answer in.
const APOLOGY =
  /sorry|apolog|as an ai|i can(?:not|['’]t)|unable|unfortunat|tut mir leid|entschuldig|leider nicht helfen|désolé|lo siento|desculp|dispiace|извин|申し訳|すみません|抱歉|对不起|죄송|آسف/i;
// What a model puts around its answer, each beside the sign that a source with such a part would have.
const ASIDES: [aside: RegExp, sign: RegExp][] = [
  [/^\S+[:：]\s|^[^:：]{0,60}(?:translat|[üu]bersetz|tradu|перевод|翻[訳译譯]|번역|ترجم)[^:：]{0,40}[:：]/i, /[:：–—]/],
  [/^\S+(?: \S+)?[!！]\s*\S/, /[!！]/],
  [/[.!?。]\s*[(（][^()]{15,}[)）]\s*$/, /[(（]/],
];

const hasChatter = (source: string, answer: string) =>
  (APOLOGY.test(answer) && !APOLOGY.test(source)) ||
  ASIDES.some(([aside, sign]) => aside.test(answer) && !sign.test(source));

// The Unicode scripts of the ISO codes that stand for several, or that regular expressions spell otherwise.
const SCRIPTS: Record<string, string[]> = {
  Jpan: ["Hani", "Hira", "Kana"],
  Kore: ["Hang", "Hani"],
  Hans: ["Hani"],
  Hant: ["Hani"],
};

function toScriptPattern(locale: string): RegExp {
  const script = new Intl.Locale(locale).maximize().script ?? "";
  const pattern = (SCRIPTS[script] ?? [script]).map((name) => `\\p{sc=${name}}`).join("|");
  // A locale with no known script may be written in any.
  return unlessFailed(() => new RegExp(pattern, "u")) ?? /\p{L}/u;
}

// Small numbers are often written as words.
const MOST_SPELLED_OUT = 12;

// Numbers that languages count in other steps, as in `1.5 million` and `150万`.
const SCALED = /\d\s*(?:[万萬億亿千만억천]|ألف|آلاف|مليون|thousand|mi[lo]|billion|тыс|млн)/i;
// `7:30 PM`, `the 1990s` and `the 19th`, which other languages write with other digits or none.
const LOCAL_NUMBER = /\d+(?::\d+)?\s*(?:[ap]\.?m|Uhr|h)\b|\d+(?:s|th)\b/i;
const NEGATIVE = /(?<![\p{L}\d)-])[-−]\d/u;
const MINUS = /[-−–－]\s?\d|\d-|minus|moins|meno|минус|unter null|零下|氷点下|[負负]|マイナス|영하|سالب|تحت الصفر/i;

function hasOtherNumbers(source: string, answer: string): boolean {
  if (NEGATIVE.test(source) && !MINUS.test(answer)) return true;
  if (SCALED.test(source) || SCALED.test(answer)) return false;
  const [all, given] = [findNumbers(source), findNumbers(answer)];
  const wanted = findNumbers(source.replace(new RegExp(LOCAL_NUMBER, "gi"), " "));
  const hasNew = wanted.length === all.length && given.some((number) => !all.includes(number));
  return wanted.some((number) => !given.includes(number) && (hasNew || Number(number) > MOST_SPELLED_OUT));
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

/** How many links it has, and whether it has bold or struck text, with each mark closed. One stretch may become two. */
function describeMarks(text: string): string {
  const countOf = (mark: RegExp) => text.match(mark)?.length ?? 0;
  const stretches = [/\*\*|__/g, /~~/g].map(countOf).map((total) => [total > 0, total % 2]);
  return String([countOf(/\][([]/g), stretches]);
}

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
  if (hasChatter(source.trim(), text.trim())) return "It has a remark or an apology that its source has not.";
  // A short label may be an abbreviation, such as `FAQ`.
  const isLabel = countWords(source) <= MOST_WORDS_OF_A_NAME && !/\p{Ll}/u.test(text);
  if (!mayStay && !isLabel && !toScriptPattern(to).test(text)) return `It is not in the script of ${to}.`;
  if (hasOtherNumbers(source, text)) return "Its numbers are not those of its source.";
  if (describeMarks(text) !== describeMarks(source))
    return "Its links, bold or struck text are not marked as in its source.";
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
