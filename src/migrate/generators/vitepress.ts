import { join } from "node:path";
import { isWithin, textOrEmpty } from "../../files/files.js";
import type { Conversion, Generator } from "../model.js";
import { holds, searchCodeConfig } from "../old-config.js";
import { stemOf } from "../old-posts.js";
import { rule } from "../shortcodes.js";

const commentOutScripts: Conversion = (text, post) =>
  text.replace(/^<script setup\b[^]*?<\/script>/gm, (script) => {
    post.left.push({
      message: "Vue's script is now a comment, and what used it is plain text.",
      near: "<script setup",
    });
    return `<!-- ${script.replaceAll("-->", "-- >")} -->`;
  });

export const vitepress: Generator = {
  name: "VitePress",
  signs: ".vitepress/, or an index.md with layout: home",
  isRoot: (root) => holds(root, /^\.vitepress$/),
  isLikelyRoot: (dir) => /^layout: home\s*$/m.test(textOrEmpty(join(dir, "index.md"))),
  readConfig: (root) => searchCodeConfig(join(root, ".vitepress"), /^config\./),
  hasConfigInCode: true,
  selectFiles: (files, { root }) => files.filter(({ file }) => !isWithin(join(root, "public"), file)),
  // `cleanUrls` is set in code, which is not run, so the URL is kept both with `.html` and without.
  oldUrls: ({ post, prefix, fill }) =>
    [fill("/:path/"), ...(stemOf(post) === "index" ? [] : [fill("/:path.html")])].map((url) => prefix + url),
  hasNoTrailingSlash: true,
  staticFolders: ["public", ""],
  pathAliases: { "@/": "" },
  proseConversions: [commentOutScripts, rule("table of contents", String.raw`^\[\[toc\]\]`)],
};
