import { component$ } from "@builder.io/qwik";
import { routeLoader$, type DocumentHead } from "@builder.io/qwik-city";
import { getTags, staticParams } from "qwik-collections";
import { $localize } from "qwik-collections/localize";
import { TermCloud } from "~/components/term-cloud";

export const useTags = routeLoader$(({ locale }) => getTags({ locale: locale() }));
export const onStaticGenerate = staticParams("locales");

const title = () => $localize`:@@tags.title:Tags`;

export const head: DocumentHead = () => ({ title: title() });

export default component$(() => {
  const tags = useTags();
  return <TermCloud title={title()} terms={tags.value} />;
});
