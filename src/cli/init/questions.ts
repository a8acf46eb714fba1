import { createInterface } from "node:readline/promises";
import { argumentToLocale } from "../arguments.js";
import { UsageError } from "../terminal.js";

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

/** Asks for what the options left out, if there is someone at a terminal to ask. */
export async function askForRest(given: { title?: string; locales?: string }, mayAsk: boolean): Promise<Answers> {
  let { title } = given;
  let locales = given.locales === undefined ? undefined : textToLocales(given.locales);
  if (mayAsk && process.stdin.isTTY && process.stdout.isTTY && !(title && locales)) {
    const terminal = createInterface({ input: process.stdin, output: process.stdout });
    try {
      title ??= (await terminal.question("The site's title (My blog): ")).trim() || undefined;
      while (!locales) {
        const answer = await terminal.question(`Its languages, the main one first (${DEFAULT_LOCALES}): `);
        try {
          locales = textToLocales(answer.trim() || DEFAULT_LOCALES);
        } catch (error) {
          if (!(error instanceof UsageError)) throw error;
          console.log(error.message);
        }
      }
    } catch (error) {
      // Ctrl+C and Ctrl+D reject the question.
      throw error instanceof Error && error.name === "AbortError"
        ? new UsageError("Stopped. Nothing was changed.")
        : error;
    } finally {
      terminal.close();
    }
  }
  return { title, locales: locales ?? textToLocales(DEFAULT_LOCALES) };
}
