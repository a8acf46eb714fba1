import { component$ } from "@builder.io/qwik";
import type { DocumentHead } from "@builder.io/qwik-city";
import { $localize } from "../../localize/index.js";
import { SiteSearch } from "../components/site-search.jsx";

const title = () => $localize`:@@search.title:Search`;

/** The `head` of `SearchPage`. */
export const searchHead: DocumentHead = () => ({ title: title(), meta: [{ name: "robots", content: "noindex" }] });

/** Search on a page of its own, which a link with `?q=` can lead to. */
export const SearchPage = component$(() => (
  <>
    <header class="page-heading">
      <h1>{title()}</h1>
    </header>
    <SiteSearch />
  </>
));
