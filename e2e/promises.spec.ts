import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "node-html-parser";
import { expect, test } from "./support/browser";
import { commandLine } from "./support/cli-project";
import { REPO, run, succeed, VITE, WORK } from "./support/projects";

test("the public surface is the one in the report", async () => {
  const { stdout } = await succeed("node", ["scripts/api-report.js"]);
  const advice =
    "Nothing may be removed or narrowed. After adding, run: node scripts/api-report.js > e2e/api-report.txt";
  expect(stdout, advice).toBe(readFileSync(join(REPO, "e2e/api-report.txt"), "utf8"));
});

/** Each line of a report beside the declaration or command that it belongs to, without what no caller depends on. */
function toPromises(report) {
  let owner = "";
  return report.split("\n").map((written) => {
    const line = written
      .replace(/\(\{ [\w, .]+ \}:/, "(options:") // The names that a function takes out of its argument.
      .replace(/\s+/g, " ") // The padding of a column of flags.
      .trim();
    if (/^(##|const|function|interface|type|enum|input) /.test(written)) owner = line;
    return `${owner} > ${line}`;
  });
}

test("the report has every line that was released", () => {
  const read = (name) => readFileSync(join(REPO, "e2e", name), "utf8");
  const current = new Set(toPromises(read("api-report.txt")));
  // An argument that had to be given may become optional.
  const asOptional = (line) => line.replace(" (Required)", "").replace(/<([A-Z]+)>/g, "[$1]");
  const released = toPromises(read("api-report.first-release.txt")).filter((line) => !line.endsWith("> "));
  expect(released.length).toBeGreaterThan(400);
  expect(released.filter((line) => !current.has(line) && !current.has(asOptional(line)))).toEqual([]);
});

/** Copies a frozen site, and checks its types. Never edit one to make a test pass: it stands for what users have stored. */
function useFrozenSite(name, moreTypes = "") {
  const root = join(WORK, name);
  const restore = () => {
    rmSync(root, { recursive: true, force: true });
    cpSync(join(REPO, "e2e", name), root, { recursive: true });
  };
  test.beforeAll(restore);

  test("has types that check, and flow from its schemas", async () => {
    writeFileSync(join(root, "src/more-types.ts"), moreTypes);
    expect(await run("node", [join(REPO, "node_modules/typescript/bin/tsc")], { cwd: root })).toMatchObject({
      code: 0,
      output: "",
    });
  });

  const read = (path) => readFileSync(join(root, path), "utf8");
  const find = (path, selector) => parse(read(`dist/${path}/index.html`)).querySelector(selector);
  const { cli } = commandLine(root);
  return { root, restore, read, find, cli, text: (path, selector) => find(path, selector).text };
}

// The first release named few of its types, so a program had to derive them.
const DERIVED_TYPES = `import { formatDate, staticParams } from "qwik-collections";
import { defineCollection, defineConfig } from "qwik-collections/config";
import type { GenericSchema } from "valibot";

type Collection = Parameters<typeof defineCollection>[0];
type Config = Parameters<typeof defineConfig>[0];
type Kind = Parameters<typeof staticParams>[0];

export const read = ({ dir, listRoute, schema }: Collection): [string, string?, GenericSchema?] => [dir, listRoute, schema];
export const folders = (config: Config): string[] => Object.values(config.collections ?? {}).map(({ dir }) => dir);
export const day = (date: Parameters<typeof formatDate>[0]): string => date.slice(0, 10);
export const kinds: Record<Kind, number> = { locales: 1, posts: 2, pages: 3, tags: 4, tagPages: 5 };
export const handler = (kind: Kind) => staticParams(kind);
`;

test.describe("a site written for the first release", () => {
  const { root, cli, text } = useFrozenSite("first-release", DERIVED_TYPES);

  test("builds, with its posts, stamps, data and messages read as before", async () => {
    expect((await cli("build")).output).not.toContain("warning");
    expect(text("en/blog/kites", "#facts")).toBe("March 1, 2025 | The editors | original | Read in 1 minute");
    expect(text("fr/billets/cerfs-volants", "#facts")).toBe(
      "1 mars 2025 | La rédaction | current | Lecture en 1 minute",
    );
    expect(text("fr/billets/cerfs-volants", "button")).toBe("0");
    expect(text("en/blog/2024-12-24-wind", "h1")).toBe("Wind");
    expect(text("en/blog/old-kites", "a")).toBe("https://example.org/site/en/blog/kites/");
    expect(text("en", "#queries")).toBe("Kites 2 1 2 editors 1 kites 1 40");
    expect(text("en/notes/knots", "h1")).toBe("Knots");
  });

  test("is served by Qwik City's own static adapter too", async () => {
    // Qwik hands its manifest from one build to the next through the temporary folder.
    const options = { cwd: root, env: { TMPDIR: root } };
    rmSync(join(root, "dist"), { recursive: true, force: true });
    await succeed("node", [VITE, "build"], options);
    await succeed("node", [VITE, "build", "--config", "adapter.config.ts"], options);
    const read = (path) => readFileSync(join(root, "dist/site", path), "utf8");
    expect(read("fr/billets/cerfs-volants/index.html")).toContain("La rédaction");
    expect(read("en/notes/version-1.2/index.html")).toContain("A dotted slug");
    expect(read("sitemap.xml")).toContain('hreflang="fr"');
    expect(read("index.html")).toContain('href="/site/fr/"');
  });
});

test.describe("a site written for the second release", () => {
  const { root, restore, read, find, cli, text } = useFrozenSite("second-release");

  test("builds, with its baselines, pages, series and pictures read as before", async () => {
    expect((await cli("build", "--incremental")).output).not.toContain("warning");
    expect(text("pt-br/blog/tides", "#facts")).toBe("outdated | 1 | person | 3");
    expect(text("pt-br/blog/tides", "[data-stale]")).toBe("Leve 2 toalhas.");
    expect(text("ja/blog/tides", "#facts")).toBe("current | 0 | machine | 3");
    expect(text("en/blog/tides", "[data-parallel] label")).toMatch(/^Beside/);
    expect(text("en/blog/waves", "#series")).toBe("Shore 2/2");
    expect(text("en/blog/waves", ".prose")).toContain("Stay near the shore.");
    expect(text("en/blog/waves", ".callout-tip math msup")).toBe("h2");
    expect(find("en/blog/waves", "picture img").getAttribute("srcset")).toMatch(/^\S+\.webp 20w$/);
    expect(text("en/series/shore", "#facts")).toBe("Tides | Waves");
    expect(read("dist/en/series/shore/rss.xml")).toContain("Waves");
    expect(text("pt-br", "#facts")).toBe("Manual de uso");
    expect(text("pt-br/docs/guide/tables", "#facts")).toBe(
      "Manual de uso > Guide | en | 2 | https://example.org/edit/guide/tables.md | 3",
    );
    expect(text("pt-br/docs/guide/tables", ".menu [aria-current]")).toBe("Tables");
    expect(read("dist/_redirects")).toContain("/en/blog/old-tides/ /en/blog/tides/ 301");
  });

  test("shows a menu that is added later, and each edit to it, without bundling again", async () => {
    await cli("build", "--incremental");
    for (const label of ["Tabelas", "Marés"]) {
      const menu = `- { label: { pt: ${label} }, items: [guide/tables] }\n- { label: Sea, link: "https://example.net/" }`;
      writeFileSync(join(root, "docs/_menu.yaml"), menu);
      expect((await cli("build", "--incremental")).output).toContain("Reused the bundles.");
      expect(text("pt-br/docs/guide/tables", "#facts")).toContain(`Manual de uso > ${label} |`);
      expect(text("pt-br/docs", ".menu li > span")).toBe(label);
      expect(text("pt-br/docs", '.menu a[href="https://example.net/"]')).toBe("Sea");
    }
  });

  test("has a baseline that gives the same changes, and exchange files that still import", async () => {
    const findChanges = async () =>
      JSON.parse((await cli("translate", "--diff", "pt-BR/tides", "--json")).stdout).changes;
    for (const file of ["pt-BR.po", "pt-BR.xlf"]) {
      restore();
      expect(await findChanges()).toEqual([
        { kind: "changed", before: "Bring 2 towels.", after: "Bring 3 towels.", line: 12, endLine: 12 },
      ]);
      await cli("import", file);
      expect(read("content/pt-BR/tides.md")).toContain("Leve 3 toalhas.");
      expect(await findChanges()).toEqual([]);
    }
  });
});
