import { component$ } from "@builder.io/qwik";
import { routeLoader$ } from "@builder.io/qwik-city";
import { createLoaders, getMenu, staticParams, usePage } from "qwik-collections";
import { DocsPage } from "qwik-collections/theme";

export const useDoc = createLoaders("docs").usePost;
export const useMenu = routeLoader$(async ({ resolveValue }) => {
  const { locale, slug } = await resolveValue(useDoc);
  return getMenu({ collection: "docs", locale, current: slug });
});
export const onStaticGenerate = staticParams("posts", "docs");

export default component$(() => {
  const post = useDoc().value;
  const page = usePage().value;
  const menu = useMenu().value;
  return <DocsPage post={post} page={page} menu={menu} />;
});
