/** Makes `_menu.yaml` from the old site's sidebar. It is read once for each language, and the others lend their labels. */
import { stringify } from "yaml";
import { byNumberThenLetter } from "../content/menu-tree.js";
import { decodePath } from "../content/urls.js";
import type { Links } from "./links.js";
import type { OldEntry, OldMenu, OldPost, OldSite } from "./model.js";
import { pathFrom } from "./old-files.js";
import { pageNameOf, textToFields } from "./old-posts.js";
import { Computed, textAt } from "./values.js";

interface Entry {
  label?: Record<string, string>;
  slug?: string;
  link?: string;
  items?: Entry[];
  /** Our default order might put it elsewhere. This is not written. */
  isPlaced?: boolean;
}

/** Converts each entry of a sidebar, and passes on what is computed. */
export const mapEntries = (list: unknown, convert: (entry: unknown) => OldEntry | OldEntry[]): OldMenu | undefined =>
  list === undefined ? undefined : [list].flat().flatMap((it) => (it instanceof Computed ? it : it ? convert(it) : []));

const leavesOf = ({ slug, link, items = [] }: Entry): string[] => [slug ?? link ?? [], ...items.map(leavesOf)].flat();
const isPlain = ({ label, isPlaced, items }: Entry): boolean => !label && !isPlaced && !items;
const parentOf = (slug: string) => slug.replace(/\/?[^/]*$/, "");

/** An entry's counterpart in another language is the sibling there that shares the most pages with it. */
function addLabels(entries: Entry[], others: Entry[]): void {
  const unused = new Set(others);
  for (const entry of entries) {
    const leaves = new Set(leavesOf(entry));
    const shared = (other: Entry) => leavesOf(other).filter((leaf) => leaves.has(leaf)).length;
    const [twin] = [...unused].filter(shared).sort((a, b) => shared(b) - shared(a));
    if (!twin) continue;
    unused.delete(twin);
    if (twin.label) entry.label = { ...entry.label, ...twin.label };
    // A folder that needs no list in the main language still needs one for another's labels.
    entry.items ??= twin.items;
    if (entry.items !== twin.items) addLabels(entry.items ?? [], twin.items ?? []);
  }
}

/** Undefined if the folders make the same menu. What cannot be moved goes in the site's notes. */
export function toMenuText(site: OldSite, posts: OldPost[], links: Links): string | undefined {
  const pages = posts.filter(({ role, reason }) => role === "post" && !reason);
  // Where several languages have a page, the main one's is kept.
  const mainLast = pages.toSorted((a, b) => Number(a.locale === site.locale) - Number(b.locale === site.locale));
  const byPath = new Map(mainLast.map((post) => [pageNameOf(post), post]));
  const below = (folder: string) => [...byPath.keys()].filter((it) => it && it.startsWith(folder && `${folder}/`));
  const notes = new Set<string>();

  /** `named` has the pages that the sidebar names. Without it, nothing takes the place of what is computed. */
  function readIn(locale: string, named?: Set<string>): Entry[] {
    const language = locale === site.locale ? undefined : pages.find((post) => post.locale === locale)?.language;
    const toLabel = (text?: string) => (text ? { [locale]: text } : undefined);

    function listFolder(folder: string): Entry[] {
      const depth = folder.split("/").filter(Boolean).length + 1;
      const slugs = new Set(below(folder).map((path) => path.split("/", depth).join("/")));
      // By default, the links of a folder's own page order the rest, which they did not on the old site.
      const hasLinks = byPath.get(folder)?.text?.includes("](");
      const listed = [...slugs].sort(byNumberThenLetter).map((slug) => {
        const [post, inner] = [byPath.get(slug), byPath.get(below(slug)[0] ?? "/")];
        const own = inner && site.generator.describeFolder?.(site, inner.folders.slice(0, depth), language);
        const order = Number(own?.order ?? textAt(textToFields(post?.text ?? ""), "order") ?? Number.MAX_SAFE_INTEGER);
        const isPlaced = Boolean(own?.order ?? (hasLinks && site.generator.readMenu));
        const link =
          post?.menuLink && resolve({ label: textAt(post.fields, "linkTitle", "title"), link: post.menuLink });
        return { order, entries: link || [{ ...toFolder(slug, own?.label), isPlaced }] };
      });
      return listed.sort((a, b) => a.order - b.order).flatMap(({ entries }) => entries);
    }

    /** A folder's slug alone brings its pages, and also those that are added later. */
    function toFolder(slug: string, label?: string): Entry {
      const items = listFolder(slug);
      return { label: toLabel(label), slug, items: items.every(isPlain) ? undefined : items };
    }

    function resolve({ label: text, link, folder, items: olds, post: own }: OldEntry): Entry[] {
      if (folder !== undefined)
        return [...(folder ? resolve({ post: byPath.get(folder) }) : []), ...listFolder(folder)];
      const onlyFolder = olds?.length === 1 && !link && !own && textAt(olds, "0.folder");
      if (onlyFolder && below(onlyFolder).length > 0) return [toFolder(onlyFolder, text)];

      const [label, items] = [toLabel(text), olds && resolveAll(olds)];
      const post = own ?? (link === undefined ? undefined : links.findByUrl(decodePath(link)));
      const slug = post && pageNameOf(post);
      // With no `items`, a folder's own page would bring the pages below it.
      if (slug !== undefined && byPath.has(slug))
        return [{ label, slug: slug || "/", items: items ?? (slug && below(slug).length > 0 ? [] : undefined) }];
      const url = link && !post && !items && URL.canParse(link, links.origin) ? new URL(link, links.origin).href : "";
      const outcome = url ? `links to ${url}` : "is left out";
      if (!language && (post || link) && !URL.canParse(link ?? ""))
        notes.add(`The menu's "${text || (link ?? slug)}" is no page that was moved, so it ${outcome}.`);
      if (items) return text === undefined ? items : [{ label, items }];
      return /^(?:https?|mailto):/.test(url) ? [{ label: language ? label : toLabel(text || url), link: url }] : [];
    }

    /** In place of what is computed come the other pages of its neighbours' folder. */
    function resolveAll(olds: OldMenu): Entry[] {
      const parts = olds.flatMap<Entry | Computed>((old) => (old instanceof Computed ? old : resolve(old)));
      const folder = parentOf(parts.map((part) => textAt(part, "slug")).find(Boolean) ?? "");
      return parts.flatMap((part) => {
        if (!(part instanceof Computed)) return part;
        notes.add(
          `${pathFrom(site.root, part.file)}:${part.line} computes a part of the menu, so folder order is used there.`,
        );
        return listFolder(folder).filter(({ slug = "" }) => named && !named.has(slug) && named.add(slug));
      });
    }

    return resolveAll(site.generator.readMenu?.(site, language, pages) ?? [{ folder: "" }]);
  }

  const named = readIn(site.locale).flatMap(leavesOf);
  const menu = readIn(site.locale, new Set(named));
  const others = [...new Set(pages.map(({ locale }) => locale))].filter((locale) => locale !== site.locale);
  for (const locale of others) addLabels(menu, readIn(locale, new Set(named)));
  site.notes.push(...notes);
  const hasSidebar = named.length > 0 && site.generator.readMenu?.(site, undefined, pages);
  const shorten = (key: string, value?: Entry) => {
    if (key === "isPlaced") return undefined;
    if (key === "label") return others.length === 0 ? Object.values(value ?? {})[0] : value;
    return value?.slug && !value.label && !value.items ? value.slug : value;
  };
  return hasSidebar || !menu.every(isPlain) ? stringify(menu, shorten, { lineWidth: 0 }) : undefined;
}
