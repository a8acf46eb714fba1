/** What a site reads its content with: the loaders for routes, and the queries for code of its own. */
export { createLoaders, usePost, usePosts } from "./loaders.jsx";
export { getMenu } from "./menu.js";
export { getEntries, getImage, getImages, getLocales, getPost, getPosts, getTags } from "./queries.js";
export { formatDate } from "./format-date.js";

// Whatever type an export can give must be here, or `tsc --declaration` cannot name it in a user's code.
export type { Language } from "./languages.js";
export type { Loaders } from "./loaders.jsx";
export type { Card, Heading, Hero, PostStatus, ResponsiveImage, TranslationState } from "./model.js";
export type { Page } from "./page.js";
export type { Paged } from "./paginate.js";
export type { Section } from "./sections.js";
export type { PostQuery } from "./select-posts.js";
export type { Entry, MenuItem, Post, PostLink, PostList, PostSummary, Register, Tag, TagLink, Term } from "./types.js";
