export { NotFoundPage as default, notFoundHead as head } from "qwik-collections/theme";
