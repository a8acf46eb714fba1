import { staticParams } from "qwik-collections";

export { usePosts } from "qwik-collections";
export { ListPage as default, listHead as head } from "qwik-collections/theme";
export const onStaticGenerate = staticParams("tagPages");
