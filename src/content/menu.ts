import type { InCollection } from "./select-posts.js";
import { loadCatalog } from "./store.js";
import type { MenuItem, PostCollection } from "./types.js";

interface Branch {
  item: Omit<MenuItem, "children">;
  order: number;
  branches: Map<string, Branch>;
}

const newBranch = (title: string): Branch => ({ item: { title }, order: Infinity, branches: new Map() });

function toItems({ branches }: Branch): MenuItem[] {
  // The sort is stable, so items with no `order` stay newest first.
  return [...branches.values()]
    .sort((a, b) => (a.order === b.order ? 0 : a.order - b.order))
    .map((branch) => ({ ...branch.item, children: toItems(branch) }));
}

/** A locale's posts as a tree that follows their folders, by frontmatter `order` and then newest first. Server only. */
export async function getMenu(query: InCollection<PostCollection> & { locale: string }): Promise<MenuItem[]> {
  const catalog = await loadCatalog();
  const root = newBranch("");
  for (const post of catalog.shelf(query.collection ?? catalog.defaultCollection, query.locale).listed) {
    let branch = root;
    for (const name of post.path.split("/")) {
      const child = branch.branches.get(name) ?? newBranch(name);
      branch.branches.set(name, child);
      branch = child;
    }
    const { description, order } = post.frontmatter;
    branch.item = { title: post.title, href: post.href, createdAt: post.createdAt };
    if (typeof description === "string") branch.item.description = description;
    if (typeof order === "number") branch.order = order;
  }
  return toItems(root);
}
