import { component$ } from "@builder.io/qwik";
import type { DocumentHead } from "@builder.io/qwik-city";
import { usePage } from "../../index.js";
import { $localize } from "../../localize/index.js";
import { frameOf } from "../frame.js";

const title = () => $localize`:@@notFound.title:Page not found`;

/** The `head` of `NotFoundPage`. */
export const notFoundHead: DocumentHead = () => ({ title: title() });

/** The page for `404.tsx`. */
export const NotFoundPage = component$(() => {
  const { homeHref } = frameOf(usePage().value);
  return (
    <header class="page-heading">
      <h1>{title()}</h1>
      <p>{$localize`:@@notFound.text:It may have moved, or it may exist only in another language.`}</p>
      <p>
        <a href={homeHref}>{$localize`:@@notFound.start:Go to the home page`}</a>
      </p>
    </header>
  );
});
