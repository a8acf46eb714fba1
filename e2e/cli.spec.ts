import { chmodSync, existsSync, lstatSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expect, test } from "./support/browser";
import { project } from "./support/cli-project";
import { post, readTree } from "../src/testing/files";
import { linkLibrary } from "./support/projects";

const messages = (locale, translations) => JSON.stringify({ locale, translations });
const SOURCE = { "src/messages/source.json": messages("en", { hello: "Hello", "n.one": "One", "n.other": "Many" }) };

test("help names every command and option, with no colour in a pipe", async () => {
  const { cli, spawn } = project();
  expect((await cli("--version")).stdout).toMatch(/^\d+\.\d+\.\d+\S*\n$/);
  const { stdout } = await spawn(["--help"], { FORCE_COLOR: "1" });
  for (const name of ["init", "migrate", "new", "translate", "status", "check", "extract", "build", "preview"])
    expect(stdout).toMatch(new RegExp(`^ +${name} `, "m"));
  expect(stdout).not.toContain("\x1b");
  expect((await cli("init", "--help")).stdout).toContain("--no-install");
});

// Other tests here run in the test's process. Those of the package start init, build and preview.
test("each command runs as a program, and ends by itself with its exit code", async () => {
  const { spawn, read } = project({
    "old/_config.yml": "",
    "old/_posts/2020-01-02-kites.md": post(),
    "src/a.ts": "export const a = () => $localize`:@@a:Kites`;",
  });
  for (const [line, code] of [
    ["migrate old/_posts --out content", 0],
    ["new en Wind", 0],
    ["extract", 0],
    ["translate en/kites ja", 0],
    ["export ja --out ja.po", 0],
    ["import ja.po", 0],
    ["check", 0],
    ["status --fail-on untracked", 1],
    ["stauts", 1],
  ]) {
    const result = await spawn(line.split(" "));
    expect(result.code, `${line}\n${result.output}`).toBe(code);
  }
  expect(read("content/ja/kites.md")).toContain("translatedFrom: en");
});

test("a mistyped command line is refused", async () => {
  await project().refuses(
    [["stauts"], 'Did you mean "status"?'],
    [["status", "--failon", "outdated"], 'Did you mean "--fail-on"?'],
    [["status", "--fail-on"], "--fail-on needs a value"],
    [["status", "--fail-on", "outdated", "--fail-on=missing"], "given twice"],
    [["new", "en"], "new needs a title"],
    [["new", "en", "Red", "kites"], "in quotes"],
    [["preview"], "Build the site first"],
  );
});

test("preview tells of a folder that holds no pages, and of what to run", async () => {
  // A port that cannot exist ends the command after its warning.
  const args = ["preview", "--port", "99999"];
  const { refuses, write } = project({ "dist/build/q-a.js": "" });
  await refuses([args, "`npm run build` writes the pages"]);
  write({ "package.json": JSON.stringify({ type: "module", scripts: { "build.server": "vite build" } }) });
  await refuses([args, "`npm run serve` runs that server"]);
});

test.describe("new", () => {
  test("makes a valid draft, with a slug in the title's script", async () => {
    const { cli, read } = project({
      ...SOURCE,
      "content/pt_br/": "",
      "src/messages/pt-br.json": messages("pt-BR", {}),
    });
    const cases = [
      ["en", `Kites: what's "new" #1?`, "en/kites-whats-new-1"],
      ["pt-BR", "Ola\u0301, mundo!", "pt_br/olá-mundo"],
      ["ja", "凧の揚げ方！", "ja/凧の揚げ方"],
      ["hi", "पतंग उड़ाना", "hi/पतंग-उड़ाना".normalize("NFC")],
      ["en", "kites ".repeat(50), `en/${Array(10).fill("kites").join("-")}`],
    ];
    for (const [locale, title] of cases) await cli("new", locale, title);
    for (const [, , folder] of cases) expect(read(`content/${folder}/post.mdx`)).toContain("draft: true");
    expect(JSON.parse((await cli("check", "--json")).stdout)).toMatchObject({ posts: cases.length, problems: [] });
    expect(JSON.parse((await cli("status", "--json")).stdout).posts.map(({ title }) => title)).toContain(cases[0][1]);
  });

  test("writes into the collection named, dated in the site's time zone", async () => {
    const timeZone = "Pacific/Kiritimati";
    const config = {
      timeZone,
      collections: { notes: { dir: "notes", route: "/[locale]/notes/[...slug]" }, blog: { dir: "content" } },
    };
    const { cli, read } = project({ "src/content.config.ts": `export default ${JSON.stringify(config)};` });
    const today = () => new Date(Date.now() + 14 * 3_600_000).toISOString().slice(0, 10);
    const before = today();
    await cli("new", "en", "🪁", "--slug", "2025/kite", "--collection", "notes");
    expect(read("notes/en/2025/kite/post.mdx")).toMatch(new RegExp(`^createdAt: (${before}|${today()})$`, "m"));
  });

  test("tells of a slug that Windows allows for no folder", async () => {
    const { output } = await project().attempt(["new", "en", "Con"]);
    expect(output).toContain('Windows allows no folder named "con". Choose another --slug.');
  });

  test("refuses bad input, and never takes a post's place", async () => {
    await project({ "content/en/Kites.md": post(), "content/en/wind/post.mdx": post({ slug: "breeze" }) }).refuses(
      [["new", "english", "A"], "no language tag"],
      [["new", "en", " "], "title is empty"],
      [["new", "en", "🪁"], "--slug"],
      [["new", "en", "A", "--slug", "../a"], "cannot be part of a URL"],
      [["new", "en", "A", "--slug", "_a"], "would be ignored"],
      [["new", "en", "A", "--collection", "blgo"], 'Did you mean "blog"?'],
      [["new", "en", "Kites"], 'content/en/Kites.md has the slug "Kites"'],
      [["new", "de", "Wind"], "would count as a translation of content/en/wind/post.mdx"],
    );
  });
});

test.describe("translate", () => {
  test("starts a linked draft, which is current once done and outdated when the original changes", async () => {
    const original = "---\n# A comment\ntitle: Kites\nDraft: no # for now\naliases:\n  - /old\n---\nThey fly.\n";
    const { cli, read, write } = project({ ...SOURCE, "content/en/2025-03-01-kites.md": original });
    const inJapanese = async () => JSON.parse((await cli("status", "--json")).stdout).posts[0].locales.ja;

    await cli("translate", "en/2025-03-01-kites", "ja", "--slug", "凧");
    const file = "content/ja/2025-03-01-kites.md";
    expect(read(file)).toBe(
      "---\n# A comment\ntitle: Kites\nDraft: true # for now\naliases: []\nslug: 凧\ntranslatedFrom: en\n---\nThey fly.\n",
    );
    expect(JSON.parse(read("src/messages/ja.json"))).toEqual({
      locale: "ja",
      translations: { hello: "", "n.one": "", "n.other": "" },
    });
    expect(await inJapanese()).toEqual({ state: "untracked", draft: true, file });

    await cli("translate", "--done", "凧");
    expect((await inJapanese()).state).toBe("current");
    write({ "content/en/2025-03-01-kites.md": `${original}High.\n` });
    expect((await inJapanese()).state).toBe("outdated");
    await cli("translate", "content/en/2025-03-01-kites.md", "ja", "--done");
    expect((await inJapanese()).state).toBe("current");
  });

  const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
  const [YAML, TOML] = ["title: 凧\ndate: 2025-03-01\n", 'title = "凧 # 1"\ndate = 2025-03-01\n'];
  // What the stamp adds is in «», and what it removes in ‹›.
  const files = {
    "YAML with comments": [`\n--- \n# Top\n${YAML}# End\n«translatedFrom: STAMP\n»---\ntranslatedFrom: x\n`],
    "an old stamp with a comment": [`---\ntranslated_from: ‹"en@000000000000"›«STAMP»  # Keep\n${YAML}---\n`],
    "an empty key": [`---\ntranslatedFrom:« STAMP» # Keep\n${YAML}---\n`],
    "indented YAML with a block": [
      `---\n  date: 2025-03-01\n  title: |\n    translatedFrom: x\n«  translatedFrom: STAMP\n»---`,
    ],
    "a YAML flow map": [`---\n{ «translatedFrom: "STAMP", »title: 凧, date: 2025-03-01 }\n---\n`],
    "TOML with a table": [
      `+++\n${TOML}desc = """\n[a]\ntranslatedFrom = 1\n""" # Keep\n«translatedFrom = "STAMP"\n»\n[extra]\ntranslatedFrom = 2\n+++\n`,
    ],
    "an old stamp in TOML": [`+++\ntranslatedFrom = ‹'en'›«"STAMP"» # Keep\n${TOML}+++\n`],
    "a byte order mark and mixed line endings": [`\ufeff---\r\n${YAML}«translatedFrom: STAMP\r\n»---\r\nA\nB\r`],
    "UTF-16LE": [`---\n${YAML}«translatedFrom: STAMP\n»---\n🪁\n`.replaceAll("\n", "\r\n"), utf16],
    "UTF-16BE": [`+++\n${TOML}«translatedFrom = "STAMP"\n»+++\n🪁\n`, (text) => utf16(text).swap16()],
  };
  for (const [name, [marked, encode = Buffer.from]] of Object.entries(files)) {
    test(`--done changes the stamp alone: ${name}`, async () => {
      const before = encode(marked.replace(/«[^»]*»|[‹›]/g, ""));
      const { root, cli } = project({ "content/en/a.md": post(), "content/ja/a.md": before });
      await cli("translate", "--done", "ja/a");
      const after = marked.replace(/‹[^›]*›|[«»]/g, "").replace("STAMP", "en@63a17a5530c3");
      expect(readFileSync(join(root, "content/ja/a.md"))).toEqual(encode(after));
    });
  }

  test("--done writes through a symbolic link", async () => {
    const { root, cli, read } = project({ "content/en/a.md": post(), "content/ja/": "", "elsewhere.md": post() });
    symlinkSync(join(root, "elsewhere.md"), join(root, "content/ja/a.md"));
    await cli("translate", "--done", "content/ja/a.md");
    expect(lstatSync(join(root, "content/ja/a.md")).isSymbolicLink()).toBe(true);
    expect(read("elsewhere.md")).toContain("translatedFrom: en@");
  });

  test("refuses bad input, and never takes a post's place", async () => {
    await project({
      "content/en/kites/post.md": post(),
      "content/ja/tako.md": post({ translationKey: "kites" }),
      "content/fr/kites/post.md": post({ translationKey: "other", slug: "autre" }),
      "content/en/broken.md": "---\ntitle: A\n",
    }).refuses(
      [["translate", "en/kite", "de"], 'Did you mean "en/kites"?'],
      [["translate", "en/kites"], "needs a locale"],
      [["translate", "en/kites", "en"], "is in en already"],
      [["translate", "content/en/kites", "ja"], "content/ja/tako.md is this post in ja already"],
      [["translate", "en/kites", "fr"], "content/fr/kites/post.md is in the new post's place"],
      [["translate", "en/broken", "ja"], "The frontmatter never ends"],
      [["translate", "--done", "kites"], "content/en/kites/post.md is an original"],
      [["translate", "--done", "en/kites", "de"], "has no translation in de"],
    );
  });
});

test.describe("status", () => {
  const title = '<script>alert("&")</script>';
  const files = {
    ...SOURCE,
    "src/messages/ja.json": messages("ja", { hello: "", "n.other": "多" }),
    "content/en/kites.md": post({ title }),
    "content/ja/kites.md": post({ translatedFrom: "en@000000000000" }),
    "content/ja/凧の話.md": post({ draft: true }),
  };

  test("aligns its table for wide scripts, and names the missing strings", async () => {
    expect((await project(files).cli("status")).stdout.split("\n")).toEqual([
      "Post    en        ja",
      "kites   original  outdated",
      "凧の話  missing   original (draft)",
      "",
      "Translations: 0 current, 1 outdated, 0 untracked, 1 missing",
      "ja has 2 blocks and 3 words to do",
      "ja lacks 1 interface string: hello",
      "",
    ]);
  });

  test("--fail-on fails for the states named, but not for the translations of a draft", async () => {
    const { cli, attempt, refuses, write } = project(files);
    await cli("status", "--fail-on", "untracked");
    const { code, stdout } = await attempt(["status", "--json", "--fail-on", "untracked,outdated"]);
    expect([code, JSON.parse(stdout).missingStrings]).toEqual([1, { en: [], ja: ["hello"] }]);
    await refuses([["status", "--fail-on", "missing"], "Found 1 missing interface string."]);
    write({ "src/messages/ja.json": messages("ja", { hello: "やあ", "n.other": "多" }) });
    await cli("status", "--fail-on", "missing");
    write({ "content/en/wind.md": post() });
    await refuses([["status", "--fail-on", "missing"], "Found 1 missing translation."]);
  });

  test("--html writes one page, in which a title stays text", async ({ page, requests }) => {
    const { cli, read } = project(files);
    await cli("status", "--html", "out/status.html");
    await page.setContent(read("out/status.html"));
    await expect(page.getByRole("row", { name: title }).getByRole("cell")).toHaveText(["original", "outdated"]);
    await expect(page.locator("details")).toContainText("hello");
    await expect(page.locator("script")).toHaveCount(0);
    expect(requests).toEqual([]);
  });

  test("refuses bad input", async () => {
    await project({ ...files, "content/en/broken.md": "---\n" }).refuses(
      [["status", "--fail-on", "outdatd"], 'Did you mean "outdated"?'],
      [["status", "--html", "content/en/kites.md"], "ends in .html"],
      [["status"], "error content/en/broken.md:1"],
    );
  });
});

test.describe("check", () => {
  const files = {
    "content/en/a, b: c.md": post({ createdAt: "100%", slug: "a" }),
    "content/en/draft.mdx": post({ draft: true }, "<Open>"),
    "content/en/link.md": post({}, "[a](./draft.mdx)"),
  };

  test("reports every problem with a code frame and a fix, drafts included", async () => {
    const { root, attempt } = project(files);
    const { code, output } = await attempt(["check"]);
    expect(code).toBe(1);
    expect(output).toMatch(/3 \| createdAt: "100%"\n +\| {12}\^\n {2}Fix: Write it as year-month-day/);
    expect(output).toContain("error content/en/draft.mdx:6");
    expect(output).toContain("leads to a draft, content/en/draft.mdx");
    expect(output).toContain("3 errors, 0 warnings");
    expect(output).not.toContain("::error");
    expect(existsSync(join(root, "dist"))).toBe(false);
  });

  test("annotates on GitHub Actions, and keeps --json clean", async () => {
    const { root, attempt } = project(files);
    const env = { GITHUB_ACTIONS: "true", GITHUB_WORKSPACE: dirname(root) };
    const { stdout, output } = await attempt(["check", "--json"], env);
    expect(output).toContain(
      '::error file=cli/content/en/a%2C b%3A c.md,line=3,col=12,title=createdAt::"100%25" is not a date.%0AFix: ',
    );
    expect(JSON.parse(stdout).problems.map(({ file }) => file)).toEqual(Object.keys(files));
    expect(stdout).not.toContain(root);
  });

  test("passes with a warning, and reports a bad config as JSON too", async () => {
    const { cli, attempt, write } = project({ "content/en/a.md": post({ darft: true }) });
    expect((await cli("check")).stdout).toContain("0 errors, 1 warning");
    write({ "src/content.config.ts": 'export default { site: "nowhere" };' });
    const { code, stdout } = await attempt(["check", "--json"]);
    expect([code, JSON.parse(stdout).problems]).toMatchObject([1, [{ file: "src/content.config.ts", field: "site" }]]);
  });
});

test("migrate writes a folder that check accepts, and says what it did", async () => {
  const { cli, refuses } = project({ "old/_config.yml": "", "old/_posts/2020-01-02-kites.md": "{% include a.html %}" });
  await refuses([["migrate", "old/_posts"], "--out"]);
  const { stdout } = await cli("migrate", "old/_posts", "--out", "content");
  expect(stdout).toMatch(/kites\.md:\d+ +The template tag \{% include a\.html %\}[^]*1 of 1 post from Jekyll/);
  const { posts } = JSON.parse((await cli("migrate", "old/_posts", "--out", "content", "--json")).stdout);
  expect(posts).toMatchObject([{ file: "en/kites.md", oldUrls: ["/2020/01/02/kites.html"] }]);
  await cli("check");
});

test("extract collects the strings in the code", async () => {
  const { cli, read, refuses } = project({ "src/a.ts": "export const a = (n) => $localize`:@@a:${n}:n: kites`;" });
  await refuses([["extract", "--locale", "english"], "no language tag"]);
  await cli("extract");
  expect(JSON.parse(read("src/messages/source.json")).translations.a).toBe("{$n} kites");
});

test("eject refuses an unknown part, a site with no theme folder, and a part that is replaced already", async () => {
  await project().refuses([["eject", "haeder"], 'Did you mean "header"?'], [["eject", "header"], "Add `theme:"]);
  const themed = project({ "src/content.config.js": "export default { theme: {} };", "src/theme/hero.jsx": "// Mine" });
  await themed.refuses([["eject", "hero"], "hero.jsx replaces this part already"]);
});

test.describe("init", () => {
  const manifest = {
    scripts: { build: "make" },
    dependencies: { "qwik-collections": "^0.1.0" },
    devDependencies: { "@builder.io/qwik-city": "^1.20.0", typescript: "5.4.5", valibot: "1.1.0" },
  };
  const own = {
    "package.json": JSON.stringify(manifest, null, "\t"),
    "vite.config.ts":
      "import { qwikCity as city } from '@builder.io/qwik-city/vite';\r\n// Mine\r\nexport default () => ({ plugins: [other(), city()] });\r\n",
    "src/root.tsx": "// My root",
    "src/routes/index.tsx": "// My home page",
    "content/en/mine.md": post(),
  };

  test("keeps the user's work and says what is left to do, until --force", async () => {
    const { cli, read, root } = project(own);
    const { stdout } = await cli("init", "--no-install");
    expect(stdout).toMatch(/keep +src\/root\.tsx\n +In <head>, render/);
    expect(stdout).toContain('Have its "build" script run `qwik-collections build --adapter`');
    expect(read("src/root.tsx")).toBe(own["src/root.tsx"]);
    expect(read("vite.config.ts")).toMatch(
      /qwik-collections\/vite';\r\n+(\r\n)?\/\/ Mine\r\n.*\[qwikCollections\(\), other\(\), city\(\)\]/,
    );
    expect(read("package.json")).toContain('\n\t"scripts"');
    expect(JSON.parse(read("package.json"))).toMatchObject({
      scripts: { build: "make" },
      devDependencies: { "qwik-collections": "^0.1.0", typescript: expect.stringContaining("5.9"), valibot: "1.1.0" },
    });
    expect(JSON.parse(read("package.json")).dependencies).toEqual({});

    await cli("init", "--no-install", "--force");
    expect(read("src/root.tsx")).toContain("QwikCityProvider");
    expect(JSON.parse(read("package.json")).scripts.build).toBe("qwik-collections build --adapter");
    expect(read("src/routes/index.tsx")).toBe(own["src/routes/index.tsx"]);
    expect([...readTree(join(root, "content")).keys()]).toEqual(["en/mine.md"]);
  });

  test("copies nothing that is the example's alone, and does not bring deleted posts back", async () => {
    const { cli, root, authored } = project({
      "package.json": own["package.json"],
      "vite.config.ts": "export default {",
    });
    expect((await cli("init", "--no-install")).stdout).toContain("put qwikCollections() first in `plugins`");
    const leftovers = /src\/site|gallery|writtenBy|socialCards|API_TARGET|graphql|title: "qwik-collections"/i;
    expect(
      authored()
        .filter(([, bytes]) => leftovers.test(bytes.toString()))
        .map(([path]) => path),
    ).toEqual([]);
    linkLibrary(root);
    expect((await cli("translate", "--adopt")).stdout).toBe("No translation lacks a baseline.\n");
    await cli("status", "--fail-on", "outdated,untracked");
    rmSync(join(root, "content"), { recursive: true });
    await cli("init", "--no-install");
    expect(existsSync(join(root, "content"))).toBe(false);
  });

  test("installs with the package manager of the lock file, and tells of a failure", async () => {
    const { root, spawn } = project({
      ...own,
      "yarn.lock": "",
      "bin/yarn": '#!/bin/sh\necho "yarn got $1"\nexit 1\n',
    });
    chmodSync(join(root, "bin/yarn"), 0o755);
    const { code, output } = await spawn(["init"], { PATH: join(root, "bin") + delimiter + process.env.PATH });
    expect(code).toBe(1);
    expect(output).toContain("yarn got install");
    expect(output).toContain("`yarn install` failed");
    expect(output).toContain("In <head>, render");
  });

  test("--dry-run shows the plan and changes nothing", async () => {
    const { cli, root } = project(own);
    const before = readTree(root);
    const { stdout } = await cli("init", "--dry-run");
    expect(stdout).toMatch(
      /create +src\/routes\/\[locale\]\/blog\/index\.tsx[^]*edit +vite\.config\.ts[^]*nothing was changed/,
    );
    expect(readTree(root)).toEqual(before);
  });

  test("takes a title and languages, and keeps out of the app's folders", async () => {
    const theirs = {
      "src/components/pager.tsx": "// Mine",
      "src/theme/header.tsx": "// Mine",
      "src/messages/de.json": "{}",
      "src/routes/[locale]/index.tsx": "// Mine",
    };
    const { cli, root, read } = project({ "package.json": own["package.json"], ...theirs });
    await cli("init", "--no-install", "--title", 'Die "$& Drachen"', "--locales", "de,fr,eo");
    expect(Object.fromEntries(Object.keys(theirs).map((path) => [path, read(path)]))).toEqual(theirs);
    expect(read("src/routes/(blog)/[locale]/blog/index.tsx")).toContain("ListPage");
    expect(read("src/content.config.ts")).toContain('theme: { dir: "src/theme-2" }');
    expect([...readTree(join(root, "content")).keys()].filter((path) => path.endsWith(".md"))).toEqual(
      ["de", "eo", "fr"].map((locale) => `${locale}/hello/post.md`),
    );
    expect(read("src/content.config.ts")).toMatch(/title: ["']Die \\?"\$& Drachen[^]*defaultLocale: "de"/);
    linkLibrary(root);
    const { posts, missingStrings } = JSON.parse((await cli("status", "--json")).stdout);
    expect([posts[0].locales.fr.state, missingStrings.fr ?? [], missingStrings.eo.length > 0]).toEqual([
      "current",
      [],
      true,
    ]);
    await project(own).refuses([["init", "--locales", "de,jp"], 'Did you mean "ja"?']);
  });

  test("leaves a blog that was set up before as it is", async () => {
    const { cli, root } = project({
      "package.json": own["package.json"],
      "src/content.config.ts": "export default {};",
      "src/routes/[locale]/blog/[...slug]/index.tsx": "// Mine",
    });
    const before = readTree(join(root, "src"));
    await cli("init", "--no-install");
    expect(readTree(join(root, "src"))).toEqual(before);
  });

  test("writes at most 20 short files in src, with docs too", async () => {
    const shell = { "package.json": own["package.json"], "src/root.tsx": "", "src/entry.ssr.tsx": "" };
    const { cli, root } = project(shell);
    await cli("init", "--no-install", "--docs");
    const written = [...readTree(join(root, "src"))].filter(([path]) => !(`src/${path}` in shell));
    expect(written.length).toBeLessThanOrEqual(20);
    for (const [path, code] of written) expect(String(code).split("\n").length, path).toBeLessThan(45);
  });

  test("leaves the pages that an earlier init copied, and gives such a site docs with their own styles", async () => {
    const copies = {
      "src/content.config.ts": "export default {};",
      "src/blog/components/list-page.tsx": "// A copy",
      "src/routes/[locale]/blog/[...slug]/index.tsx": "// A copy",
    };
    const { cli, read, root } = project({ "package.json": own["package.json"], ...copies });
    await cli("init", "--no-install", "--docs");
    const routes = [...readTree(join(root, "src/routes")).keys()];
    expect(routes).toEqual(["[locale]/blog/[...slug]/index.tsx", "[locale]/docs/[...slug]/index.tsx"]);
    expect(read("src/routes/[locale]/docs/[...slug]/index.tsx")).toContain("useStyles$(styles)");
    for (const [path, code] of Object.entries(copies)) expect(read(path)).toBe(code);
  });

  test("refuses a folder that holds no Qwik City project", async () => {
    await project().refuses([["init"], "npx create-qwik@1 empty"]);
    await project({ "package.json": "{" }).refuses([["init"], "package.json cannot be read"]);
  });
});
