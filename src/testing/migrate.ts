/** Moves a site that a test declares inline. */
import { join } from "node:path";
import { expect } from "vitest";
import { migrate } from "../migrate/migrate";
import { compileFolder, select, temporaryFolder } from "./compile";
import { readTree } from "./files";

export const toml = (fields, body = "Text.") => `+++\n${fields}\n+++\n\n${body}\n`;
export const yaml = (fields, body = "Text.") => `---\n${fields}\n---\n\n${body}\n`;
const DOCS = { type: "pages", dir: "content", route: "/[locale]/docs/[...slug]", rootLocale: "en", fallback: true };

/** Migrates `folder` of the site at `old`, and compiles the result. Without `drafts`, as a public build does. */
export async function moveFrom(old, folder, { drafts = true, ...options } = {}) {
  const root = temporaryFolder();
  const before = readTree(old);
  const report = await migrate({ folder: join(old, folder), out: join(root, "content"), ...options });
  expect(readTree(old)).toEqual(before);
  const taxonomies = { authors: {}, categories: {}, series: {} };
  const collections = report.type === "pages" ? { docs: DOCS } : { blog: { dir: "content", taxonomies } };
  const site = await compileFolder(root, { collections, brokenLinks: "warn", drafts });
  expect(site.errors).toEqual([]);
  const read = (path) => String(readTree(join(root, "content")).get(path));
  const hrefs = (name) => select(site.post(name).html, "p a").map((link) => link.getAttribute("href"));
  return { ...site, old, report, read, hrefs };
}

export const move = (files, folder, options) =>
  moveFrom(temporaryFolder({ ".git/HEAD": "", ...files }), folder, options);
