import { component$, getLocale, isDev } from "@builder.io/qwik";
import { Link, type DocumentHead } from "@builder.io/qwik-city";
import { settings } from "virtual:qwik-collections/theme";
import { localeHref, Picture, textDirection, usePage, usePosts, type PostList, type Tag } from "../../index.js";
import { $localize, plural } from "../../localize/index.js";
import { pageLabel, Pager } from "../components/pager.jsx";
import { PostFacts } from "../components/post-facts.jsx";
import { taxonomyTitle } from "../components/taxonomy-title.js";

function countPosts(total: number, locale: string): string {
  const n = total.toLocaleString(locale);
  return plural(total, {
    zero: $localize`:@@list.count.zero:${n}:count: posts`,
    one: $localize`:@@list.count.one:${n}:count: post`,
    two: $localize`:@@list.count.two:${n}:count: posts`,
    few: $localize`:@@list.count.few:${n}:count: posts`,
    many: $localize`:@@list.count.many:${n}:count: posts`,
    other: $localize`:@@list.count.other:${n}:count: posts`,
  });
}

/** Only the author, in development, is told where the first post goes. */
const EmptyNotice = ({ locale }: { locale: string }) =>
  isDev ? (
    <p class="notice">
      {$localize`:@@list.empty:There are no posts yet. The first one goes in:`}{" "}
      <code dir="ltr">content/{locale}/hello/post.md</code>
    </p>
  ) : (
    <p class="notice">{$localize`:@@list.none:There are no posts yet.`}</p>
  );

const TermCloud = ({ title, terms }: { title: string; terms: Tag[] }) => (
  <>
    <header class="page-heading">
      <h1>{title}</h1>
    </header>
    <ul class="tags large">
      {terms.map(({ href, name, count }) => (
        <li key={href}>
          <a href={href}>
            <bdi>{name}</bdi> <small>{count.toLocaleString(getLocale())}</small>
          </a>
        </li>
      ))}
    </ul>
  </>
);

const titleOf = ({ tag, taxonomy }: PostList) =>
  tag?.name ?? (taxonomy ? taxonomyTitle(taxonomy) : $localize`:@@list.title:Latest posts`);

/** The `head` of `ListPage`. */
export const listHead: DocumentHead = ({ resolveValue }) => {
  const list = resolveValue(usePosts);
  if (list.terms) return { title: titleOf(list) };
  return list.page > 1 ? { title: `${titleOf(list)} · ${pageLabel(list.page, list.pageCount)}` } : {};
};

/** A locale's posts, those of one tag or other term, or the terms of a taxonomy. Its route exports `usePosts`. */
export const ListPage = component$(() => {
  const list = usePosts().value;
  const { locale, dir, siteDescription } = usePage().value;
  const title = titleOf(list);
  if (list.terms) return <TermCloud title={title} terms={list.terms} />;
  const summary = list.tag ? (list.tag.description ?? countPosts(list.total, locale)) : siteDescription;
  return (
    <>
      <header class="page-heading">
        {list.taxonomy && (
          <a href={localeHref(locale, `${settings.routes.list ?? ""}/${list.taxonomy}`)}>
            {taxonomyTitle(list.taxonomy)}
          </a>
        )}
        <h1>
          <bdi dir={textDirection(title, dir)}>{title}</bdi>
        </h1>
        <p>
          <bdi dir={textDirection(summary, dir)}>{summary}</bdi>
        </p>
      </header>
      {list.total === 0 && <EmptyNotice locale={locale} />}
      <ul class="cards">
        {list.items.map((post, position) => (
          <li key={post.href}>
            <Picture
              image={post.thumbnail}
              alt=""
              sizes="(min-width: 70rem) 22rem, (min-width: 42rem) 45vw, 90vw"
              priority={position < 2}
            />
            <PostFacts post={post} />
            <h2 lang={post.lang} dir={post.dir}>
              <Link href={post.href} prefetch={false}>
                <bdi dir={textDirection(post.title, post.dir)}>{post.title}</bdi>
              </Link>
            </h2>
            <p lang={post.lang} dir={post.dir}>
              <bdi dir={textDirection(post.description, post.dir)}>{post.description}</bdi>
            </p>
          </li>
        ))}
      </ul>
      <Pager page={list.page} pageCount={list.pageCount} previousHref={list.previousHref} nextHref={list.nextHref} />
    </>
  );
});
