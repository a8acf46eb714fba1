/** How a translation stands to its original. Nothing is parsed unless the original's text differs from the baseline's. */
import { readFileSync } from "node:fs";
import type { Cache } from "../compiler/cache.js";
import { digest, isFile } from "../compiler/files.js";
import type { Translations } from "../compiler/index/translations.js";
import type { StalePlace } from "../compiler/body/compiled-body.js";
import { Refusal, refusalToFinding, type Problem } from "../compiler/problems.js";
import { readText } from "../compiler/read/decode.js";
import type { SourcePost } from "../compiler/read/source-post.js";
import type { TranslationState } from "../content/model.js";
import { baselineFileOf, readBaseline, toBaselineText, type Assumption, type Baseline } from "./baseline.js";
import { FIELD_NAMES, splitText } from "./fields.js";
import { hasLostOriginal } from "./lost-original.js";
import { parseStamp, postToStamp } from "./stamps.js";
import type { Workload } from "./workload.js";

export interface Standing {
  state: TranslationState;
  /** Known only for an outdated translation that has a baseline. */
  changes?: Workload;
  /** Why it is not known, and only assumed, that it was made from its baseline. */
  assumed?: Assumption;
  /** Says why its baseline cannot be used. */
  warning?: Problem;
}

interface Context {
  translations: Translations;
  cache: Cache;
  toolingDigest: string;
}

function toTodaysText(original: SourcePost, stamp: string): string {
  const { known, page, titleFrom, format, file } = original;
  const values = {
    title: titleFrom ? undefined : known.title,
    description: known.description,
    label: page.label,
    alt: known.thumbnail?.alt,
  };
  const fields = FIELD_NAMES.flatMap((name) => (values[name] ? { name, value: values[name] } : []));
  return toBaselineText(stamp, format, fields, splitText(readText(file)).body);
}

async function findStandingByBaseline(
  { cache, toolingDigest }: Context,
  baseline: Baseline,
  original: SourcePost,
  stamp: string,
): Promise<Standing> {
  if (toTodaysText(original, stamp) === baseline.text) return { state: "current" };
  const text = readText(original.file);
  const measure = async () => (await import("./workload.js")).measureChanges(baseline, text, original.format);
  const changes = await cache.json(`${digest(toolingDigest, baseline.text, original.format, text)}.changes`, measure);
  // An original that cannot be parsed is reported when it is compiled.
  if (!changes) return { state: "outdated" };
  return changes.blocks > 0 ? { state: "outdated", changes } : { state: "current" };
}

export async function findStanding(context: Context, post: SourcePost): Promise<Standing> {
  const original = context.translations.originalOf(post);
  if (original === post) return { state: hasLostOriginal(post, context.translations) ? "untracked" : "original" };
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
    return { ...(await findStandingByBaseline(context, baseline, original, written)), assumed: baseline.assumed };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return {
      state: byStamp(),
      warning: { ...refusalToFinding(error), severity: "warning", file: baselineFileOf(post) },
    };
  }
}

/** A cache key that stands for a translation, its baseline and its original. */
function toPairKey({ toolingDigest }: Context, post: SourcePost, original: SourcePost): string {
  const texts = [post.file, baselineFileOf(post), original.file].map((file) =>
    isFile(file) ? readFileSync(file) : "",
  );
  return digest(toolingDigest, post.format, original.format, ...texts);
}

/** For a translation whose standing has `changes`. It is aligned again only if one of its three files has changed. */
export function recallStalePlaces(context: Context, post: SourcePost): Promise<StalePlace[]> {
  const original = context.translations.originalOf(post);
  const find = async () => (await import("./stale-places.js")).findStalePlaces(post, original);
  return context.cache.json(`${toPairKey(context, post, original)}.stale`, find);
}

/** The id of the translation's heading for each id of its original's. */
export async function recallTranslatedIds(context: Context, post: SourcePost): Promise<Map<string, string>> {
  const original = context.translations.originalOf(post);
  if (original === post) return new Map();
  const find = async () => (await import("./anchors.js")).pairAnchors(post, original);
  return new Map(await context.cache.json(`${toPairKey(context, post, original)}.anchors`, find));
}
