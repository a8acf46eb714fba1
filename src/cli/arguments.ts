import { parseArgs, type ArgsDef } from "citty";
import { folderToLocale } from "../i18n/locale-folder.js";
import { suggest } from "../problems/problems.js";
import { UsageError } from "./terminal.js";

/** citty passes over what it does not know, so a mistyped or repeated `--fail-on` would turn a CI check off. */
export function refuseBadArguments(command: string, definitions: ArgsDef, rawArgs: string[]): void {
  const seeHelp = `See \`qwik-collections ${command} --help\`.`;
  const options = Object.entries(definitions).filter(([, { type }]) => type !== "positional");
  const known = options.flatMap(([name, option]) => [
    `--${name}`,
    ...(option.default === true ? [`--no-${name}`] : []),
  ]);
  const beforeDashes = rawArgs.includes("--") ? rawArgs.slice(0, rawArgs.indexOf("--")) : rawArgs;
  const given = beforeDashes.filter((arg) => arg.startsWith("-")).map((arg) => arg.replace(/=.*/s, ""));
  for (const [at, flag] of given.entries()) {
    if (!known.includes(flag))
      throw new UsageError(`${command} has no option ${flag}. ${suggest(flag, known)}${seeHelp}`);
    if (given.indexOf(flag) < at) throw new UsageError(`${flag} is given twice. ${seeHelp}`);
  }

  const positionals = Object.entries(definitions).filter(([, { type }]) => type === "positional");
  const parsed = parseArgs(rawArgs, Object.fromEntries(options));
  for (const [name, { type }] of options) {
    const value = String(parsed[name]);
    const lacksValue = value === "" || value.startsWith("--");
    if (type === "string" && lacksValue) throw new UsageError(`--${name} needs a value. ${seeHelp}`);
  }
  const missing = positionals.slice(parsed._.length).find(([, { required }]) => required !== false);
  if (missing) throw new UsageError(`${command} needs a ${missing[0]}. ${seeHelp}`);
  const extra = parsed._[positionals.length];
  if (extra !== undefined)
    throw new UsageError(`${command} did not expect "${extra}". Put text that has spaces in quotes.`);
}

export function argumentToLocale(argument: string): string {
  const locale = folderToLocale(argument);
  if (locale) return locale;
  // `jp` and `cn` are countries, whose main language is what was meant.
  const spoken = /^[a-z]{2}$/i.test(argument) && new Intl.Locale(`und-${argument}`).maximize().language;
  const hint =
    spoken && spoken !== "en" && spoken !== "und" ? `Did you mean "${spoken}"?` : "Write one such as en or pt-BR.";
  throw new UsageError(`"${argument}" is no language tag. ${hint}`);
}
