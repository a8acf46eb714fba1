import { component$ } from "@builder.io/qwik";
import type { DocumentHead } from "@builder.io/qwik-city";
import { localeHref, usePage } from "qwik-collections";
import { $localize } from "qwik-collections/localize";
import { LIST_ROUTE } from "../components/site-links";

const title = () => $localize`:@@notFound.title:Page not found`;

export const head: DocumentHead = () => ({ title: title() });

export default component$(() => {
  const { locale } = usePage().value;
  return (
    <header class="page-heading">
      <h1>{title()}</h1>
      <p>{$localize`:@@notFound.text:It may have moved, or it may exist only in another language.`}</p>
      <p>
        <a href={localeHref(locale, LIST_ROUTE)}>{$localize`:@@notFound.home:See the latest posts`}</a>
      </p>
    </header>
  );
});
