import type { Compiler } from "../../compiler/compiler.js";
import { digest } from "../../compiler/files.js";
import { errorToMessage } from "../../compiler/problems.js";
import { count } from "../../compiler/report.js";
import type { MachineTranslator } from "../../config/types.js";
import type { Unit, UnitRefusal } from "../../translation/units.js";
import { UsageError } from "../failure.js";
import { shownPath } from "../terminal.js";
import { describeRefusal } from "./refusals.js";
import type { Selection } from "./select.js";
import { catchRefusal, findTasks, type Task } from "./tasks.js";

const MOST_UNITS = 40;
const MOST_CHARACTERS = 8000;

function toBatches(units: Unit[]): Unit[][] {
  const batches: Unit[][] = [];
  // Starting over the limit makes the first unit open a batch.
  let length = Infinity;
  for (const unit of units) {
    length += unit.template.text.length;
    if (length > MOST_CHARACTERS || batches.at(-1)?.length === MOST_UNITS) {
      batches.push([]);
      length = unit.template.text.length;
    }
    batches.at(-1)?.push(unit);
  }
  return batches;
}

const RESUME = "What was translated is kept. Run the command again to go on.";

async function askMachine(translator: MachineTranslator, task: Task, locale: string, batch: Unit[]): Promise<string[]> {
  const blocks = batch.map(({ template, context, earlier }) => ({ text: template.text, ...context, earlier }));
  let answers: unknown;
  try {
    answers = await translator({ from: task.sourceLocale, to: locale, title: task.title, blocks });
  } catch (error) {
    throw new UsageError(`machineTranslator failed on ${task.file}: ${errorToMessage(error)}\n${RESUME}`);
  }
  if (
    Array.isArray(answers) &&
    answers.length === batch.length &&
    answers.every((it) => typeof it === "string" && it.trim())
  )
    return answers as string[];
  throw new UsageError(
    `machineTranslator must return a list of ${count(batch.length, "text")}, one for each block of ${task.file}.\n${RESUME}`,
  );
}

/** Each good answer is cached at once, so that a failure later in the post does not have it paid for twice. */
async function translateTask(
  { cache }: Compiler,
  translator: MachineTranslator,
  task: Task,
  locale: string,
  units: Unit[],
): Promise<void> {
  const keyOf = ({ id, template }: Unit) => `${digest(locale, id, template.text)}.machine`;
  const refusals: UnitRefusal[] = [];
  const refuse = (refusal: UnitRefusal) => {
    cache.remove(keyOf(refusal.unit));
    refusals.push(refusal);
  };
  for (const batch of toBatches(units.filter((unit) => !cache.read(keyOf(unit))))) {
    const answers = await askMachine(translator, task, locale, batch);
    for (const [at, unit] of batch.entries()) {
      cache.write(keyOf(unit), Buffer.from(answers[at] ?? ""));
      catchRefusal(() => task.check(unit, answers[at] ?? ""), refuse);
    }
  }
  if (refusals.length === 0) {
    const answers = new Map(units.map((unit) => [unit, String(cache.read(keyOf(unit)))]));
    catchRefusal(() => console.log(task.save(answers, true)), refuse);
    if (refusals.length === 0) for (const unit of units) cache.remove(keyOf(unit));
  }
  for (const refusal of refusals) console.error(describeRefusal(refusal));
  if (refusals.length > 0) process.exitCode = 1;
}

export async function translateByMachine(
  compiler: Compiler,
  { named, locale: given }: Selection,
  options: { mayOverwrite: boolean; isDryRun: boolean },
): Promise<void> {
  const { project, indexed } = compiler;
  const translator = project.options.machineTranslator;
  if (!translator && !options.isDryRun)
    throw new UsageError(`--machine calls \`machineTranslator\`, and ${shownPath(project.configFile)} has none.`);
  const namesTranslation = named && indexed.translations.originalOf(named) !== named;
  const locale = given ?? (namesTranslation ? named.locale : undefined);
  if (!locale)
    throw new UsageError("--machine needs a locale or a translation, as in `qwik-collections translate --machine ja`.");

  let hasWork = false;
  for await (const task of findTasks(compiler, locale, named)) {
    hasWork = true;
    const units = task.units.filter(({ isHumans }) => options.mayOverwrite || !isHumans);
    const spared = task.units.length - units.length;
    if (spared > 0)
      console.log(
        `${task.targetFile ?? task.file}: left ${count(spared, "block")} that a person translated. --overwrite replaces those too.`,
      );
    if (units.length === 0) continue;
    const characters = units.reduce((sum, { template }) => sum + template.text.length, 0);
    if (options.isDryRun)
      console.log(`${task.file}: would send ${count(units.length, "block")}, of ${count(characters, "character")}.`);
    else if (translator) await translateTask(compiler, translator, task, locale, units);
  }
  if (!hasWork) console.log(`Nothing is missing or outdated in ${locale}.`);
}
