/** The interface strings that a locale still needs. */
import { join } from "node:path";
import type { Compiler } from "../../compiler/compiler.js";
import { findMissingStrings, messagesInLanguage, SOURCE_MESSAGES_FILE } from "../../compiler/read/messages.js";
import { readText } from "../../files/decode.js";
import { isFile, writeAtomically } from "../../files/files.js";
import { count } from "../../files/report.js";
import { writeText } from "../../translation/files.js";
import { fillTemplate, textToTemplate } from "../../translation/placeholders.js";
import { forUnit, toUnitId, UnitRefusal, type Unit } from "../../translation/unit.js";
import { findMessageFileName } from "../authoring/create-post.js";
import { withMessages } from "../json-file.js";
import { fromRoot, shownPath } from "../terminal.js";
import { describeEdit } from "./report.js";
import type { Task } from "./tasks.js";

export const MESSAGES_OWNER = "interface strings";

// Matches `{$count}` or `{1}`.
const MESSAGE_PLACEHOLDER = /\{\$[^}]*\}|\{\d+\}/g;

function check(unit: Unit, answer: string): string {
  const fix = "Write only those of the source, such as {1}.";
  if (answer.includes("{$")) throw new UnitRefusal(unit, "It has a placeholder that the source has not.", fix);
  return forUnit(unit, () => fillTemplate(unit.template, answer, "md"));
}

export function findMessagesTask({ sources: { messages }, project }: Compiler, locale: string): Task | undefined {
  if (!messages.source) return undefined;
  const source = messages.source.messages;
  const file = fromRoot(project.root, join(messages.dir, SOURCE_MESSAGES_FILE));
  const target = join(messages.dir, findMessageFileName(messages.dir, locale) ?? `${locale}.json`);
  const missing = new Set(findMissingStrings(messages, locale));
  const toUnit = (key: string): Unit => ({
    id: toUnitId(MESSAGES_OWNER, `${key}\n${source[key]}`),
    template: textToTemplate(source[key] ?? "", MESSAGE_PLACEHOLDER),
    place: `${file}:${key}`,
    isHumans: false,
    context: { before: "", after: "" },
    closed: missing.has(key)
      ? undefined
      : { message: "It has a translation already.", fix: `Change "${key}" in ${shownPath(target)}.` },
  });
  const keys = new Map(Object.keys(source).map((key) => [toUnit(key), key]));

  const save: Task["save"] = (answers, _, isDryRun) => {
    const added = Array.from(answers, ([unit, answer]) => [keys.get(unit) ?? "", check(unit, answer)] as const);
    const from = isFile(target) ? readText(target) : "";
    const text = withMessages(from || JSON.stringify({ locale, translations: {} }), Object.fromEntries(added));
    if (!isDryRun) (from ? writeText : writeAtomically)(target, text);
    const summary = `${isDryRun ? "Would update" : "Updated"} ${shownPath(target)}: ${count(answers.size, "string")}.`;
    return { report: [summary, ...(isDryRun ? describeEdit(from, text) : [])], held: new Map() };
  };
  return {
    file,
    sourceLocale: messages.source.locale,
    title: "",
    units: [...keys.keys()].filter(({ closed }) => !closed),
    leftovers: [],
    find: (id) => [...keys.keys()].find((unit) => unit.id === id),
    findHeld: () => new Map(),
    has: (unit, answer) => messagesInLanguage(messages, locale)[keys.get(unit) ?? ""] === check(unit, answer),
    check,
    save,
  };
}
