import { component$ } from "@builder.io/qwik";
import { Content, createLoaders, staticParams, textDirection } from "qwik-collections";
import { TranslationNotice } from "~/components/translation-notice";

export const usePlainPage = createLoaders("pages").usePost;
export const onStaticGenerate = staticParams("posts", "pages");

export default component$(() => {
  const page = usePlainPage().value;
  const { title, lang, dir } = page;
  return (
    <div class="post" key={page.href}>
      <article>
        <header>
          <h1 lang={lang} dir={dir}>
            <bdi dir={textDirection(title, dir)}>{title}</bdi>
          </h1>
          <TranslationNotice post={page} />
        </header>
        <div lang={lang} dir={dir}>
          <Content post={page} class="prose" />
        </div>
      </article>
    </div>
  );
});
