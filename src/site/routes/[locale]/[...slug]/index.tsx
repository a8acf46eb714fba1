import { component$ } from "@builder.io/qwik";
import { createLoaders, staticParams, usePage } from "qwik-collections";
import { PlainPage } from "qwik-collections/theme";

export const usePlainPage = createLoaders("pages").usePost;
export const onStaticGenerate = staticParams("posts", "pages");

export default component$(() => {
  const post = usePlainPage().value;
  const page = usePage().value;
  return <PlainPage post={post} page={page} />;
});
