import type { Compiler } from "../../compiler/compiler.js";
import type { SourcePost } from "../../compiler/read/source-post.js";
import { findMessagesTask } from "./message-task.js";
import { findPostTask, type Task } from "./tasks.js";

/** Nobody is asked to translate a post that is still being written, unless it is the one `named`. */
export async function* findTasks(compiler: Compiler, locale: string, named?: SourcePost): AsyncGenerator<Task> {
  const { translations } = compiler.indexed;
  const members = named ? [named] : [...translations.groups.values()].flatMap(([first]) => first ?? []);
  for (const member of members) {
    const isDraft = translations.lineageOf(member).at(-1)?.known.draft;
    const task = isDraft && !named ? undefined : await findPostTask(compiler, member, locale);
    if (task && task.units.length + task.leftovers.length > 0) yield task;
  }
  const strings = named ? undefined : findMessagesTask(compiler, locale);
  if (strings?.units.length) yield strings;
}
