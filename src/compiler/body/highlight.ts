import {
  bundledLanguages,
  bundledThemes,
  createHighlighter,
  createJavaScriptRegexEngine,
  createOnigurumaEngine,
  guessEmbeddedLanguages,
  type BundledLanguage,
  type BundledTheme,
  type Highlighter,
  type ThemedToken,
} from "shiki";
import { INITIAL, type IToken } from "shiki/textmate";
import { escapeHtml } from "../../content/body.js";
import { getOrMake } from "../../content/get-or-make.js";
import { Refusal, suggest } from "../../problems/problems.js";
import { patternToRegExp } from "./grammar-patterns.js";
import { Palette } from "./palette.js";

export interface Themes {
  light: string;
  dark: string;
}

export interface Highlighted {
  /** HTML, one string for each line. */
  lines: string[];
  /** The colours of the block as a whole. */
  style: string;
}

// A longer line is minified code or data. It is left plain, since it can take minutes to colour.
const MOST_LINE_LENGTH = 2000;

// Grammars are written for Oniguruma, and JavaScript's own regular expressions colour some wrongly, such as C++ and
// Erlang. They are used only for these languages, where they give the same result and are twice as fast.
const JAVASCRIPT_FAMILY = /^(?:[cm]?[jt]s|[jt]sx|javascript|typescript)$/;

/** In the order of the bits of a token's `fontStyle`. */
const FONT_STYLES = [
  "font-style:italic",
  "font-weight:bold",
  "text-decoration:underline",
  "text-decoration:line-through",
];

const tools = new Map<string, Promise<{ highlighter: Highlighter; palette: Palette }>>();

function toolsFor({ light, dark }: Themes, language: string) {
  const unknown = [light, dark].find((name) => !Object.hasOwn(bundledThemes, name));
  if (unknown)
    throw new Refusal(
      "invalid-config",
      `Shiki has no theme "${unknown}".`,
      `${suggest(unknown, Object.keys(bundledThemes))}Correct markdown.themes in the config.`,
    );
  const needsOniguruma = Object.hasOwn(bundledLanguages, language) && !JAVASCRIPT_FAMILY.test(language);
  const createEngine = () =>
    needsOniguruma
      ? createOnigurumaEngine(import("shiki/wasm"))
      : createJavaScriptRegexEngine({ forgiving: true, regexConstructor: patternToRegExp });
  return getOrMake(tools, `${light} ${dark} ${needsOniguruma}`, async () => {
    const highlighter = await createHighlighter({ themes: [light, dark], langs: [], engine: createEngine() });
    return { highlighter, palette: new Palette([highlighter.getTheme(light), highlighter.getTheme(dark)]) };
  });
}

/** Neighbours of one colour share a span, and spaces take any colour, which keeps pages small. */
function tokensToHtml(line: string, tokens: IToken[], palette: Palette): string {
  let html = "";
  let open = "";
  for (const { startIndex, endIndex, scopes } of tokens) {
    const text = line.slice(startIndex, endIndex);
    const style = text.trim() ? palette.styleOf(scopes) : open;
    if (style !== open) html += (open && "</span>") + (style && `<span style="${style}">`);
    open = style;
    html += escapeHtml(text);
  }
  return html + (open && "</span>");
}

/** A terminal's output, whose escape codes are its colours. */
function ansiToLines(code: string, highlighter: Highlighter, { light, dark }: Themes): string[] {
  const tokenize = (theme: string) =>
    highlighter.codeToTokensBase(code, { lang: "ansi", theme: theme as BundledTheme });
  const darkLines = tokenize(dark);
  const tokenToHtml = (token: ThemedToken, inDark = token) => {
    const background = token.bgColor ? [`background:light-dark(${token.bgColor},${inDark.bgColor})`] : [];
    const fontStyles = FONT_STYLES.filter((_, bit) => (token.fontStyle ?? 0) & (1 << bit));
    const style = [`color:light-dark(${token.color},${inDark.color})`, ...background, ...fontStyles].join(";");
    return `<span style="${style}">${escapeHtml(token.content)}</span>`;
  };
  return tokenize(light).map((tokens, line) =>
    tokens.map((token, at) => tokenToHtml(token, darkLines[line]?.[at])).join(""),
  );
}

async function colour(code: string, language: string, themes: Themes): Promise<Highlighted> {
  const { highlighter, palette } = await toolsFor(themes, language);
  const style = palette.blockStyle;
  if (language === "ansi") return { lines: ansiToLines(code, highlighter, themes), style };
  if (!Object.hasOwn(bundledLanguages, language)) return { lines: code.split("\n").map(escapeHtml), style };
  // Code within Markdown is coloured only if its language is loaded, which must not depend on earlier posts.
  const embedded = guessEmbeddedLanguages(code, language).filter((name) => Object.hasOwn(bundledLanguages, name));
  const loaded = highlighter.getLoadedLanguages();
  const missing = [language, ...embedded].filter((name) => !loaded.includes(name));
  if (missing.length > 0) await highlighter.loadLanguage(...(missing as BundledLanguage[]));

  const grammar = highlighter.getLanguage(language);
  let state = INITIAL;
  const lines = code.split("\n").map((line) => {
    if (!line || line.length >= MOST_LINE_LENGTH) return escapeHtml(line);
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokensToHtml(line, tokens, palette);
  });
  return { lines, style };
}

const MOST_REMEMBERED = 300;
const recent = new Map<string, Promise<Highlighted>>();

/** Colours follow the page's `color-scheme` through `light-dark()`, so there is no script and no style sheet. */
export function highlight(code: string, language: string, themes: Themes): Promise<Highlighted> {
  if (recent.size >= MOST_REMEMBERED) recent.clear();
  return getOrMake(recent, `${themes.light} ${themes.dark} ${language}\n${code}`, () => colour(code, language, themes));
}

export const toColourer = (themes: Themes) => (code: string, language: string) => highlight(code, language, themes);
