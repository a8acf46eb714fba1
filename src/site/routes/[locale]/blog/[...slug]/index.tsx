import { component$ } from "@builder.io/qwik";
import { NamedComponent, staticParams, usePage, usePost } from "qwik-collections";
import { PostPage } from "qwik-collections/theme";

export { usePost };
export const onStaticGenerate = staticParams("posts");

export default component$(() => {
  const post = usePost().value;
  const page = usePage().value;
  const { endsWith } = post.frontmatter;
  return (
    <PostPage post={post} page={page}>
      {endsWith && <NamedComponent name={endsWith} />}
    </PostPage>
  );
});
