import { component$ } from "@builder.io/qwik";
import { routeLoader$ } from "@builder.io/qwik-city";
import {
  getEntries,
  getImage,
  getImages,
  getMenu,
  getPost,
  getPosts,
  getTags,
  staticParams,
  usePosts,
} from "qwik-collections";
import { Search, searchPosts } from "qwik-collections/search";

export { usePosts };
export const onStaticGenerate = staticParams("locales");

export const useTags = routeLoader$(({ locale }) => getTags({ locale: locale() }));

export const useQueries = routeLoader$(async ({ locale: localeOf }) => {
  const locale = localeOf();
  return [
    (await getPost({ locale, slug: "kites" }))?.title,
    (await getPosts({ locale, sort: "title", page: 1, pageSize: 1 })).pageCount,
    (await getTags({ locale })).length,
    (await getMenu({ locale })).length,
    (await getEntries({ collection: "teams", locale }))[0].id,
    (await getPosts({ collection: "notes", locale, filter: ({ frontmatter }) => frontmatter.stars > 3 })).total,
    (await getPosts({ search: "kite" })).items[0].slug,
    (await getImages()).total,
    (await getImage("logo"))?.width,
  ].join(" ");
});

export default component$(() => {
  const [posts, tags, queries] = [usePosts(), useTags(), useQueries()];
  return (
    <>
      <p id="queries">{queries.value}</p>
      {posts.value.items.map(({ href, title }) => (
        <a key={href} href={href}>
          {title}
        </a>
      ))}
      <p>{tags.value.map(({ name, count }) => `${name} ${count}`)}</p>
      <Search labels={{ input: "Search" }} />
      <button onClick$={() => searchPosts({ query: "kites", locale: "en", limit: 1 })}>Try</button>
    </>
  );
});
