import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { compileFolder, temporaryFolder } from "../../testing/compile";
import { post } from "../../testing/files";
// Workers run compiled code.
import { compileSite } from "../../../lib/compiler/compile-site.js";
import { Compiler } from "../../../lib/compiler/compiler.js";
import { Progress } from "../../../lib/compiler/progress.js";
import { loadProject } from "../../../lib/compiler/project/project.js";

test("workers run the user's plugins, give what one thread gives, and lose no error", async () => {
  vi.stubEnv("QWIK_COLLECTIONS_THREADS", "2");
  // Each thread has globals of its own, so this list gets only the posts that no worker compiled.
  const compiledHere = [];
  vi.stubGlobal("compiledHere", compiledHere);
  onTestFinished(() => void vi.unstubAllEnvs().unstubAllGlobals());
  const plugin = `() => (tree, file) => {
    globalThis.compiledHere?.push(file.basename);
    tree.children.push({ type: "text", value: file.data.frontmatter.title });
  }`;
  const posts = Array.from({ length: 130 }, (_, n) => [
    `content/en/p${n}.mdx`,
    post({ title: `Title ${n}` }, n === 7 ? "I <3 kites" : "```js\nlet a;\n```"),
  ]);
  const root = temporaryFolder({
    ...Object.fromEntries(posts),
    "src/content.config.js": `export default { markdown: { rehypePlugins: [${plugin}] } };`,
  });
  const compiler = new Compiler(await loadProject(root), "build");
  const { store, problems } = await compileSite(compiler, new Progress(false));
  expect(problems).toMatchObject([{ file: join(root, "content/en/p7.mdx"), line: 5 }]);
  expect(compiledHere).toEqual([]);

  const { default: config } = await import(join(root, "src/content.config.js"));
  const alone = await compileFolder(temporaryFolder(Object.fromEntries(posts.slice(0, 3))), config);
  const { id } = compiler.indexed.catalog.postsIn("blog", "en").bySlug.get("p2");
  expect((await store.body(id)).content).toBe(alone.post("en/p2").html);
  expect(alone.post("en/p2").html).toMatch(/<span style.*Title 2$/s);
  expect(compiledHere).toHaveLength(3);
});
