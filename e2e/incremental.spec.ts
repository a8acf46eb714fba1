import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, cpSync, existsSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "@playwright/test";
import { picture, post, readTree, writeTree } from "../src/testing/files";
import { inputSite } from "./support/input-site";
import { bareProject } from "./support/minimal-site";
import { cleanEnv, CLI, exampleProject, REPO, succeed } from "./support/projects";
import { seededRandom, snapshot } from "./support/snapshots";

// `CHANGES=200 npx playwright test incremental` compares after every change. CI compares after every few, and
// makes only changes to the content, since a new bundle renders every page and would hide a stale one.
const CHANGES = Number(process.env.CHANGES || 12);
const PER_BUILD = process.env.CHANGES ? 1 : 6;

const rebuild = async (root, env) =>
  (await succeed("node", [CLI, "build", "--incremental"], { cwd: root, env })).output;

/** In another folder, with no cache, and on one thread. */
async function cleanSnapshot(root, env) {
  const copy = bareProject("incremental-clean");
  cpSync(root, copy, { recursive: true, filter: (path) => !/\/(dist|\.qwik-collections)$/.test(path) });
  await succeed("node", [CLI, "build"], { cwd: copy, env: { ...env, QWIK_COLLECTIONS_THREADS: "1" } });
  return snapshot(copy);
}

test("after random changes, an incremental build equals a clean one byte for byte", async () => {
  test.setTimeout(60_000 * CHANGES);
  const random = seededRandom(process.env.SEED || "incremental");
  const pick = (items) => items[Math.floor(random() * items.length)];
  const env = { OG_CARDS: "off", BROKEN_LINKS: "warn" };
  const text = (n, fields) =>
    post(
      {
        title: `Post ${n}`,
        createdAt: `2025-03-${10 + (n % 18)}`,
        tags: [pick(["a", "b", "c"])],
        series: "Kites",
        ...fields,
      },
      `import Shared from "../../_shared.mdx";\n\n## Part ${n % 3}\n\nWord${n}, [on](../p${n % 9}/#part-1).\n\n<Shared />`,
    );
  const files = Object.fromEntries(
    Array.from({ length: 24 }, (_, n) => [`content/${n % 3 ? "en" : "ja"}/p${n >> 1}/post.mdx`, text(n)]),
  );
  const root = exampleProject("incremental", { files: { ...files, "content/_shared.mdx": "Shared." } });
  rmSync(join(root, "src/site/gallery"), { recursive: true });
  const write = (path, content) => writeTree(root, { [path]: content });
  write("src/site/gallery/one.png", await picture());
  const anyPost = (locale = pick(["en", "ja"])) =>
    `content/${locale}/${pick(readdirSync(join(root, "content", locale)))}`;
  const replaceIn = (path, pattern, replacement) =>
    write(path, readFileSync(join(root, path), "utf8").replace(pattern, replacement));

  const changes = {
    edit: (n) => appendFileSync(join(root, anyPost(), "post.mdx"), `\nMore${n}.\n`),
    add: (n) => write(`content/${pick(["en", "ja"])}/new${n}/post.mdx`, text(n, { aliases: [`old${n}`] })),
    delete: () => rmSync(join(root, anyPost()), { recursive: true }),
    rename: (n) => renameSync(join(root, anyPost("en")), join(root, `content/en/moved${n}`)),
    retag: (n) => replaceIn(`${anyPost()}/post.mdx`, /^tags: .*/m, `tags: [t${n % 4}, a]`),
    draft: (n) => write(`${anyPost()}/post.mdx`, text(n, pick([{ draft: true }, { unlisted: true }, {}]))),
    picture: async (n) =>
      write(
        pick([`${anyPost()}/thumbnail.png`, "src/site/gallery/one.png"]),
        await picture({ color: `rgb(${n},0,0)` }),
      ),
    partial: (n) => write("content/_shared.mdx", `Shared ${n}.`),
    async schedule(n) {
      const due = Date.now() + 4000;
      write(`content/en/due${n}/post.mdx`, text(n, { createdAt: new Date(due).toISOString().replace(/\.\d+/, "") }));
      await rebuild(root, env);
      await setTimeout(due - Date.now());
    },
    damage() {
      if (random() < 0.5) rmSync(join(root, "dist"), { recursive: true, force: true });
      else if (existsSync(join(root, "dist")))
        appendFileSync(join(root, "dist/en/index.html"), "Added after the build");
    },
    async kill(n) {
      changes.edit(n);
      const child = spawn("node", [CLI, "build", "--incremental"], { cwd: root, env: cleanEnv(env), stdio: "ignore" });
      await Promise.all([once(child, "close"), setTimeout(random() * 2500).then(() => child.kill("SIGKILL"))]);
    },
    retitle: (n) => replaceIn(`${anyPost()}/post.mdx`, /^title: .*/m, `title: Title ${n}`),
    message: (n) => replaceIn("src/site/messages/ja.json", /("content\.copy"|"notFound\.title"): "/, `$1: "${n}`),
    component: (n) => write("src/site/theme/footer.tsx", `export default () => <footer>${n}</footer>;`),
    style: (n) => appendFileSync(join(root, "src/site/theme/styles.css"), `\n.n${n} { color: red }\n`),
    config: (n) =>
      write(
        "src/content.config.ts",
        `import example from "./example.config";\nexport default { ...example, title: "Site ${n}", feeds: ${2 + (n % 5)} };\n`,
      ),
    partialWithCode: (n) => write("content/_shared.mdx", `Shared ${n}. <Counter />`),
    public: (n) => write(`public/file${n % 2}.txt`, String(n)),
    code: (n) => appendFileSync(join(root, anyPost(), "post.mdx"), `\n{${n} + 1}\n`),
  };

  await rebuild(root, env);
  const kinds = Object.keys(changes);
  for (let n = 0; n < CHANGES; n++) {
    // Each kind has its turn, and then they come at random.
    const kind = kinds[n] ?? pick(kinds);
    await changes[kind](n);
    if ((n + 1) % PER_BUILD > 0) continue;
    const output = await rebuild(root, env);
    if (PER_BUILD > 1) expect(output).toMatch(/Reused the bundles\.\nBuilt/);
    expect(snapshot(root), `change ${n}, ${kind}`).toEqual(await cleanSnapshot(root, env));
  }
});

/** Each change, as files to write or remove and variables to set, and what a rebuild must name as its reason to bundle. */
const BUNDLE_INPUTS = [
  [{ "shared/a.txt": "Edited" }, {}, "public/linked/a.txt"],
  [{ "shared/c.txt": "New" }, {}, "the folder public/linked"],
  [{ "data/b.json": "2" }, {}, "the folder data"],
  [{ "scanned/a.html": "Edited" }, {}, "scanned/a.html"],
  [{ "scanned/deep/b.html": "New" }, {}, "the list of files below scanned"],
  [{ "watched/a.txt": "Edited" }, {}, "watched/a.txt"],
  [{ "notes/en/b.md": post({ draft: true }) }, {}, "the list of files below notes"],
  [{ "widgets/a.html": "New" }, {}, "the folder ."],
  [{ "version.txt": "2" }, {}, "version.txt"],
  [{ beta: "" }, {}, "beta"],
  [{ "tools/banner.ts": "export const banner = 2;" }, {}, "tools/banner.ts"],
  [{ "node_modules/word/index.js": "export default 2;" }, {}, "node_modules/word/index.js"],
  [{ "logo.bin": "Edited" }, {}, "logo.bin"],
  [{ "src/unread.html": "New" }, {}, "src/unread.html"],
  [{ ".browserslistrc": "defaults" }, {}, ".browserslistrc"],
  [{ ".env": "PUBLIC_X=2" }, {}, ".env"],
  [{ "content/fr/p1.md": post() }, {}, "the site's locales"],
  [{ "messages/en.json": '{ "locale": "en", "translations": { "a": "b" } }' }, {}, "a message"],
  [{ "embeds/chart.tsx": "export default () => null;" }, {}, "the list of components"],
  [{ "content/en/sum.mdx": post({}, "{1 + 1}") }, {}, "the code in a post"],
  [{}, { build_name: "2" }, "the variable build_name"],
  [{}, { HOST_NAME: "2" }, "the variable HOST_NAME"],
  [{}, { PUBLIC_SET: "2" }, "the variable PUBLIC_SET"],
  [{}, { VITE_NEW: "2" }, "the list of variables named VITE_*"],
  [{}, { TZ: "Asia/Tehran" }, "the variable TZ"],
  [{}, { READ_LATER: "2" }, "the content config, a dependency or Node"],
  [{ "package-lock.json": "{ }" }, {}, "the content config, a dependency or Node"],
];

test.describe("a site with every kind of input", () => {
  const env = { HOST_NAME: "example.org", PUBLIC_SET: "1" };
  const textOf = (root, path) => readFileSync(join(root, "dist", path, "index.html"), "utf8");
  let built;

  /** As on another machine: no `dist`, and a cache whose files have new times. */
  function copySite() {
    const copy = bareProject("incremental-moved");
    cpSync(built, copy, { recursive: true, verbatimSymlinks: true, filter: (path) => !path.endsWith("/dist") });
    return copy;
  }

  test.beforeAll(async () => {
    built = inputSite("incremental-inputs");
    expect(await rebuild(built, env)).toContain("Reused no bundle or page, since the cache has no earlier build.");
  });

  test("bundles again after each change by itself, and names it", async () => {
    const changes = JSON.stringify(BUNDLE_INPUTS.map(([files, variables]) => ({ files, variables })));
    const { stdout } = await succeed("node", [join(REPO, "e2e/support/try-changes.js"), changes], {
      cwd: copySite(),
      env,
    });
    expect(JSON.parse(stdout.trim().split("\n").at(-1))).toEqual([
      ...BUNDLE_INPUTS.map(([, , name]) => `Reused no bundle or page, since ${name} changed.`),
      "Reused the bundles.",
    ]);
  });

  test("renders only the pages that a new post changes or that opt out, with the values from .env", async () => {
    const root = copySite();
    writeTree(root, { "content/en/new.md": post({ createdAt: "2025-04-01" }, "New.") });
    expect(await rebuild(root, { ...env, UNREAD: "1" })).toMatch(/40 pages, 34 reused\nReused the bundles\./);
    const before = snapshot(built);
    const changed = Object.entries(snapshot(root)).filter(([path, bytes]) => before[path] !== bytes);
    expect(changed.map(([path]) => path).filter((path) => path.endsWith(".html"))).toEqual([
      "clock/index.html",
      "en/404.html",
      "en/blog/new/index.html",
      "en/index.html",
      "filtered/index.html",
    ]);

    writeTree(root, { "examples/a.txt": "Fold" });
    expect(await rebuild(root, env)).toMatch(/pages, \d+ reused\nReused the bundles\./);
    expect(textOf(root, "en/blog/code")).toContain("Fold");

    // The last build kept the pages that read these, and must have kept what they read too.
    writeTree(root, { "motto.txt": "Soar" });
    expect(await rebuild(root, env)).toContain("Reused the bundles.\nReused no page, since motto.txt changed.");
    expect(await rebuild(root, { ...env, greeting: "Hello", in_post: "Posted" })).toMatch(
      /no page, since the variable/,
    );
    expect(textOf(root, "read")).toContain("from-the-file,Hello,Soar");
    expect(textOf(root, "en/blog/code")).toContain("Posted");
    expect(textOf(root, "bundled")).toContain("example.org");
    const cached = [...readTree(join(root, ".qwik-collections/cache"))].filter(
      ([path]) => !path.startsWith("last-build/"),
    );
    expect(cached.filter(([, bytes]) => bytes.includes("from-the-file"))).toEqual([]);
  });

  test("follows a file that the content config reads, and drops a deleted file of a linked folder", async () => {
    const root = copySite();
    writeTree(root, { "words.txt": "Second" });
    rmSync(join(root, "shared/b.txt"));
    expect(await rebuild(root, env)).toContain("since the content config");
    expect(textOf(root, "en/blog/p1")).toContain("Second");
    expect(readdirSync(join(root, "dist/linked"))).toEqual(["a.txt"]);
  });
});
