// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- only a reference can bring in a wildcard module
/// <reference path="./content/picture-imports.ts" preserve="true" />
export * from "./content/index.js";
export { textDirection, type Direction } from "./i18n/locales.js";
export { localeHref, localeRenderOptions } from "./routing/locale-urls.js";
export { localeMiddleware } from "./routing/middleware.js";
export { staticParams } from "./routing/static-params.js";
export { pageHead, usePage } from "./routing/use-page.jsx";
export { Content } from "./ui/content.jsx";
export { LanguageSwitcher } from "./ui/language-switcher.jsx";
export { ComponentPreview, NamedComponent } from "./ui/named-component.jsx";
export { Picture } from "./ui/picture.jsx";
export { Sidebar } from "./ui/sidebar.jsx";
export { TableOfContents } from "./ui/table-of-contents.jsx";
