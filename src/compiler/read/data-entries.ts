import { join } from "node:path";
import type { DataEntry } from "../../content/model.js";
import type { FieldPath } from "../../content/references.js";
import { readText } from "../../files/decode.js";
import { parseJson, parseYaml } from "../../frontmatter/parse-yaml.js";
import type { ParsedFields } from "../../frontmatter/parsed-fields.js";
import { folderToLocale } from "../../i18n/locale-folder.js";
import { toError, unlessRefused, type Position, type Problem, type Report } from "../../problems/problems.js";
import type { Collection } from "../project/project.js";
import { POST_FILE, unpublishedPost } from "./discover.js";
import { validate } from "./validate.js";
import { walk } from "./walk.js";

const DATA_FILE = /^(.*)\.(ya?ml|json)$/i;

const keyOf = (locale: string | undefined, id: string) => `${locale}/${id}`;

export interface SourceEntry extends DataEntry {
  file: string;
  locate(path: FieldPath): Position;
}

/** `<id>.yaml` serves every locale. `<locale>/<id>.yaml` serves one, and need hold only the keys that differ. */
export function readEntries(collection: Collection, problems: Problem[]): SourceEntry[] {
  const files = new Map<string, { id: string; locale?: string; file: string; parsed: ParsedFields }>();
  for (const [folder, names] of walk(collection.dir, problems)) {
    const [top = "", ...below] = folder.split("/");
    const locale = folderToLocale(top);
    for (const name of names) {
      const file = join(collection.dir, folder, name);
      if (folder && POST_FILE.test(name)) {
        const fix = `Give the collection a route, as in route: "/[locale]/${collection.name}/[...slug]".`;
        problems.push(unpublishedPost(file, `"${collection.name}" has no route, so it holds data`, fix));
      }
      const stem = DATA_FILE.exec(name)?.[1];
      if (!stem) continue;
      const foldersBelowLocale = locale ? below : [folder];
      const id = [...foldersBelowLocale, stem].filter(Boolean).join("/").normalize("NFC");
      const report: Report = (finding) => problems.push({ ...finding, file });
      const twin = files.get(keyOf(locale, id));
      if (twin) {
        const message = `${twin.file} has the id "${id}" too.`;
        problems.push(toError("duplicate-name", message, "Rename or remove one of them.", { file }));
      }
      const parse = /\.json$/i.test(name) ? parseJson : parseYaml;
      const parsed = unlessRefused(() => parse(readText(file)), report);
      if (parsed) files.set(keyOf(locale, id), { id, locale, file, parsed });
    }
  }
  return Array.from(files.values(), ({ id, locale, file, parsed }) => {
    const forEveryLocale = files.get(keyOf(undefined, id))?.parsed.values;
    const given = Object.entries({ ...forEveryLocale, ...parsed.values }).filter(([, value]) => value !== null);
    const { output, findings } = validate(collection, Object.fromEntries(given), parsed.locate);
    problems.push(...findings.map((finding) => collection.schemaFault ?? { ...finding, file }));
    return { id, locale, file, data: output, locate: parsed.locate };
  }).sort((a, b) => (a.id < b.id ? -1 : Number(a.id > b.id)));
}
