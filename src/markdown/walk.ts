/** One walk over a post's HTML serves every step that has to look at all of it. */
import type { Parents, Root, RootContent } from "hast";

export interface Pass {
  /** Sees each node, in document order, with all that it is within. It may replace the node, at `at` in its parent. */
  visit?(node: RootContent, ancestors: Parents[], at: number): void;
  /** Runs after the walk, for work that needs the other passes' results or that takes time. */
  finish?(): void | Promise<void>;
}

export async function runPasses(tree: Root, passes: Pass[]): Promise<void> {
  const visitors = passes.flatMap(({ visit }) => visit ?? []);
  const ancestors: Parents[] = [];
  function walk(parent: Parents): void {
    ancestors.push(parent);
    for (let at = 0; at < parent.children.length; at++) {
      for (const visit of visitors) visit(parent.children[at] as RootContent, ancestors, at);
      const child = parent.children[at] as RootContent;
      if ("children" in child) walk(child);
    }
    ancestors.pop();
  }
  walk(tree);
  for (const pass of passes) await pass.finish?.();
}
