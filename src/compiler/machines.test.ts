import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join, win32 } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { compile, compileFolder, temporaryFolder, warning } from "../testing/compile";
import { picture, post } from "../testing/files";
import { followLink, renamePatiently, toPosix } from "../files/files";
import { threadCount } from "./threads";

test.each(["EPERM", "EBUSY"])("a rename that meets %s is tried again", (code) => {
  const root = temporaryFolder({ a: "text" });
  const refuse = () => {
    throw Object.assign(new Error(code), { code });
  };
  const rename = vi.spyOn(fs, "renameSync").mockImplementationOnce(refuse).mockImplementationOnce(refuse);
  syncBuiltinESMExports();
  onTestFinished(() => (rename.mockRestore(), syncBuiltinESMExports()));
  renamePatiently(join(root, "a"), join(root, "b"));
  expect([rename.mock.calls.length, fs.readdirSync(root)]).toEqual([3, ["b"]]);
});

test("a Windows path is given to Vite with forward slashes", () => {
  expect(toPosix(win32.resolve("C:/site", "..\\content"), win32.sep)).toBe("C:/content");
});

test("a name that Windows cannot write is a warning", async () => {
  const site = await compile({
    "en/a.md": post({ slug: "con" }),
    "en/b.md": post({ slug: "a:b" }),
    "en/c.md": post({ tags: ["AUX"] }),
    "en/console.md": post({ tags: ["nullable"] }),
  });
  expect(site.problems).toEqual([
    warning({ file: "content/en/a.md", line: 4, message: '"con"' }),
    warning({ file: "content/en/b.md", message: '"a:b"' }),
    warning({ file: "content/en/c.md", field: "tags", message: '"aux"' }),
  ]);
});

test("a path on a drive that does not exist is the system's error", () => {
  const missing = Object.assign(new Error("ENOENT"), { syscall: "lstat" });
  vi.spyOn(fs, "existsSync").mockReturnValue(false);
  vi.spyOn(fs, "realpathSync").mockImplementation(() => {
    throw missing;
  });
  syncBuiltinESMExports();
  onTestFinished(() => (vi.restoreAllMocks(), syncBuiltinESMExports()));
  expect(() => followLink("/no/such/drive")).toThrow(missing);
});

test("a path that leads to its file only where letter case does not count is a warning", async () => {
  const body = [
    "![a](./Thumbnail.PNG)",
    "[b](./Files/a.pdf)",
    "![c](/Logo.png)",
    "[d](./files/page.html)",
    "![e](./thumbnail.png)",
  ];
  const root = temporaryFolder({
    "content/en/a/post.md": post({ thumbnail: "./Thumbnail.PNG", socialImage: "/Logo.png" }, body.join("\n\n")),
    "content/en/a/thumbnail.png": await picture(),
    "content/en/a/files/a.pdf": "%PDF-1.4",
    "content/en/a/files/page.html": '<a href="A.pdf">A</a>',
    "public/logo.png": await picture(),
  });
  // As on Windows, these spellings lead to the files, and no folder lists them.
  const spellings = ["content/en/a/Thumbnail.PNG", "content/en/a/Files", "content/en/a/files/A.pdf", "public/Logo.png"];
  for (const path of spellings.filter((it) => !fs.existsSync(join(root, it))))
    fs.symlinkSync(join(root, path.toLowerCase()), join(root, path));
  const { readdirSync } = fs;
  const isListed = (entry) => !spellings.some((path) => path.endsWith(`/${entry.name ?? entry}`));
  vi.spyOn(fs, "readdirSync").mockImplementation((...args) => readdirSync(...args).filter(isListed));
  syncBuiltinESMExports();
  onTestFinished(() => (vi.restoreAllMocks(), syncBuiltinESMExports()));

  const file = "content/en/a/post.md";
  expect((await compileFolder(root)).problems).toEqual([
    warning({ file, line: 4, message: '"Thumbnail.PNG" is "thumbnail.png" on disk', fix: 'Write "thumbnail.png".' }),
    warning({ file, line: 5, fix: '"logo.png"' }),
    warning({ file, line: 7, fix: '"thumbnail.png"' }),
    warning({ file, line: 9, fix: '"files"' }),
    warning({ file, line: 11, fix: '"logo.png"' }),
    warning({ file, line: 13, message: 'In page.html, "A.pdf"' }),
  ]);
});

test("a variable sets the number of threads", () => {
  onTestFinished(vi.unstubAllEnvs);
  vi.stubEnv("QWIK_COLLECTIONS_THREADS", "1");
  expect(threadCount()).toBe(1);
  vi.stubEnv("QWIK_COLLECTIONS_THREADS", "many");
  expect(threadCount()).toBeGreaterThanOrEqual(1);
});
