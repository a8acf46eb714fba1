/** Options that name locales, held against the locales that the content has. */
import type { LocaleInfo, Site } from "../../content/model.js";
import { fallbackChain, localeToLineage, localeToName } from "../../i18n/locales.js";
import { suggest, type Problem } from "../../problems/problems.js";
import { configProblem } from "../project/config-problem.js";
import type { Options } from "../project/config-schema.js";
import type { Project } from "../project/project.js";
import type { Sources } from "../read/sources.js";

/** The locale's own text, its parent language's, a fallback's, or the default locale's. */
function findText({ options }: Project, site: Site, text: Options["title"], locale: string): string | undefined {
  if (typeof text === "string") return text;
  const order = [...localeToLineage(locale), ...fallbackChain(options.fallbacks, locale), site.defaultLocale];
  return order.map((tag) => text[tag]).find(Boolean);
}

export const pickForLocale = (project: Project, site: Site, text: Options["title"], locale: string): string =>
  findText(project, site, text, locale) ?? Object.values(text)[0] ?? "";

export function toLocaleInfo(project: Project, site: Site, locale: string): LocaleInfo {
  const { options } = project;
  return {
    name: localeToName(locale),
    title: pickForLocale(project, site, options.title, locale),
    description: pickForLocale(project, site, options.description, locale),
    fallbacks: fallbackChain(options.fallbacks, locale),
    terms: {},
  };
}

export function checkLocaleOptions(project: Project, site: Site, { locales: found }: Sources): Problem[] {
  const problems: Problem[] = [];
  const warn = (field: string, message: string, fix: string) =>
    problems.push({ ...configProblem(project.configFile, field, message, fix), severity: "warning" });
  for (const option of ["title", "description"] as const) {
    const text = project.options[option];
    const lacking = found.filter((locale) => findText(project, site, text, locale) === undefined);
    const [used] = Object.keys(text);
    if (lacking.length > 0 && used)
      warn(
        option,
        `The site has no ${option} in ${lacking.join(", ")}, so the one in ${used} is used.`,
        `Add one, as in { "${lacking[0]}": "…" }.`,
      );
  }
  const { defaultLocale, fallbacks } = project.options;
  if (defaultLocale && found.length > 0 && !found.includes(defaultLocale) && !fallbacks[defaultLocale])
    warn(
      "defaultLocale",
      `The default locale is ${defaultLocale}, and the content has only ${found.join(", ")}.`,
      `${suggest(defaultLocale, found)}Correct it, or add a folder for it.`,
    );
  return problems;
}
