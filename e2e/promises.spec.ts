import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { parse } from "node-html-parser";
import { expect, test } from "./support/browser";
import { CLI, REPO, run, succeed, VITE, WORK } from "./support/projects";

test("the public surface is the one in the report", async () => {
  const { stdout } = await succeed("node", ["scripts/api-report.js"]);
  const advice =
    "Nothing may be removed or narrowed. After adding, run: node scripts/api-report.js > e2e/api-report.txt";
  expect(stdout, advice).toBe(readFileSync(join(REPO, "e2e/api-report.txt"), "utf8"));
});

// Never edit e2e/first-release to make these pass: it stands for what users have written and stored.
test.describe("a site written for the first release", () => {
  const root = join(WORK, "first-release");

  test.beforeAll(() => {
    rmSync(root, { recursive: true, force: true });
    cpSync(join(REPO, "e2e/first-release"), root, { recursive: true });
  });

  test("has types that check, and flow from its schemas", async () => {
    expect(await run("node", [join(REPO, "node_modules/typescript/bin/tsc")], { cwd: root })).toMatchObject({
      code: 0,
      output: "",
    });
  });

  test("builds, with its posts, stamps, data and messages read as before", async () => {
    expect((await succeed("node", [CLI, "build"], { cwd: root })).output).not.toContain("warning");
    const text = (path, selector) =>
      parse(readFileSync(join(root, "dist", path, "index.html"), "utf8")).querySelector(selector).text;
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
