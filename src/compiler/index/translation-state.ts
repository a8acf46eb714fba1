/** Whether a translation is in step with its original. Nothing is parsed unless the original's text differs from the baseline's. */
import { readFileSync } from "node:fs";
import type { TranslationState } from "../../content/model.js";
import { readText } from "../../files/decode.js";
import { digest, isFile } from "../../files/files.js";
import { unlessBroken } from "../../files/report.js";
import { refusalToFinding, type Problem } from "../../problems/problems.js";
import {
  baselineFileOf,
  readBaseline,
  toBaselineText,
  type Assumption,
  type Baseline,
} from "../../translation/baseline.js";
import { FIELD_NAMES, splitText } from "../../translation/fields.js";
import type { StalePlace, Workload } from "../../translation/query.js";
import { parseStamp, postToStamp } from "../../translation/stamps.js";
import type { Cache } from "../cache.js";
import type { Project } from "../project/project.js";
import type { SourcePost } from "../read/source-post.js";
import type { Indexed } from "./build-index.js";
import { hasLostOriginal } from "./lost-original.js";

export interface Freshness {
  state: TranslationState;
  /** Known only for an outdated translation that has a baseline. */
  changes?: Workload;
  /** Why it is not known, and only assumed, that it was made from its baseline. */
  assumed?: Assumption;
  /** Says why its baseline cannot be used. */
  warning?: Problem;
}

export interface TranslationContext {
  project: Project;
  indexed: Indexed;
  cache: Cache;
}

type LoadFinder<Item> = () => Promise<(post: SourcePost, original: SourcePost) => Item[]>;

function toTodaysText(original: SourcePost, stamp: string): string {
  const { known, page, titleFrom, format, file } = original;
  const values = { ...page, ...known, title: titleFrom ? undefined : known.title, alt: known.thumbnail?.alt };
  const fields = FIELD_NAMES.flatMap((name) => (values[name] ? { name, value: values[name] } : []));
  return toBaselineText(stamp, format, fields, splitText(readText(file)).body);
}

async function findChanges({ cache, project }: TranslationContext, baseline: Baseline, { file, format }: SourcePost) {
  const text = readText(file);
  const measure = async () => (await import("../../translation/query.js")).measureChanges(baseline, text, format);
  return cache.json(`${digest(project.toolingDigest, baseline.text, format, text)}.changes`, measure);
}

export async function findFreshness(context: TranslationContext, post: SourcePost): Promise<Freshness> {
  const { translations } = context.indexed;
  const original = translations.originalOf(post);
  if (original === post) return { state: hasLostOriginal(post, translations) ? "untracked" : "original" };
  const written = post.known.translatedFrom ?? "";
  const stamp = parseStamp(written);
  const isStamped = stamp?.digest && stamp.locale === original.locale && original.bodyDigest;
  const byStamp = (): TranslationState => {
    if (!isStamped) return "untracked";
    return postToStamp(original) === `${stamp.locale}@${stamp.digest}` ? "current" : "outdated";
  };
  try {
    const baseline = readBaseline(post);
    if (!baseline || !isStamped) return { state: byStamp() };
    const { assumed } = baseline;
    if (toTodaysText(original, written) === baseline.text) return { state: "current", assumed };
    const changes = await findChanges(context, baseline, original);
    // An original that cannot be parsed is reported when it is compiled.
    if (!changes) return { state: "outdated", assumed };
    return changes.blocks > 0 ? { state: "outdated", changes, assumed } : { state: "current", assumed };
  } catch (error) {
    const warning: Problem = { ...refusalToFinding(error), severity: "warning", file: baselineFileOf(post) };
    return { state: byStamp(), warning };
  }
}

/** What a finder gives for a translation and its original. It runs again only if one of them, or the baseline, has changed. */
function recall<Item>(context: TranslationContext, post: SourcePost, name: string, load: LoadFinder<Item>) {
  const original = context.indexed.translations.originalOf(post);
  const texts = [post.file, baselineFileOf(post), original.file].map((file) =>
    isFile(file) ? readFileSync(file) : "",
  );
  const key = digest(context.project.toolingDigest, post.format, original.format, ...texts);
  return context.cache.json(`${key}.${name}`, () =>
    load().then((find) => unlessBroken(() => find(post, original)) ?? []),
  );
}

/** For a translation whose freshness has `changes`. */
export const recallStalePlaces = (context: TranslationContext, post: SourcePost): Promise<StalePlace[]> =>
  recall(context, post, "stale", async () => (await import("../../translation/query.js")).findStalePlaces);

/** The id of the translation's heading for each id of its original's. */
export async function recallTranslatedIds(context: TranslationContext, post: SourcePost): Promise<Map<string, string>> {
  if (context.indexed.translations.originalOf(post) === post) return new Map();
  const load = async () => (await import("../../translation/query.js")).pairAnchors;
  return new Map(await recall(context, post, "anchors", load));
}
