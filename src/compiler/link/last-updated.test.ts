import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { compileFolder, temporaryFolder } from "../../testing/compile";
import { post, writeTree } from "../../testing/files";

const config = { collections: { blog: { dir: "content", lastUpdated: true } } };
const git = (cwd, args, day = "2025-01-01") =>
  execFileSync("git", ["-c", "user.name=A", "-c", "user.email=a@example.org", ...args], {
    cwd,
    stdio: "pipe",
    env: { ...process.env, GIT_COMMITTER_DATE: `${day}T12:00:00Z` },
  });

async function readDays(root) {
  const { posts } = await compileFolder(root, config);
  return Object.fromEntries(posts.map(({ slug, lastUpdated }) => [slug, lastUpdated]));
}

test("the day comes from the frontmatter or the last edit in git, and is left out where git cannot know", async () => {
  const text = (name, fields) => [`content/en/${name}.md`, post(fields, `The text of ${name}.`)];
  const root = temporaryFolder(
    Object.fromEntries([
      ...["edited", "old", "unsaved"].map((name) => text(name)),
      text("dated", { updatedAt: "2025-03-05" }),
      text("early", { createdAt: "2025-09-01" }),
    ]),
  );
  expect(await readDays(root)).toEqual({ dated: "2025-03-05" });

  git(root, ["init"]);
  git(root, ["add", "content"]);
  git(root, ["commit", "-m", "Write"], "2025-04-01");
  writeTree(root, { "content/en/edited.md": post({}, "Other words.") });
  git(root, ["mv", "content/en/old.md", "content/en/moved.md"]);
  git(root, ["commit", "-am", "Edit and move"], "2025-05-01");
  writeTree(root, { "content/en/unsaved.md": post({}, "Not committed.") });
  expect(await readDays(root)).toEqual({ dated: "2025-03-05", edited: "2025-05-01", moved: "2025-04-01" });

  const shallow = temporaryFolder();
  git(shallow, ["clone", "--depth", "1", pathToFileURL(root).href, "."]);
  expect(await readDays(shallow)).toEqual({ dated: "2025-03-05" });
});
