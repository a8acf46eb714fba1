import { defineCommand } from "citty";
import { Compiler } from "../../compiler/compiler.js";
import { postToStamp } from "../../compiler/index/stamps.js";
import { translationKeyOf } from "../../compiler/index/translations.js";
import { loadProject } from "../../compiler/project/project.js";
import { readText } from "../../compiler/read/decode.js";
import type { SourcePost } from "../../compiler/read/source-post.js";
import { argumentToLocale } from "../arguments.js";
import { createPost } from "../authoring/create-post.js";
import { editFile } from "../authoring/edit-file.js";
import { findPost, refuseBrokenPosts } from "../authoring/find-post.js";
import { setField } from "../../compiler/edit/set-field.js";
import { argumentToSlug } from "../authoring/slugs.js";
import { UsageError } from "../failure.js";
import { shownPath, toShellWord } from "../terminal.js";

const doneCommand = (file: string) => `\`qwik-collections translate --done ${toShellWord(shownPath(file))}\``;

function toDraftText(original: SourcePost, slug: string | undefined): string {
  let text = readText(original.file);
  if (slug) text = setField(text, "slug", slug);
  // With no folder of its own, a post is linked by its slug, which the translator may change.
  if (!original.path && original.slug) text = setField(text, "translationKey", translationKeyOf(original));
  // The old URLs are the original's alone.
  if (original.known.aliases?.length) text = setField(text, "aliases", []);
  return setField(setField(text, "draft", true), "translatedFrom", original.locale);
}

function start({ sources, indexed }: Compiler, original: SourcePost, locale: string, slug?: string): string[] {
  if (original.locale === locale)
    throw new UsageError(`${shownPath(original.file)} is in ${locale} already. Name the locale to translate it into.`);
  const existing = indexed.translations.of(original).find((post) => post.locale === locale);
  if (existing)
    throw new UsageError(
      `${shownPath(existing.file)} is this post in ${locale} already. Edit it, then run ${doneCommand(existing.file)}.`,
    );
  const { file, report } = createPost(sources, {
    collection: original.collection,
    locale,
    slug: slug ?? original.slug ?? original.path,
    path: original.path,
    fileName: original.fileName,
    text: toDraftText(original, slug),
  });
  return [...report, `Translate the post, then run ${doneCommand(file)}.`];
}

function finish({ indexed: { translations } }: Compiler, named: SourcePost, locale = named.locale): string[] {
  const post = locale === named.locale ? named : translations.of(named).find((it) => it.locale === locale);
  if (!post)
    throw new UsageError(`${shownPath(named.file)} has no translation in ${locale}. Leave out --done to start one.`);
  const original = translations.originalOf(post);
  if (original === post)
    throw new UsageError(
      `${shownPath(post.file)} is an original. Name a translation of it; or, if it is one, add \`translatedFrom: <locale>\` to its frontmatter.`,
    );
  refuseBrokenPosts(post, original);
  const stamp = postToStamp(original);
  if (post.known.translatedFrom !== stamp) editFile(post.file, (text) => setField(text, "translatedFrom", stamp));
  return [
    `${shownPath(post.file)} is current with ${shownPath(original.file)}.`,
    ...(post.known.draft ? ["It is still a draft. To publish it, remove `draft`."] : []),
  ];
}

export default defineCommand({
  meta: { name: "translate", description: "Start a draft translation, or stamp one as current" },
  args: {
    post: { type: "positional", required: true, description: "Its path, or <locale>/<slug>" },
    locale: { type: "positional", required: false, description: "The locale of the translation" },
    slug: { type: "string", description: "The translation's own slug. Default: the original's" },
    done: { type: "boolean", description: "Stamp the translation as current with its original" },
  },
  async run({ args }) {
    const locale = args.locale === undefined ? undefined : argumentToLocale(args.locale);
    if (!args.done && !locale)
      throw new UsageError("translate needs a locale, as in `qwik-collections translate en/hello ja`, or --done.");
    if (args.done && args.slug) throw new UsageError("--done changes the stamp alone. Leave out --slug.");
    const compiler = new Compiler(await loadProject(process.cwd()), "check");
    const post = findPost(compiler, args.post);
    refuseBrokenPosts(post);
    const report =
      locale && !args.done
        ? start(compiler, post, locale, args.slug && argumentToSlug(args.slug))
        : finish(compiler, post, locale);
    console.log(report.join("\n"));
  },
});
