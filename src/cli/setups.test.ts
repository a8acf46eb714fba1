/** What the compiled command says of a project that is set up wrongly. */
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { temporaryFolder, warning } from "../testing/compile";
import { post } from "../testing/files";

const CLI = fileURLToPath(new URL("../../lib/cli/main.js", import.meta.url));

function check(root, env) {
  const options = { cwd: root, env: { ...process.env, ...env }, encoding: "utf8" };
  return JSON.parse(spawnSync(process.execPath, [CLI, "check", "--json"], options).stdout).problems;
}

test("check warns of each collection that a route names and the config lacks", () => {
  const root = temporaryFolder({
    "content/en/a.md": post(),
    "src/routes/[locale]/layout.tsx": 'getMenu({\n  locale: locale(),\n  collection: "dosc",\n});',
    "src/routes/[locale]/notes/index.tsx": 'createLoaders("blgo");\nstaticParams("posts", "notes");',
    "src/routes/shop/index.tsx": 'createLoaders("blog");\nconst hat = { collection: "summer" };',
  });
  expect(check(root)).toEqual([
    warning({ file: "src/routes/[locale]/layout.tsx", line: 3, message: '"dosc"' }),
    warning({ file: "src/routes/[locale]/notes/index.tsx", line: 1, column: 16, fix: 'Did you mean "blog"' }),
    warning({ line: 2, message: '"notes"' }),
  ]);
});

test("if esbuild cannot start, the problem gives the cause", () => {
  const root = temporaryFolder({ "src/content.config.ts": "export default {};", "not-a-program": "" });
  expect(check(root, { ESBUILD_BINARY_PATH: join(root, "not-a-program") })).toMatchObject([
    { file: "src/content.config.ts", message: expect.stringMatching(/^esbuild.*could not run: .*EACCES/) },
  ]);
});
