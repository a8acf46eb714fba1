import type { Format } from "../markdown/construct.js";

/** What keeping a translation in step needs to know of a post. The rest is read from its file. */
export interface Post {
  file: string;
  format: Format;
  locale: string;
  known: { title?: string; description?: string; translatedFrom?: string };
  /** Given if its title is not from its frontmatter. */
  titleFrom?: string;
}
