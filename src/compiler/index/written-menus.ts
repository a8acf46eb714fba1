/** Holds a `_menu.yaml` against its collection's pages. Drafts count, so that a page can be named before it is published. */
import { menuPathOf } from "../../content/menu-tree.js";
import type { IndexedPost, MenuEntry } from "../../content/model.js";
import type { FieldPath } from "../../content/references.js";
import { suggest, type Problem } from "../../problems/problems.js";
import type { Project } from "../project/project.js";
import { unusedMenu, type MenuFile } from "../read/menu-file.js";

/** `/guides/` and `guides/index` → `guides` */
const tidyName = (slug: string) => slug.normalize("NFC").replace(/^\.?\/|\/$|(?:^|\/)index$/g, "");

/** `a/b/c` → `a`, `a/b`, `a/b/c` */
const withFolders = (path: string) => path.split("/").map((_, at, names) => names.slice(0, at + 1).join("/"));

/** The entries, each with its original's path for its slug. Undefined if none names a page: the file has another use. */
export function resolveMenu({ options }: Project, menu: MenuFile, pages: IndexedPost[], problems: Problem[]) {
  // The later pairs win, so the path of a file or a folder beats another page's slug.
  const pathsByName = new Map([
    ...pages.flatMap((page) => [page.slug, page.path].map((name) => [name, menuPathOf(page)] as const)),
    ...pages.flatMap((page) => withFolders(menuPathOf(page)).map((path) => [path, path] as const)),
  ]);
  const severity = options.brokenLinks === "warn" ? "warning" : "error";
  const unknown: Problem[] = [];
  let namesAPage = false;

  function resolve(entry: MenuEntry, place: FieldPath): MenuEntry {
    const slug = entry.slug && pathsByName.get(tidyName(entry.slug));
    if (slug !== undefined) namesAPage = true;
    else if (entry.slug) {
      const message = `There is no page or folder "${entry.slug}".`;
      const fix = `${suggest(entry.slug, [...pathsByName.keys()])}Name a page or a folder, as in guides/install.`;
      const position = menu.locate([...place, "slug"]);
      unknown.push({ severity, code: "broken-link", file: menu.file, ...position, message, fix });
    }
    return { ...entry, slug, items: entry.items?.map((item, at) => resolve(item, [...place, "items", at])) };
  }
  const entries = menu.entries.map((entry, at) => resolve(entry, [at]));
  const fix = unknown[0]?.fix ?? "Add the slugs of its pages.";
  problems.push(...(namesAPage ? unknown : [unusedMenu(menu.file, "It names no page of the collection.", fix)]));
  return namesAPage ? entries : undefined;
}
