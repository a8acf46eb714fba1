import { $localize } from "../../localize/index.js";
import { ParallelView } from "../../parallel/index.js";
import type { PostProps } from "../model.js";

/** A post's text, with a choice of a second language to read beside it. */
export const PostText = ({ post, page }: PostProps) => (
  <div lang={post.lang} dir={post.dir}>
    <ParallelView
      post={post}
      page={page}
      class="prose"
      labels={{
        choose: $localize`:@@parallel.choose:Read alongside`,
        off: $localize`:@@parallel.off:None`,
        byParagraph: $localize`:@@parallel.byParagraph:One paragraph at a time`,
        noCounterpart: $localize`:@@parallel.noCounterpart:No counterpart`,
        failed: $localize`:@@parallel.failed:The other language could not be loaded.`,
        stale: $localize`:@@post.readOriginal:Read the original`,
        gained: $localize`:@@parallel.gained:New in the original`,
      }}
    />
  </div>
);
