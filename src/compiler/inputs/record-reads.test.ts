import fs from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { loadEnv } from "vite";
import { expect, test } from "vitest";
import { assignAgain } from "../../build/bundle-cache";
import { temporaryFolder } from "../../testing/compile";
import { writeTree } from "../../testing/files";
import { digest } from "../../files/files";
import { toSurroundings } from "../project/project";
import { findChangedInput, InputLog } from "./input-log";
import { recordReads } from "./record-reads";

async function record(work) {
  const root = temporaryFolder({ "a/b/c.txt": "c", "a/d.txt": "d", "other/e.txt": "e" });
  fs.symlinkSync("a", join(root, "link"));
  fs.symlinkSync("..", join(root, "a/b/loop"));
  const log = new InputLog(toSurroundings(root));
  await recordReads(log, async () => work((path) => join(root, path)));
  const changeWith = (variables) =>
    findChangedInput(log.inputs, { ...log.around, variables: { ...log.around.variables, ...variables } });
  return { root, changeWith };
}

test.each([
  ["a promise", (at) => fs.promises.readFile(at("a/d.txt")), "a/d.txt", "a/d.txt"],
  ["a stream", (at) => fs.createReadStream(at("a/d.txt")).toArray(), "a/d.txt", "a/d.txt"],
  ["a descriptor", (at) => fs.closeSync(fs.openSync(at("a/d.txt"), "r")), "a/d.txt", "a/d.txt"],
  [
    "a copied folder",
    (at) => fs.promises.cp(at("other"), at(".qwik-collections"), { recursive: true }),
    "other/e.txt",
    "other/e.txt",
  ],
  ["a failed read", (at) => fs.promises.readFile(at("f.txt")).catch(() => {}), "f.txt", "f.txt"],
  [
    "a deep listing",
    (at) => fs.promises.readdir(at("a"), { recursive: true, withFileTypes: true }),
    "a/b/f.txt",
    "the list of files below a",
  ],
])("a read through %s is seen", async (_, work, path, name) => {
  const { root, changeWith } = await record(work);
  expect(changeWith()).toBeUndefined();
  writeTree(root, { [path]: "Changed" });
  expect(changeWith()).toBe(name);
});

test.each([
  ["a/new/post.md", "other", undefined],
  ["a/b/kite.png", "other", undefined],
  ["a/b/kite.png", "a/b", "the folder a/b"],
  ["a/new/tsconfig.json", "other", "the list of tsconfig files below ."],
  ["a/b/jsconfig.json", "other", "the list of tsconfig files below ."],
])("after a search for tsconfig files, a new %s with a glob over %s changes %s", async (path, globbed, name) => {
  const search = "node_modules/tsconfck/src/find-all.js";
  const tools = temporaryFolder({
    [search]: `const fs = require("node:fs");
      module.exports = function walk(dir) {
        for (const entry of fs.readdirSync(dir, { withFileTypes: true })) if (entry.isDirectory()) walk(dir + "/" + entry.name);
      };`,
  });
  const findAll = createRequire(import.meta.url)(join(tools, search));
  const { root, changeWith } = await record((at) => [findAll(at(".")), fs.readdirSync(at(globbed))]);
  writeTree(root, { [path]: "{}" });
  expect(changeWith()).toBe(name);
});

test("a link that is pointed elsewhere has changed", async () => {
  const { root, changeWith } = await record((at) => fs.statSync(at("link")));
  fs.unlinkSync(join(root, "link"));
  fs.symlinkSync("other", join(root, "link"));
  expect(changeWith()).toBe("link");
});

test("a file that is edited after it was read, while the work goes on, has changed", async () => {
  const { changeWith } = await record((at) => fs.writeFileSync(at("a/d.txt"), `${fs.readFileSync(at("a/d.txt"))}!`));
  expect(changeWith()).toBe("a/d.txt");
});

test("every variable counts once the site's code has copied them, and otherwise only those that it names", async () => {
  const named = await record(() => "wind" in process.env);
  expect([named.changeWith({ wind: "" }), named.changeWith({ rain: "1" })]).toEqual(["the variable wind", undefined]);
  const copied = await record((at) => loadEnv("production", at("."), "").rain);
  expect(copied.changeWith({ rain: "1" })).toBe("the list of variables named *");
});

test("what other work reads meanwhile is left out, and Node's own functions are put back", async () => {
  const [{ env }, { readFileSync }] = [process, fs];
  const meanwhile = setImmediate().then(() => process.env.wind);
  const { changeWith } = await record(() => meanwhile);
  expect(changeWith({ wind: "1" })).toBeUndefined();
  expect(process.env).toBe(env);
  expect(fs.readFileSync).toBe(readFileSync);
});

test("a variable that bundling set, and that no .env file gives, cannot be set again", async () => {
  const root = temporaryFolder({ ".env": "wind=west" });
  expect(await assignAgain(root, { wind: digest("west"), rain: digest("light") })).toBe("rain");
  expect(process.env.wind).toBeUndefined();
});
