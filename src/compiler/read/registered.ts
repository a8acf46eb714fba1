/** The folders of components and images that content can use by name. */
import { join, resolve } from "node:path";
import { toComponentName } from "../../content/component-names.js";
import { errorOf, type Problem } from "../../problems/problems.js";
import { configProblem } from "../project/config-problem.js";
import type { Project } from "../project/project.js";
import { walk } from "./walk.js";

export const IMAGE_FILE = /\.(png|jpe?g|webp|avif|gif|svg|tiff?)$/i;
// `counter.tsx` or `counter.jsx`, but not `counter.test.tsx` or `counter.stories.tsx`.
const COMPONENT_FILE = /(?<!\.(?:test|spec|stories))\.[jt]sx$/;
const ELEMENTS_FOLDER = "elements/";

export interface RegisteredFile {
  /** Its path within the folder, without the extension. */
  name: string;
  file: string;
}

export interface Registered {
  /** By `toComponentName`. */
  components: Map<string, RegisteredFile>;
  /** Replaced HTML tags, each with its component's name. */
  elements: Map<string, string>;
  images: Map<string, RegisteredFile>;
}

function listFolder(
  project: Project,
  option: string,
  dir: string | undefined,
  pattern: RegExp,
  toKey: (name: string) => string,
  problems: Problem[],
) {
  const found = new Map<string, RegisteredFile>();
  if (!dir) return found;
  const root = resolve(project.root, dir);
  const folders = walk(root, problems);
  if (folders.size === 0)
    problems.push(
      configProblem(project.configFile, option, `There is no folder ${dir}.`, "Create it, or remove the option."),
    );
  for (const [folder, names] of folders) {
    for (const fileName of names.filter((name) => pattern.test(name))) {
      const stem = fileName.replace(pattern, "");
      // Qwik projects keep a component as `counter/counter.tsx` or `counter/index.tsx`.
      const standsForFolder =
        pattern === COMPONENT_FILE && folder && (stem === "index" || `/${folder}`.endsWith(`/${stem}`));
      const name = (standsForFolder ? folder : [folder, stem].filter(Boolean).join("/")).normalize("NFC");
      const file = join(root, folder, fileName);
      const twin = found.get(toKey(name));
      if (twin)
        problems.push({
          ...errorOf("duplicate-name"),
          file,
          message: `${twin.file} has the name "${name}" too.`,
          fix: "Rename one of them.",
        });
      found.set(toKey(name), { name, file });
    }
  }
  return found;
}

export function readRegistered(project: Project, problems: Problem[]): Registered {
  const { components: componentsDir, images } = project.options;
  const components = listFolder(project, "components", componentsDir, COMPONENT_FILE, toComponentName, problems);
  const elements = [...components.values()].filter(({ name }) => name.startsWith(ELEMENTS_FOLDER));
  return {
    components,
    elements: new Map(elements.map(({ name }) => [name.slice(ELEMENTS_FOLDER.length), name])),
    images: listFolder(project, "images.dir", images.dir, IMAGE_FILE, (name) => name, problems),
  };
}
