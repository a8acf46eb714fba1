import type { Assets } from "../assets.js";
import type { CompiledBody } from "../body/compiled-body.js";
import type { Cards } from "../images/cards.js";
import type { Images } from "../images/images.js";
import type { Indexed } from "../index/build-index.js";
import type { Freshness } from "../index/translation-state.js";
import type { Project } from "../project/project.js";
import type { SourcePost } from "../read/source-post.js";
import type { Sources } from "../read/sources.js";

/** What it takes to tie one post to the rest of the site. */
export interface LinkContext {
  project: Project;
  sources: Sources;
  indexed: Indexed;
  assets: Assets;
  images: Images;
  cards?: Cards;
  /** Drafts are in the index, and yet links are judged as a release would judge them. */
  isCheck: boolean;
  freshnessOf(post: SourcePost): Promise<Freshness>;
  /** The id of a translation's heading for each id of its original's. */
  translatedIdsOf(post: SourcePost): Promise<Map<string, string>>;
  compiled(post: SourcePost): Promise<CompiledBody>;
  /** The same, but its prose may be left out. */
  linksOf(post: SourcePost): Promise<CompiledBody>;
}
