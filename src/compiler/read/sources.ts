import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { deserialize, serialize } from "node:v8";
import { digest } from "../../files/files.js";
import { unlessFailed, type Problem } from "../../problems/problems.js";
import type { Memo } from "../cache.js";
import { readRouteFiles, type RouteFile } from "../project/app-files.js";
import type { Collection, Project } from "../project/project.js";
import { readEntries, type SourceEntry } from "./data-entries.js";
import { discoverPosts, type PostFile } from "./discover.js";
import { checkHiding } from "./hidden-posts.js";
import { readMenuFile, type MenuFile } from "./menu-file.js";
import { readMessageFiles, type MessageFiles } from "./messages.js";
import { readRegistered, type Registered } from "./registered.js";
import { readPost, type SourcePost } from "./source-post.js";
import { warnOfUnreadKeys } from "./unread-keys.js";

/** Everything that the authors wrote, each file judged on its own. */
export interface Sources {
  locales: string[];
  /** By file. */
  posts: Map<string, SourcePost>;
  entries: Map<string, SourceEntry[]>;
  /** By collection. */
  menus: Map<string, MenuFile>;
  registered: Registered;
  messages: MessageFiles;
  /** The app's own routes, if their folder was found. */
  routeFiles?: RouteFile[];
  /** Those that belong to no one post. */
  problems: Problem[];
}

function toMemoKey({ collection, locale, fileName, file, path }: PostFile): string | undefined {
  return unlessFailed(() => digest(`post ${collection.name} ${locale} ${fileName} ${path}`, readFileSync(file)));
}

/** Undefined if a schema has made something that would not come back the same. */
function toBytes(value: object): Buffer | undefined {
  const bytes = unlessFailed(() => serialize(value));
  return bytes && unlessFailed(() => isDeepStrictEqual(deserialize(bytes), value)) ? bytes : undefined;
}

/** `readPost`, without parsing and validating a file that an earlier build with this config has seen. */
function readRememberedPost(file: PostFile, memo: Memo): SourcePost {
  const key = toMemoKey(file);
  const known = key && memo.get(key);
  if (known) return { ...file, ...(deserialize(known) as Omit<SourcePost, keyof PostFile>) };

  const post = readPost(file);
  // A post is not remembered if it has problems, which hold this machine's paths, or if it was saved while being read.
  if (!key || post.problems.length > 0 || key !== toMemoKey(file)) return post;
  const fieldsFromText = Object.entries(post).filter(([name]) => !(name in file));
  const bytes = toBytes(Object.fromEntries(fieldsFromText));
  if (bytes) memo.set(key, bytes);
  return post;
}

/** `unchanged` holds posts from an earlier reading whose files need not be opened again. */
export function readSources(project: Project, unchanged = new Map<string, SourcePost>(), memo?: Memo): Sources {
  // A slip in a schema is an error only once some file fails by it, and that error then takes this warning's place.
  const slips = project.collections.flatMap(({ schemaFault }) => schemaFault ?? []);
  const problems: Problem[] = [...project.warnings, ...slips].map((problem) => ({ ...problem, severity: "warning" }));
  const locales = new Set<string>();
  const posts = new Map<string, SourcePost>();
  const entries = new Map<string, SourceEntry[]>();
  const hidden = new Map<Collection, string[]>();
  const menus = new Map<string, MenuFile>();
  const read = (file: PostFile) => {
    const known = unchanged.get(file.file);
    if (known) return { ...known, ...file };
    return memo ? readRememberedPost(file, memo) : readPost(file);
  };
  for (const collection of project.collections) {
    if (!collection.routes) {
      entries.set(collection.name, readEntries(collection, problems));
      continue;
    }
    const found = discoverPosts(collection, project.options.locales, problems);
    hidden.set(collection, found.hidden);
    for (const locale of found.locales) locales.add(locale);
    for (const file of found.files) posts.set(file.file, read(file));
    const menu = collection.routes.type === "pages" && readMenuFile(collection.dir, found.hidden, problems);
    if (menu) menus.set(collection.name, menu);
  }
  problems.push(...checkHiding(posts, hidden), ...warnOfUnreadKeys(posts.values()));
  const registered = readRegistered(project, problems);
  const messages = readMessageFiles(project, problems);
  const routeFiles = readRouteFiles(project.root);
  return { locales: [...locales], posts, entries, menus, registered, messages, routeFiles, problems };
}
