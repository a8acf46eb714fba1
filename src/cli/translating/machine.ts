import type { Compiler } from "../../compiler/compiler.js";
import type { MachineTranslator } from "../../config/types.js";
import { digest } from "../../files/files.js";
import { count } from "../../files/report.js";
import { errorToMessage } from "../../problems/problems.js";
import { findFault, findRepeats, mendAnswer } from "../../translation/machine-answers.js";
import { OBSTACLES } from "../../translation/obstacles.js";
import type { Answerer } from "../../translation/plan.js";
import { UnitRefusal, type Unit } from "../../translation/unit.js";
import { shownPath, UsageError } from "../terminal.js";
import { describeLeft, describeRefusal } from "./report.js";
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

interface Job {
  compiler: Compiler;
  translator: MachineTranslator;
  task: Task;
  locale: string;
  answerer: Answerer;
}

const RESUME = "What was translated is kept. Run the command again to go on.";

async function askMachine({ translator, task, locale }: Job, batch: Unit[]): Promise<string[]> {
  const blocks = batch.map(({ template, context, earlier }) => ({ text: template.text, ...context, earlier }));
  let answers: unknown;
  try {
    answers = await translator({ from: task.sourceLocale, to: locale, title: task.title, blocks });
  } catch (error) {
    throw new UsageError(`machineTranslator failed on ${task.file}: ${errorToMessage(error)}\n${RESUME}`);
  }
  if (Array.isArray(answers) && answers.length === batch.length && answers.every((it) => typeof it === "string"))
    return answers as string[];
  throw new UsageError(
    `machineTranslator must return a list of ${count(batch.length, "text")}, one for each block of ${task.file}.\n${RESUME}`,
  );
}

const keyOf = ({ locale }: Job, { id, template }: Unit) => `${digest(locale, id, template.text)}.machine`;

function refuse(unit: Unit, fault: string): UnitRefusal {
  const fix = "Translate this block by hand or through `export`, or run the command again.";
  return new UnitRefusal(unit, `The machine's answer is not used. ${fault}`, fix);
}

/** Asks for each unit that has no answer in the cache. Caching at once keeps a later failure from costing twice. */
async function collectAnswers(job: Job, units: Unit[]): Promise<Map<Unit, string>> {
  const { cache } = job.compiler;
  for (const batch of toBatches(units.filter((unit) => !cache.read(keyOf(job, unit))))) {
    const texts = await askMachine(job, batch);
    for (const [at, unit] of batch.entries()) cache.write(keyOf(job, unit), Buffer.from(texts[at] ?? ""));
  }
  return new Map(units.map((unit) => [unit, mendAnswer(String(cache.read(keyOf(job, unit))), unit.template.text)]));
}

/** An answer that is wrong is asked for once more, and is then left to do. It does not hold up the others. */
async function translateTask(job: Job, units: Unit[], isSecondTry = false): Promise<void> {
  const { compiler, task, locale, answerer } = job;
  const answers = await collectAnswers(job, units);
  const refusals: UnitRefusal[] = [];
  const drop = (refusal: UnitRefusal) => {
    answers.delete(refusal.unit);
    refusals.push(refusal);
    compiler.cache.remove(keyOf(job, refusal.unit));
  };
  for (const [unit, answer] of answers) {
    const fault = findFault(unit, answer, task.sourceLocale, locale);
    if (fault) drop(refuse(unit, fault));
    else if (!catchRefusal(() => task.check(unit, answer), drop)) answers.delete(unit);
  }
  for (const unit of findRepeats(answers)) drop(refuse(unit, "Another block got the same one."));
  if (refusals.length > 0 && !isSecondTry) return translateTask(job, units, true);

  let saved: ReturnType<Task["save"]> | undefined;
  while (!saved && answers.size > 0) saved = catchRefusal(() => task.save(answers, answerer, false), drop);
  for (const line of saved?.report ?? []) console.log(line);
  for (const [unit, obstacle] of saved?.held ?? []) console.log(describeLeft(unit, OBSTACLES[obstacle]));
  for (const unit of answers.keys()) if (!saved?.held.has(unit)) compiler.cache.remove(keyOf(job, unit));
  for (const refusal of refusals) console.error(describeRefusal(refusal));
  if (refusals.length > 0) process.exitCode = 1;
}

/** The units that may be sent, those that are a person's, and those whose answers would not be put in. */
function sortUnits(task: Task, answerer: Answerer) {
  const allowed = task.units.filter(({ isHumans }) => answerer.mayOverwrite || !isHumans);
  const held = task.findHeld(allowed, answerer);
  return { units: allowed.filter((unit) => !held.has(unit)), spared: task.units.length - allowed.length, held };
}

function describeSending(task: Task, answerer: Answerer): string[] {
  const { units } = sortUnits(task, answerer);
  const characters = units.reduce((sum, { template }) => sum + template.text.length, 0);
  if (units.length === 0) return [];
  return [`${task.file}: would send ${count(units.length, "block")}, of ${count(characters, "character")}.`];
}

function reportLeft(task: Task, answerer: Answerer, lines: string[] = []): void {
  const { spared, held } = sortUnits(task, answerer);
  const persons = `${task.targetFile ?? task.file}: left ${count(spared, "block")} that a person translated. --overwrite replaces those too.`;
  const reasons = Array.from(held, ([unit, obstacle]) => describeLeft(unit, OBSTACLES[obstacle]));
  for (const line of [...lines, ...(spared > 0 ? [persons] : []), ...reasons, ...task.leftovers]) console.log(line);
}

/** One answer may make room for another, so what was held back is looked at again. No unit is sent in two rounds. */
async function translateInRounds(job: Job, sent = new Set<string>()): Promise<void> {
  const { task, answerer } = job;
  const { units, held } = sortUnits(task, answerer);
  const unsent = units.filter(({ id }) => !sent.has(id));
  if (unsent.length === 0) return reportLeft(task, answerer);
  await translateTask(job, unsent);
  if (held.size + task.leftovers.length === 0) return reportLeft(task, answerer);
  const next = await task.reread?.();
  if (next) await translateInRounds({ ...job, task: next }, new Set([...sent, ...unsent.map(({ id }) => id)]));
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

  const answerer: Answerer = { by: "machine", mayOverwrite: options.mayOverwrite };
  let hasWork = false;
  for await (const task of findTasks(compiler, locale, named)) {
    hasWork = true;
    if (options.isDryRun) reportLeft(task, answerer, describeSending(task, answerer));
    else if (translator) await translateInRounds({ compiler, translator, task, locale, answerer });
  }
  if (!hasWork) console.log(`Nothing is missing or outdated in ${locale}.`);
}
