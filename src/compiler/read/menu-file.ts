/** Reads `_menu.yaml`. A site may have such a file for its own ends, so one that is no menu is passed over with a warning. */
import { basename, join } from "node:path";
import * as v from "valibot";
import type { MenuEntry } from "../../content/model.js";
import { readText } from "../../files/decode.js";
import { isFile } from "../../files/files.js";
import { parseYaml } from "../../frontmatter/parse-yaml.js";
import { toFields, type ParsedFields } from "../../frontmatter/parsed-fields.js";
import { Refusal, refusalToFinding, toWarning, type Problem } from "../../problems/problems.js";
import { locale } from "../project/config-schema.js";

export interface MenuFile extends Pick<ParsedFields, "locate"> {
  file: string;
  entries: MenuEntry[];
}

const FORMS =
  "Write each entry as a slug, { label, slug }, { label, link } or { label, items }, with numbers in quotes.";
const keyFault = ({ expected, received }: v.StrictObjectIssue) =>
  expected === "never" ? `The key ${received} does not belong here` : `Expected ${expected}, but found ${received}`;

const text = v.pipe(v.string("Expected text"), v.nonEmpty("Expected text"));
const labels = v.pipe(v.record(locale, text, "Expected text"), v.minEntries(1, "Expected text"));
const label = v.lazy((given) => (typeof given === "string" ? text : labels));
const link = v.pipe(text, v.regex(/^(?:https?:\/\/|mailto:)\S+$/i, "Expected a full http, https or mailto URL"));
const items: v.GenericSchema<unknown, MenuEntry[]> = v.array(v.lazy(entrySchemaFor), "Expected a list of entries");

function entrySchemaFor(given: unknown): v.GenericSchema<unknown, MenuEntry> {
  if (typeof given !== "object" || !given)
    return v.pipe(
      text,
      v.transform((slug) => ({ slug })),
    );
  if ("slug" in given)
    return v.strictObject({ label: v.optional(label), slug: text, items: v.optional(items) }, keyFault);
  return "link" in given ? v.strictObject({ label, link }, keyFault) : v.strictObject({ label, items }, keyFault);
}

export function unusedMenu(file: string, reason: string, fix: string): Problem {
  return toWarning("invalid-menu", `This file is not used as the menu. ${reason}`, fix, { file });
}

/** `hidden` holds the files below `dir` whose names start with `_`. */
export function readMenuFile(dir: string, hidden: string[], problems: Problem[]): MenuFile | undefined {
  const file = join(dir, "_menu.yaml");
  for (const other of hidden.filter((path) => path !== file && /^_menu\.ya?ml$/i.test(basename(path))))
    problems.push(unusedMenu(other, "One file serves every locale and folder.", `Write the menu in ${file}.`));
  if (!isFile(file)) return undefined;
  try {
    const { values, locate } = parseYaml(readText(file), (list) => toFields({ list }));
    const result = v.safeParse(items, values.list);
    if (result.success) return { file, entries: result.output, locate };
    const [{ message, path = [] }] = result.issues;
    throw new Refusal("invalid-menu", `${message}.`, FORMS, locate(path.map(({ key }) => key as string)));
  } catch (error) {
    const { message, fix, line, column } = refusalToFinding(error);
    problems.push({ ...unusedMenu(file, message, fix), line, column });
    return undefined;
  }
}
