/** Carries over which version of its original each translation was made from, as far as the old repository tells. */
import { toPosix } from "../files/files.js";
import { count } from "../files/report.js";
import { setField } from "../frontmatter/set-field.js";
import { unlessRefused } from "../problems/problems.js";
import { createBaselineWithGaps, findSource, readPin, textToStamp } from "../translation/adoption.js";
import { baselineFileOf, serializeBaseline } from "../translation/baseline.js";
import { toDocument } from "../translation/blocks.js";
import type { OldPost, OldSite } from "./model.js";
import { formatOf, pageNameOf, textToFields } from "./old-posts.js";
import { textAt } from "./values.js";

const read = (text = "", format: "md" | "mdx" = "md") => toDocument(text.replace(/\r\n?/g, "\n"), format);

/** The old text of the original that it was made from. Undefined unless something is known of that. */
function findOldSource(post: OldPost, original: OldPost) {
  // An old text need not be valid MDX by our rules, and any text is Markdown.
  const [translation, today] = [read(post.text), read(original.text)];
  const toPost = ({ file, locale }: OldPost) => ({ file, locale, format: "md" as const, known: {} });
  const adoptee = { post: toPost(post), original: toPost(original), translation, today };
  const { source, from, assumed } = findSource(adoptee) ?? {};
  const isUnchanged = source?.text === today.text;
  const isDoubted = assumed === "shallow" || assumed === "pinned" || (assumed && readPin(translation).isBehind);
  return from === "today" || (isUnchanged && isDoubted) ? undefined : { text: source?.text, isUnchanged, assumed };
}

/** Stamps the translations in `texts`, and gives their baselines. `convert` makes a post's new text from its old one. */
export function carryAges(site: OldSite, texts: Map<OldPost, string>, convert: (post: OldPost) => string) {
  const posts = [...texts.keys()].filter(({ role, reason }) => role === "post" && !reason);
  const keyOf = (post: OldPost) => textAt(textToFields(texts.get(post) ?? ""), "translationKey") ?? pageNameOf(post);
  const originals = new Map(posts.filter(({ locale }) => locale === site.locale).map((post) => [keyOf(post), post]));
  const baselines = new Map<OldPost, [target: string, text: string]>();
  let untracked = 0;
  for (const post of posts.filter(({ locale, fields }) => locale !== site.locale && !fields.translatedFrom)) {
    const original = originals.get(keyOf(post));
    if (!original) continue;
    unlessRefused(() => {
      const { text, isUnchanged, assumed } = findOldSource(post, original) ?? {};
      if (text === undefined) return;
      // The earlier version is converted as today's is, so that only what its author changed differs.
      const earlier = { ...original, text, fields: textToFields(text), left: [], changes: [] };
      const source = read(isUnchanged ? texts.get(original) : convert(earlier), formatOf(original));
      const stamp = textToStamp(original.locale, source.text);
      const stamped = setField(texts.get(post) ?? "", "translatedFrom", stamp);
      const baseline = { ...createBaselineWithGaps(source, read(stamped, formatOf(post)), stamp), assumed };
      baselines.set(post, [toPosix(baselineFileOf({ file: post.target })), serializeBaseline(baseline)]);
      texts.set(post, stamped);
      post.changes.push("translation's age");
    });
    if (!baselines.has(post)) untracked++;
  }
  const note = `Git does not tell the age of ${count(untracked, "translation")}, so \`status\` calls them untracked. Move a clone with its whole history, or run \`translate --adopt\`.`;
  if (untracked > 0) site.notes.push(note);
  return baselines;
}
