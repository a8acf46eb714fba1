/** Text to the terms that are indexed and searched for. The same rules serve posts, queries and highlights. */

const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ーｰ\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;
// Soft hyphens, zero-width spaces and joiners, which a reader does not see and would not type.
const INVISIBLE = String.raw`\u00ad\u200b-\u200d\u2060`;
// Ukrainian's and Uzbek's apostrophes are letters to Unicode. They part words here, as the plain one typed for them does.
const APOSTROPHES = String.raw`\u02b9\u02bb\u02bc`;
const WORD_LETTER = String.raw`(?![${UNSPACED}${APOSTROPHES}])[\p{L}\p{M}\p{N}]`;
// A whole word of plain ASCII, such as `kite`. `WORD` would match it too, but with more work for each letter.
const ASCII_WORD = String.raw`[a-zA-Z\d]+(?![^\0-\x7f]|[a-zA-Z\d+#])`;
// One letter of a script without spaces, with its marks, such as `凧` or `ที่`.
const UNSPACED_LETTER = String.raw`[${UNSPACED}][\p{M}ﾞﾟ${INVISIBLE}]*`;
// One word of any other script, such as `forêt`. `C#` and `C++` are words of their own.
const WORD = String.raw`(?:${WORD_LETTER})(?:[${INVISIBLE}]*${WORD_LETTER})*(?:(?:\+\+|#)(?![\p{L}\p{N}]))?`;
// The only group captures an unspaced letter.
const PIECE = new RegExp(`${ASCII_WORD}|(${UNSPACED_LETTER})|${WORD}`, "gu");
const UNSPACED_START = new RegExp(`^[${UNSPACED}]`, "u");
const INVISIBLES = new RegExp(`[${INVISIBLE}]`, "g");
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
// "The", with any "and", "so", "by", "like" or "for" joined to it, before three letters or more: `وال` in `والكتاب`.
const ARABIC_ARTICLE = /^(?:[وف]?[بك]?ال|[وف]?لل)(?=...)/;
const FIRST_HEBREW_LETTER = "א";
const HEBREW_LETTER = /^[א-ת]/;
// "The" or "and the", before three letters or more: `וה` in `והספר`.
const HEBREW_ARTICLE = /^ו?ה+(?=...)/;
// Hebrew joins "and", "that", "in", "to", "like" and "from" to the next word. A word may also just begin with those letters.
const HEBREW_PARTICLES = /^(?:ו?ש?[בלכמ]|ו?ש|ו)(?=...)/;
const MOST_TERM_LENGTH = 40;
const MOST_REMEMBERED = 100_000;

const katakanaToHiragana = (kana: string) => String.fromCharCode(kana.charCodeAt(0) - 0x60);
/** The Arabic and the Persian digits each start at a multiple of 16 in Unicode. */
const toAsciiDigit = (digit: string) => String(digit.charCodeAt(0) % 16);

const folded = new Map<string, string>();

/** `Forêt` → `foret`, `ＡＢＣ` → `abc`, `カ` → `か`, `الْكِتَاب` → `كتاب`, `٣` → `3` */
export function fold(piece: string): string {
  let term = folded.get(piece);
  if (term !== undefined) return term;
  term = piece
    .normalize("NFKD")
    .toLowerCase()
    .replace(INVISIBLES, "")
    .replace(OPTIONAL_MARKS, "")
    .normalize("NFC")
    .replace(VARIANT_LETTER, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .replace(/[ァ-ヶ]/g, katakanaToHiragana)
    .replace(/[٠-٩۰-۹]/g, toAsciiDigit)
    .replace(ARABIC_ARTICLE, "")
    .replace(HEBREW_ARTICLE, "")
    .slice(0, MOST_TERM_LENGTH);
  if (folded.size === MOST_REMEMBERED) folded.clear();
  folded.set(piece, term);
  return term;
}

/** Other terms by which a word is found: the halves of a Persian compound, and a Hebrew word less its particles. */
function otherTermsOf(piece: string, term: string): string[] {
  if (piece.includes("\u200c")) return piece.split("\u200c").map(fold).filter(Boolean);
  if (!HEBREW_LETTER.test(term)) return [];
  const withArticle = piece.normalize("NFKD").replace(OPTIONAL_MARKS, "");
  const withoutParticles = fold(term.replace(HEBREW_PARTICLES, ""));
  return [withArticle, withoutParticles].filter((other) => other !== term);
}

/** `isExtra` marks a term that the index needs and a query does not, such as the last letter of an unspaced run. */
type Visitor = (term: string, start: number, end: number, isExtra: boolean) => void;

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
    const isLetter = match[1] !== undefined;
    if (!isLetter || start !== letterEnd) endRun();
    if (isLetter) {
      if (runLength > 0) visit(letter + term, letterStart, end, false);
      runLength++;
      [letter, letterStart, letterEnd] = [term, start, end];
    } else if (term) {
      visit(term, start, end, false);
      // This comparison cheaply skips Latin, Greek and Cyrillic words, which sort before Hebrew and Persian ones.
      if (term >= FIRST_HEBREW_LETTER) for (const other of otherTermsOf(match[0], term)) visit(other, start, end, true);
    }
  }
  endRun();
}

export const isUnspaced = (text: string): boolean => UNSPACED_START.test(text);

/** The different terms that a query must match: one for each word, or for a run of unspaced letters, every pair in it. */
export function queryToTerms(query: string): string[] {
  const terms = new Set<string>();
  forEachTerm(query, (term, _start, _end, isExtra) => isExtra || terms.add(term));
  return [...terms];
}
