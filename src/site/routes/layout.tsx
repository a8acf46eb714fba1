import "qwik-collections/theme/site.css";

export { usePage } from "qwik-collections";
export { Layout as default, layoutHead as head } from "qwik-collections/theme";
