/** Which posts and translations a command is about. */
import { resolve } from "node:path";
import type { Compiler } from "../../compiler/compiler.js";
import type { SourcePost } from "../../compiler/read/source-post.js";
import { ContentError } from "../../files/report.js";
import { folderToLocale } from "../../i18n/locale-folder.js";
import { isError, suggest } from "../../problems/problems.js";
import { shownPath, UsageError } from "../terminal.js";

export interface Pair {
  post: SourcePost;
  original: SourcePost;
}

/** What the command line names. With neither, it is the whole site. */
export interface Selection {
  named?: SourcePost;
  locale?: string;
}

const nameOf = ({ locale, slug, path }: SourcePost) => `${locale}/${slug ?? path}`;

/** By the path of its file or its folder, as `<locale>/<slug>`, or by a slug alone, which means the original first. */
export function findPost({ sources, indexed }: Compiler, argument: string): SourcePost {
  const posts = [...sources.posts.values()];
  const path = resolve(argument).normalize("NFC");
  const slug = argument.normalize("NFC");
  const [top = "", ...below] = slug.split("/").filter(Boolean);
  const name = [folderToLocale(top) ?? top, ...below].join("/");
  const ways = [
    (post: SourcePost) => [post.file, post.folder].some((own) => own.normalize("NFC") === path),
    (post: SourcePost) => nameOf(post) === name,
    (post: SourcePost) => `${post.locale}/${post.path}` === name,
    (post: SourcePost) => post.slug === slug && indexed.translations.originalOf(post) === post,
    (post: SourcePost) => post.slug === slug,
  ];
  const [post, other] = ways.map((way) => posts.filter(way)).find((found) => found.length > 0) ?? [];
  if (!post)
    throw new UsageError(
      `There is no post "${argument}". ${suggest(name, posts.map(nameOf))}Give its file's path, or <locale>/<slug>.`,
    );
  if (other)
    throw new UsageError(
      `"${argument}" names both ${shownPath(post.file)} and ${shownPath(other.file)}. Give the file's path.`,
    );
  refuseBrokenPosts(post);
  return post;
}

/** Frontmatter that cannot be read would give a wrong translation key, or a wrong stamp. */
export function refuseBrokenPosts(...posts: SourcePost[]): void {
  const errors = posts.flatMap(({ problems }) => problems.filter(isError));
  if (errors.length > 0) throw new ContentError(errors);
}

/** One argument is a post, unless it is a locale and no post has that slug. */
export function toSelection(compiler: Compiler, first?: string, locale?: string): Selection {
  if (first === undefined) return {};
  const isSlug = [...compiler.sources.posts.values()].some(({ slug }) => slug === first);
  if (!locale && !isSlug && folderToLocale(first)) return { locale: folderToLocale(first) };
  return { named: findPost(compiler, first), locale };
}

/** The one translation that is named: by itself, or by another of its posts and its locale. */
export function selectOne({ indexed: { translations } }: Compiler, named: SourcePost, locale = named.locale): Pair {
  const post = locale === named.locale ? named : translations.of(named).find((it) => it.locale === locale);
  if (!post)
    throw new UsageError(
      `${shownPath(named.file)} has no translation in ${locale}. To start one, give \`translate\` no option.`,
    );
  const original = translations.originalOf(post);
  if (original === post)
    throw new UsageError(
      `${shownPath(post.file)} is an original. Name a translation of it; or, if it is one, add \`translatedFrom: <locale>\` to its frontmatter.`,
    );
  refuseBrokenPosts(post, original);
  return { post, original };
}

/** Naming an original selects all of its translations. */
export function selectMany(compiler: Compiler, { named, locale }: Selection): Pair[] {
  const { translations } = compiler.indexed;
  if (named && (locale || translations.originalOf(named) !== named)) return [selectOne(compiler, named, locale)];
  const posts = (named ? translations.of(named) : [...compiler.sources.posts.values()]).filter(
    (post) => post.locale === (locale ?? post.locale),
  );
  const pairs = posts
    .map((post) => ({ post, original: translations.originalOf(post) }))
    .filter(({ post, original }) => post !== original);
  refuseBrokenPosts(...pairs.flatMap(({ post, original }) => [post, original]));
  return pairs;
}

/** If a post is named, its pairs are selected in any state. Otherwise only outdated translations are. */
export async function selectOutdated(compiler: Compiler, selection: Selection): Promise<Pair[]> {
  const pairs = selectMany(compiler, selection);
  const states = await Promise.all(pairs.map(({ post }) => compiler.freshnessOf(post)));
  return pairs.filter((_, at) => selection.named || states[at]?.state === "outdated");
}
