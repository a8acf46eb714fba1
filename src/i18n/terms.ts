/** Text to the terms that are indexed and searched for. The same rules serve posts, queries and highlights. */

const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ーｰ\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;
// One letter of a script without spaces, or one word of any other. `C#` and `C++` are words of their own.
const PIECE = new RegExp(
  String.raw`[a-zA-Z\d]+(?![^\0-\x7f]|[a-zA-Z\d+#])|([${UNSPACED}][\p{M}ﾞﾟ]*)|(?:(?![${UNSPACED}])[\p{L}\p{M}\p{N}])+(?:(?:\+\+|#)(?![\p{L}\p{N}]))?`,
  "gu",
);
// Accents, Hebrew points, and Arabic vowel marks and stretching. Other scripts' marks tell words apart, and stay.
const OPTIONAL_MARKS = /[\u0300-\u036f]|[\u0591-\u05c7]|[\u064b-\u065f]|\u0640|\u0670|[\u06d6-\u06ed]/g;
const PLAIN_LETTERS: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  ł: "l",
  đ: "d",
  ı: "i",
  ς: "σ",
  ٱ: "ا",
  ى: "ي",
  ی: "ي",
  ک: "ك",
  ة: "ه",
};
const VARIANT_LETTER = new RegExp(`[${Object.keys(PLAIN_LETTERS).join("")}]`, "g");
const ARABIC_ARTICLE = /^(?:[وف]?[بك]?ال|[وف]?لل)(?=...)/;
const MOST_TERM_LENGTH = 40;
const MOST_REMEMBERED = 100_000;

const folded = new Map<string, string>();

/** `Forêt` → `foret`, `ＡＢＣ` → `abc`, `カ` → `か`, `الْكِتَاب` → `كتاب`, `٣` → `3` */
function fold(piece: string): string {
  let term = folded.get(piece);
  if (term !== undefined) return term;
  term = piece
    .normalize("NFKD")
    .toLowerCase()
    .replace(OPTIONAL_MARKS, "")
    .normalize("NFC")
    .replace(VARIANT_LETTER, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .replace(/[ァ-ヶ]/g, (kana) => String.fromCharCode(kana.charCodeAt(0) - 0x60))
    .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(ARABIC_ARTICLE, "")
    .slice(0, MOST_TERM_LENGTH);
  if (folded.size === MOST_REMEMBERED) folded.clear();
  folded.set(piece, term);
  return term;
}

/** `isTail` marks the last letter of a longer unspaced run: the index needs it, and a query does not. */
type Visitor = (term: string, start: number, end: number, isTail: boolean) => void;

/**
 * A script without spaces gives every pair of neighbouring letters, so that `飛行機` is found within `紙飛行機`.
 * A dictionary would cut the two differently, and differently again in each browser.
 */
export function forEachTerm(text: string, visit: Visitor): void {
  let letter = "";
  let [letterStart, letterEnd, runLength] = [0, -1, 0];
  const endRun = () => {
    if (runLength > 0) visit(letter, letterStart, letterEnd, runLength > 1);
    runLength = 0;
  };
  for (const match of text.matchAll(PIECE)) {
    const [term, start] = [fold(match[0]), match.index];
    const end = start + match[0].length;
    if (!match[1] || start !== letterEnd) endRun();
    if (match[1]) {
      if (runLength++ > 0) visit(letter + term, letterStart, end, false);
      [letter, letterStart, letterEnd] = [term, start, end];
    } else if (term) visit(term, start, end, false);
  }
  endRun();
}

/** Each word with its terms: one, or for a run of unspaced letters, every pair in it. */
export function queryToWords(query: string): string[][] {
  const words: string[][] = [];
  let lastEnd = 0;
  forEachTerm(query, (term, start, end, isTail) => {
    if (isTail) return;
    if (start < lastEnd) words.at(-1)?.push(term);
    else words.push([term]);
    lastEnd = end;
  });
  return words;
}

export const queryToTerms = (query: string): string[] => [...new Set(queryToWords(query).flat())];
