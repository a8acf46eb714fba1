import { Assets } from "../compiler/assets.js";
import { Catalog } from "../content/catalog.js";
import type { ContentStore } from "../content/model.js";
import { manifestPath } from "../search/index-format.js";
import { searchFiles } from "./published-files.js";
import { writeFiles, type Digests } from "./site-folder.js";
import { openWorkerStore, type ContentPlace } from "./worker-store.js";

export interface SearchTask {
  place: ContentPlace;
  locale: string;
}

let store: ContentStore | undefined;
let catalog: Catalog | undefined;

/** Writes one locale's search index. */
export default async function writeSearchIndex({ place, locale }: SearchTask): Promise<Digests> {
  store ??= openWorkerStore(place);
  catalog ??= new Catalog(await store.index());
  const assets = new Assets(place.base);
  const manifest = new Map([...searchFiles(catalog, store, assets)].filter(([path]) => path === manifestPath(locale)));
  const written = await writeFiles(place.siteDir, manifest);
  return { ...written, ...(await writeFiles(place.siteDir, assets.files)) };
}
