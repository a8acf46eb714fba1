import { component$ } from "@builder.io/qwik";
import { routeLoader$ } from "@builder.io/qwik-city";
import { getMenu, staticParams } from "qwik-collections";
import { ArchivePage } from "qwik-collections/theme";

export { archiveHead as head } from "qwik-collections/theme";
export const useMenu = routeLoader$(({ locale }) => getMenu({ locale: locale() }));
export const onStaticGenerate = staticParams("locales");

export default component$(() => {
  const menu = useMenu();
  return <ArchivePage menu={menu.value} />;
});
