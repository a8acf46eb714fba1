import { Catalog } from "../../content/catalog.js";
import { getOrMake } from "../../content/get-or-make.js";
import { loadCatalog } from "../../content/store.js";

const catalogs = new WeakMap<Catalog, Catalog>();

/** Development and previews index drafts too. Leaving them out here keeps them from every list, count and link. */
export async function loadPublished(): Promise<Catalog> {
  const whole = await loadCatalog();
  return getOrMake(catalogs, whole, () => {
    const posts = whole.index.posts.filter(({ status }) => status === "published");
    return posts.length === whole.index.posts.length ? whole : new Catalog({ ...whole.index, posts });
  });
}
