import { resolve } from "node:path";
import type { Compiler } from "../../compiler/compiler.js";
import type { SourcePost } from "../../compiler/read/source-post.js";
import { ContentError } from "../../files/report.js";
import { folderToLocale } from "../../i18n/locale-folder.js";
import { isError, suggest } from "../../problems/problems.js";
import { UsageError } from "../failure.js";
import { shownPath } from "../terminal.js";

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
  return post;
}

/** Frontmatter that cannot be read would give a wrong translation key, or a wrong stamp. */
export function refuseBrokenPosts(...posts: SourcePost[]): void {
  const errors = posts.flatMap(({ problems }) => problems.filter(isError));
  if (errors.length > 0) throw new ContentError(errors);
}
