/** Cuts and measures text in any language. */
let segmenter: Intl.Segmenter | undefined;

const NEEDS_DICTIONARY = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}ー]/u;

// A run of letters and digits, a run of spaces, or any one other character: `Hi, you` → `Hi`, `,`, ` `, `you`.
const WORD_SPACE_OR_SIGN = /[\p{L}\p{M}\p{N}]+|\s+|[^]/gu;

/** Words, spaces and signs, which join to give the text again. Scripts without spaces are cut by dictionary. */
export function splitIntoWords(text: string): string[] {
  const pieces = text.match(WORD_SPACE_OR_SIGN) ?? [];
  if (!NEEDS_DICTIONARY.test(text)) return pieces;
  const cutter = (segmenter ??= new Intl.Segmenter("und", { granularity: "word" }));
  return pieces.flatMap((piece) =>
    NEEDS_DICTIONARY.test(piece) ? Array.from(cutter.segment(piece), (it) => it.segment) : piece,
  );
}

const WORD = new RegExp(
  [
    String.raw`[\u3040-\u30ff\u3400-\u9fff]{1,2}`, // Two letters of Chinese or Japanese count as one word.
    String.raw`[\u0e00-\u0eff]{1,5}`, // So do five of Thai or Lao.
    // Any other word, such as `don't`, starts with no ASCII sign and runs up to a space, or to Chinese or Japanese.
    String.raw`[^\s\0-/:-@[-\x60{-~\u3000-\u30ff\u3400-\u9fff][^\s\u3000-\u30ff\u3400-\u9fff]*`,
  ].join("|"),
  "g",
);

export const countWords = (text: string): number => text.match(WORD)?.length ?? 0;

export const MOST_WORDS_OF_A_NAME = 3;

/** Whether it may be a name, such as a product's, which is often the same in every language: `Qwik City`, but not `Never fly`. */
export function isName(text: string): boolean {
  const isOrdinary = (word: string) => /^[*_("“[]*\p{Ll}+\p{P}*$/u.test(word);
  // A row of a table, or a list between slashes, may be nothing but names.
  return text.split(/[|/]/).every((part) => {
    const words = part.split(/\s+/).filter((word) => /\p{L}/u.test(word));
    return countWords(part) <= MOST_WORDS_OF_A_NAME && (words.length === 1 || !words.some(isOrdinary));
  });
}

const DENSE_LETTER = /[\u3040-\u30ff\u3400-\u9fff\uac00-\ud7a3]/g;
const IDEOGRAPH = /[\u3400-\u9fff]/g;

/** About how long the text would be in Latin letters, so that lengths in two scripts can be compared. */
export const weigh = (text: string): number =>
  text.length + (text.match(DENSE_LETTER)?.length ?? 0) + (text.match(IDEOGRAPH)?.length ?? 0);

// A digit's value is its distance from its script's zero, and in Unicode those ten always follow each other.
function digitToValue(digit: string): number {
  const code = digit.codePointAt(0) ?? 0;
  let distance = 0;
  while (/\p{Nd}/u.test(String.fromCodePoint(code - distance - 1))) distance++;
  return distance % 10;
}

// A sign between groups of thousands, as in `1,500`, `1.500` or `1 500`.
const THOUSANDS_SIGN = /(?<=\d)[,.'’٬\s](?=\d{3}(?!\d))/g;

/** Each run of digits, however its language writes it: `1,500 m in ٢.٥ h` → `1500`, `2`, `5`. */
export function findNumbers(text: string): string[] {
  const inAscii = text.replace(/[^\P{Nd}\d]/gu, (digit) => String(digitToValue(digit)));
  return (inAscii.replace(THOUSANDS_SIGN, "").match(/\d+/g) ?? []).map((digits) => digits.replace(/^0+(?=\d)/, ""));
}
