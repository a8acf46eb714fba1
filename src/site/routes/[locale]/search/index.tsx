import { staticParams } from "qwik-collections";

export { SearchPage as default, searchHead as head } from "qwik-collections/theme";
export const onStaticGenerate = staticParams("locales");
