/** What a site has done with the theme. */
import { resolve } from "node:path";
import { isFile, textOrEmpty } from "../../files/files.js";
import type { Problem } from "../../problems/problems.js";
import { readRouteFiles } from "./app-files.js";
import { configProblem } from "./config-problem.js";
import type { Project } from "./project.js";

/** The parts that a site can replace, by the names of their files, each with the name of its component. */
export const PARTS = new Map([
  ["header", "Header"],
  ["footer", "Footer"],
  ["hero", "Hero"],
  ["post-footer", "PostFooter"],
]);

/** A site may show one of the theme's pages among its own, and then needs no `theme` in its config. */
export function usesTheme({ root, options }: Project): boolean {
  if (options.theme) return true;
  return Boolean(readRouteFiles(root)?.some(({ file }) => textOrEmpty(file).includes("qwik-collections/theme")));
}

/** The first of these files that the site's theme folder has. */
export function findOwnFile({ root, options: { theme } }: Project, ...names: string[]): string | undefined {
  return theme && names.map((name) => resolve(root, theme.dir, name)).find(isFile);
}

export const findOwnPart = (project: Project, part: string): string | undefined =>
  findOwnFile(project, `${part}.tsx`, `${part}.jsx`);

export function checkThemeFiles({ root, options, configFile }: Project): Problem[] {
  const logo = options.theme?.logo;
  if (!logo || isFile(resolve(root, logo))) return [];
  return [
    configProblem(configFile, "theme.logo", `There is no file ${logo}.`, "Give its path from the project's root."),
  ];
}
