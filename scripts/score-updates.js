// Scores `translate --update --prune` against real updates: `node scripts/score-updates.js <folder> [another lib folder]`.
// The folder is as for score-changes.js. With another build's lib, it also compares the two, on that one's baselines too.
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { readUpdates } from "./updates.js";

async function loadLibrary(lib) {
  const load = (name) => import(pathToFileURL(join(resolve(lib), "translation", `${name}.js`)).href);
  const [{ toDocument }, { compare, createBaseline }, { carryOverAll }] = await Promise.all(
    ["blocks", "comparison", "carry-over"].map(load),
  );
  const read = (text) => toDocument(text, "md");
  return {
    read,
    toBaseline: (texts) => createBaseline(read(texts.originalBefore), read(texts.translationBefore), "en@0"),
    update: (texts, baseline, translation) =>
      carryOverAll(compare(read(texts.originalAfter), { extras: [], ...baseline }, read(translation)), true),
  };
}

const countOf = ({ blocks }, { signature }) => blocks.filter((block) => block.signature === signature).length;
const hasWords = ({ prose }) => /\p{L}/u.test(prose);

/** With the translator's update in the file already: whether it deletes their new prose, and whether it repeats code. */
function findHarm({ read, update }, texts, baseline) {
  const [before, after] = [read(texts.translationBefore), read(texts.translationAfter)];
  const { translation: result, original } = update(texts, baseline, texts.translationAfter).comparison;
  const isLost = ({ wording }) => !result.blocks.some((block) => block.wording === wording);
  const isCode = ({ kind }) => kind === "code";
  const codeIn = ({ blocks }) => blocks.filter(isCode).length;
  const isRepeated = (block) => countOf(result, block) > Math.max(countOf(after, block), countOf(original, block));
  return {
    loses: after.blocks.some((block) => hasWords(block) && countOf(before, block) === 0 && isLost(block)),
    repeats:
      result.blocks.filter(isCode).some(isRepeated) || codeIn(result) > Math.max(codeIn(after), codeIn(original)),
  };
}

/** With the old translation: each change that is carried over, and whether the translator did the same. */
function findCarried({ read, update }, texts, baseline) {
  const [before, after] = [read(texts.translationBefore), read(texts.translationAfter)];
  const urls = after.blocks.flatMap(({ targets }) => targets.map(({ url }) => url));
  const { carried, recognised = [], comparison } = update(texts, baseline, texts.translationBefore);
  const { steps } = comparison;
  function isRight({ kind, before: old, after: now, counterpart }) {
    if (kind === "removed") return counterpart.every((own) => countOf(after, own) < countOf(before, own));
    if (kind === "moved") return true;
    // Code of a new section is not right under the section before.
    const isHeading = (step) => step.after?.kind === "heading" && step.after.start < now.start;
    if (kind === "added" && now.kind !== "definition" && steps.findLast(isHeading)?.kind === "added") return false;
    if (!hasWords(now)) return countOf(after, now) > 0;
    return now.targets.every(({ url }) => urls.includes(url) || old.targets.some((it) => it.url === url));
  }
  const toKey = (step) => [step.kind, step.before?.signature, step.after?.signature].join("\n");
  return [...carried, ...recognised].map((step) => ({ key: toKey(step), isRight: isRight(step) }));
}

const [folder, otherLib] = process.argv.slice(2);
if (!folder) throw new Error("Give the folder of updates.");
const updates = readUpdates(folder);
const ours = await loadLibrary(join(import.meta.dirname, "../lib"));
const other = otherLib && (await loadLibrary(otherLib));

function score(title, library, baselinesBy, reference) {
  const harm = updates.map((texts) => findHarm(library, texts, baselinesBy.toBaseline(texts)));
  const carried = updates.map((texts) => findCarried(library, texts, baselinesBy.toBaseline(texts)));
  const right = carried.flat().filter(({ isRight }) => isRight).length;
  console.log(`${title}, on ${updates.length} updates
  Already made by hand: new prose is lost in ${harm.filter((it) => it.loses).length}, and code repeated in ${harm.filter((it) => it.repeats).length}
  Not yet made: ${carried.flat().length} changes are carried over, ${right} of them as the translator did`);
  if (!reference) return carried;
  const wanted = reference.flatMap((steps, at) => steps.filter((it) => it.isRight).map(({ key }) => ({ key, at })));
  const kept = wanted.filter(({ key, at }) => carried[at].some((step) => step.key === key)).length;
  console.log(
    `  Of the other build's ${wanted.length} right ones: ${kept}, or ${((100 * kept) / wanted.length).toFixed(1)}%`,
  );
}
const reference = other && score("The other build", other, other);
score("This build", ours, ours, reference);
if (other) score("This build, with the other's baselines", ours, other, reference);
