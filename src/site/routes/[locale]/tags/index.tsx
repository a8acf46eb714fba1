import { component$, getLocale } from "@builder.io/qwik";
import { routeLoader$, type DocumentHead } from "@builder.io/qwik-city";
import { getTags, staticParams } from "qwik-collections";
import { $localize } from "qwik-collections/localize";

export const useTags = routeLoader$(({ locale }) => getTags({ locale: locale() }));
export const onStaticGenerate = staticParams("locales");

const title = () => $localize`:@@tags.title:Tags`;

export const head: DocumentHead = () => ({ title: title() });

export default component$(() => {
  const tags = useTags();
  return (
    <>
      <header class="page-heading">
        <h1>{title()}</h1>
      </header>
      <ul class="tags large">
        {tags.value.map(({ href, name, count }) => (
          <li key={href}>
            <a href={href}>
              <bdi>{name}</bdi> <small>{count.toLocaleString(getLocale())}</small>
            </a>
          </li>
        ))}
      </ul>
    </>
  );
});
