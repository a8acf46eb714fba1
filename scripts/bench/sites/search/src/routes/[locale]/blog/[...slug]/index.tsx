import { component$ } from "@builder.io/qwik";
import { Content, staticParams, usePost } from "qwik-collections";

export { usePost };
export const onStaticGenerate = staticParams("posts");

// Pagefind gets what our index has: the title, the description and the text, and nothing from around them.
export default component$(() => {
  const post = usePost();
  return (
    <article data-pagefind-body>
      <h1>{post.value.title}</h1>
      <p>{post.value.frontmatter.description}</p>
      <Content post={post.value} />
    </article>
  );
});
