/** The folders of components and images that content can use by name. */
import { join, resolve } from "node:path";
import { toComponentName } from "../../content/component-names.js";
import { suggest, toError, type Complaint, type Problem } from "../../problems/problems.js";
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

/** What sets components and images apart. `option` names their folder in the config. */
const KINDS = {
  component: { option: "components", pattern: COMPONENT_FILE, toKey: toComponentName, code: "unknown-component" },
  image: { option: "images.dir", pattern: IMAGE_FILE, toKey: (name: string) => name, code: "missing-image" },
} as const;

type Kind = keyof typeof KINDS;

function listFolder(project: Project, kind: Kind, dir: string | undefined, problems: Problem[]) {
  const { option, pattern, toKey } = KINDS[kind];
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
      const standsForFolder = kind === "component" && folder && (stem === "index" || `/${folder}`.endsWith(`/${stem}`));
      const name = (standsForFolder ? folder : [folder, stem].filter(Boolean).join("/")).normalize("NFC");
      const file = join(root, folder, fileName);
      const twin = found.get(toKey(name));
      if (twin) {
        const message = `${twin.file} has the name "${name}" too.`;
        problems.push(toError("duplicate-name", message, "Rename one of them.", { file }));
      }
      found.set(toKey(name), { name, file });
    }
  }
  return found;
}

export function readRegistered(project: Project, problems: Problem[]): Registered {
  const components = listFolder(project, "component", project.options.components, problems);
  const elements = [...components.values()].filter(({ name }) => name.startsWith(ELEMENTS_FOLDER));
  return {
    components,
    elements: new Map(elements.map(({ name }) => [name.slice(ELEMENTS_FOLDER.length), name])),
    images: listFolder(project, "image", project.options.images.dir, problems),
  };
}

/** `LikeButton` → `like-button` */
const tagToFileName = (tag: string) => tag.replace(/(?<=[a-z])(?=[A-Z])/g, "-").toLowerCase();

export function checkRegisteredName(registered: Registered, kind: Kind, name: string): Complaint | undefined {
  const { option, toKey, code } = KINDS[kind];
  const files = registered[`${kind}s`];
  if (files.has(toKey(name))) return undefined;
  const names = Array.from(files.values(), (file) => file.name);
  const near = suggest(kind === "image" ? name : tagToFileName(name), names);
  const fix = `${near}Names are those of the files in the folder that the config gives as \`${option}\`.`;
  return { code, message: `No ${kind} is registered as "${name}".`, fix };
}
