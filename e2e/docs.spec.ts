import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { slug } from "github-slugger";
import { expect, test } from "./support/browser";
import { KEYS, MACHINE_KEY } from "../src/frontmatter/keys";
import { readTree, writeTree } from "../src/testing/files";
import { REPO, run, WORK } from "./support/projects";

const read = (path) => readFileSync(path, "utf8");
const pages = [
  "README.md",
  ...readdirSync(join(REPO, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

test("each code sample is part of the example site, or type-checks", async () => {
  const squeeze = (code) =>
    String(code)
      .replace(/^\/\/ \S+\.tsx?\n/, "")
      .replace(/\s+/g, "");
  const example = [
    ...readTree(join(REPO, "src/site")).values(),
    read(join(REPO, "src/content.config.ts")),
    read(join(REPO, "vite.config.ts")),
  ].map(squeeze);
  // The samples for contributors are pieces of the library's own source, and not of a site.
  const usersPages = pages.filter((page) => page !== "docs/architecture.md");
  const samples = usersPages.flatMap((page) =>
    Array.from(read(join(REPO, page)).matchAll(/^```(tsx?)\n([^]*?)^```/gm), ([, type, code], at) => [
      `src/${page}-${at}.${type}`,
      code,
    ]),
  );
  const standalone = samples.filter(([, code]) => !example.some((file) => file.includes(squeeze(code))));
  expect(standalone.length).toBeGreaterThan(10);

  const root = join(WORK, "docs");
  rmSync(root, { recursive: true, force: true });
  writeTree(root, {
    ...Object.fromEntries(standalone),
    // What the samples of server entries import from the app.
    "src/docs/entry.ssr.ts": 'declare const render: import("@builder.io/qwik/server").Render;\nexport default render;',
    "src/env.d.ts": '/// <reference types="@builder.io/qwik-city" />',
    "tsconfig.json": read(join(REPO, "e2e/first-release/tsconfig.json")),
  });
  expect(
    await run("node", [join(REPO, "node_modules/typescript/bin/tsc"), "--types", "node"], { cwd: root }),
  ).toMatchObject({ code: 0, output: "" });
});

test("each link leads to a file and a heading, and the README lists every page", () => {
  const dead = pages.flatMap((page) => {
    const links = Array.from(
      read(join(REPO, page))
        .replace(/^```[^]*?^```|`[^`\n]*`/gm, "")
        .matchAll(/\]\((?:<([^>]+)>|([^)]+))\)/g),
      (match) => match[1] ?? match[2],
    );
    return links.flatMap((link) => {
      const [path, anchor] = link.split("#");
      const file = join(REPO, path ? join(dirname(page), path) : page);
      // An image's fragment, such as `#gh-dark-mode-only`, names no heading.
      const namesHeading = anchor && file.endsWith(".md");
      const isAlive =
        /^https?:/.test(link) ||
        (existsSync(file) &&
          (!namesHeading ||
            read(file)
              .match(/(?<=^#+ ).*/gm)
              .some((heading) => slug(heading) === anchor)));
      return isAlive ? [] : `${page}: ${link}`;
    });
  });
  expect(dead).toEqual([]);
  const chapters = pages.filter((page) => !page.endsWith("README.md"));
  expect(chapters.filter((page) => !read(join(REPO, "README.md")).includes(`(${page})`))).toEqual([]);
  expect(chapters.filter((page) => !read(join(REPO, "docs/README.md")).includes(`(${basename(page)})`))).toEqual([]);
});

test("the frontmatter reference has a heading and an example for each key", () => {
  const sections = read(join(REPO, "docs/frontmatter.md")).split(/^#{2,3} /m);
  const isDocumented = (key) =>
    sections.some((section) => section.startsWith(`\`${key}\`\n`) && section.includes(`\n${key}:`));
  const keys = [...KEYS.map(({ name }) => name), MACHINE_KEY, "endsWith"];
  expect(keys.filter((key) => !isDocumented(key))).toEqual([]);
});
