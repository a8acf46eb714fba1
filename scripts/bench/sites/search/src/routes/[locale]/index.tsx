import { component$, useVisibleTask$ } from "@builder.io/qwik";
import { staticParams } from "qwik-collections";
import { searchPosts } from "qwik-collections/search";

export const onStaticGenerate = staticParams("locales");

export default component$(() => {
  useVisibleTask$(() => void Object.assign(window, { searchPosts }), { strategy: "document-ready" });
  return <main />;
});
