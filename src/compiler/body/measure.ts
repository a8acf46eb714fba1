const WORDS_PER_MINUTE = 230;
const IDEOGRAPHS_PER_MINUTE = 450;
const UNSPACED_LETTERS_PER_MINUTE = 1000;

const IDEOGRAPHS = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー]+/gu;
const UNSPACED_LETTERS = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\p{sc=Tibetan}]+/gu;

/** Counts letters where a script has no spaces. Reading speeds for those are known by the letter, not by the word. */
export function textToMinutes(text: string): number {
  let minutes = 0;
  const countAndRemove = (perMinute: number) => (run: string) => {
    minutes += run.length / perMinute;
    return " ";
  };
  const spaced = text
    .replace(IDEOGRAPHS, countAndRemove(IDEOGRAPHS_PER_MINUTE))
    .replace(UNSPACED_LETTERS, countAndRemove(UNSPACED_LETTERS_PER_MINUTE));
  minutes += (spaced.match(/[\p{L}\p{N}]\S*/gu)?.length ?? 0) / WORDS_PER_MINUTE;
  return Math.max(1, Math.round(minutes));
}
