import { readFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { defineCommand } from "citty";
import { loadProject } from "../../compiler/project/project.js";
import { findOwnPart, PARTS } from "../../compiler/project/theme.js";
import { writeAtomically } from "../../files/files.js";
import { suggest } from "../../problems/problems.js";
import { formatWritten } from "../init/format.js";
import { PACKAGE_ROOT } from "../own-package.js";
import { shownPath, UsageError } from "../terminal.js";

const NAMES = [...PARTS.keys()];

/** A part imports only what the package exports: from the entry points above the theme, and types from the theme's own files. */
const withPackageImports = (code: string) =>
  code
    .replace(/"\.\.\/\.\.(\/\w+)?\/index\.js"/g, '"qwik-collections$1"')
    .replace(/"\.\.\/[^"]+"/g, '"qwik-collections/theme"');

export default defineCommand({
  meta: { name: "eject", description: "Copy a part of the theme into the site, to change it there" },
  args: { part: { type: "positional", description: `One of ${NAMES.join(", ")}`, required: true } },
  async run({ args: { part } }) {
    if (!PARTS.has(part))
      throw new UsageError(`The theme has no part "${part}". ${suggest(part, NAMES)}Choose from: ${NAMES.join(", ")}.`);
    const project = await loadProject(process.cwd());
    const { root, options, configFile } = project;
    if (!options.theme)
      throw new UsageError(`Add \`theme: { dir: "src/theme" }\` to ${shownPath(configFile)}, and run eject again.`);
    const own = findOwnPart(project, part);
    if (own) throw new UsageError(`${shownPath(own)} replaces this part already. Move it away to get a new copy.`);

    const file = resolve(root, options.theme.dir, `${part}.tsx`);
    const source = readFileSync(join(PACKAGE_ROOT, "src/theme/parts", `${part}.tsx`), "utf8");
    writeAtomically(file, withPackageImports(source));
    await formatWritten(root, new Map([[relative(root, file), undefined]]));
    console.log(`Wrote ${shownPath(file)}, which the site now uses. Delete it to go back to the theme's own.`);
  },
});
