import { argumentToLocale } from "../arguments.js";
import { ask, isSomeoneThere, UsageError } from "../terminal.js";

export interface Answers {
  /** Absent for the starter's own. */
  title?: string;
  /** The default locale first. */
  locales: string[];
}

const DEFAULT_LOCALES = "en, pt-BR";

function textToLocales(text: string): string[] {
  const words = text.split(/[\s,]+/).filter(Boolean);
  const locales = [...new Set(words.map(argumentToLocale))];
  if (locales.length === 0) throw new UsageError("Name at least one language, as in --locales de,fr.");
  return locales;
}

async function askOrStop(question: string): Promise<string> {
  const answer = await ask(question);
  if (answer === undefined) throw new UsageError("Stopped. Nothing was changed.");
  return answer;
}

async function askForLocales(): Promise<string[]> {
  const answer = await askOrStop(`Its languages, the main one first (${DEFAULT_LOCALES}): `);
  try {
    return textToLocales(answer || DEFAULT_LOCALES);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    console.log(error.message);
    return askForLocales();
  }
}

/** Asks for what the options left out, if there is someone at a terminal to ask. */
export async function askForRest(given: { title?: string; locales?: string }, mayAsk: boolean): Promise<Answers> {
  const locales = textToLocales(given.locales ?? DEFAULT_LOCALES);
  if (!mayAsk || !isSomeoneThere()) return { title: given.title, locales };
  const title = given.title ?? ((await askOrStop("The site's title (My blog): ")) || undefined);
  return { title, locales: given.locales === undefined ? await askForLocales() : locales };
}
