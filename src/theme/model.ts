import type { Page } from "../content/page.js";
import type { Post, PostCollection } from "../content/types.js";

/** A post or a page of any collection, whatever its schema. */
export type AnyPost = Omit<Post<PostCollection>, "frontmatter"> & { frontmatter: object };

export interface PostProps {
  post: AnyPost;
  /** The value of `usePage()`. */
  page: Page;
}

/** What the config and the site's routes say of the theme. */
export interface Settings {
  /** Each `link` is a URL, or a path below the locale. */
  locales: Record<string, { links: { label: string; link: string }[]; footer?: string }>;
  /** The routes below the locale that the header may link to. Each is absent if the site has no such page. */
  routes: { home: string; list?: string; tags?: string; archive?: string };
  hasSearch: boolean;
  hasFeeds: boolean;
}
