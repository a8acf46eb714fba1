import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { defineCommand } from "citty";
import { writeAtomically } from "../../files/files.js";
import { colorsFor } from "../../files/report.js";
import { planAppShell } from "../init/app-shell.js";
import { inspectApp, type App } from "../init/app.js";
import type { Change } from "../init/change.js";
import { formatWritten } from "../init/format.js";
import { planManifest, planNpmLock, readManifest } from "../init/manifest.js";
import { detectPackageManager, install } from "../init/package-manager.js";
import { askForRest } from "../init/questions.js";
import { planSiteFiles } from "../init/site-files.js";

/** Returns the paths that were written, each with its earlier text if it was edited. */
function apply(root: string, changes: Change[]): Map<string, string | undefined> {
  const written = new Map<string, string | undefined>();
  for (const change of changes) {
    const file = join(root, change.path);
    if (change.action === "remove") rmSync(file);
    if (!("content" in change)) continue;
    written.set(change.path, change.action === "edit" ? readFileSync(file, "utf8") : undefined);
    writeAtomically(file, change.content);
  }
  return written;
}

function describe({ action, path, note }: Change): string {
  const { green, yellow } = colorsFor(process.stdout);
  const paint = action === "keep" ? yellow : green;
  const line = `  ${paint(action.padEnd(8))}${path}`;
  return note ? `${line}\n${" ".repeat(12)}${note}` : line;
}

function describeSite(app: App, locale: string, hasBlog: boolean): string[] {
  const { hasHomePage, hasOwnRoutes, hasRootLayout, hasOwnLocaleRoutes, folders } = app;
  return [
    hasBlog
      ? `The blog is at /${locale}/${hasHomePage ? "blog/" : ""}.`
      : `The documentation is at /${locale}/${hasOwnRoutes ? "docs/" : ""}.`,
    ...(hasRootLayout
      ? [
          `It has its own layout, so yours and its request handlers do not apply. To put it within yours, rename ${folders.localeRoutes}/layout!.tsx to layout.tsx.`,
        ]
      : []),
    ...(hasOwnLocaleRoutes
      ? ["Your own routes under [locale] now answer only the locales that have a folder in content/."]
      : []),
  ];
}

export default defineCommand({
  meta: { name: "init", description: "Add a blog to a Qwik City app" },
  args: {
    title: { type: "string", description: "The site's title" },
    locales: { type: "string", description: "Its languages, the main one first, as in de,fr. Default: en,pt-BR" },
    docs: { type: "boolean", description: "Also publish the Markdown in docs/ as documentation" },
    blog: {
      type: "boolean",
      default: true,
      description: "Give the site a blog",
      negativeDescription: "Make a site of documentation alone, from docs/",
    },
    "dry-run": { type: "boolean", description: "Show the plan, and change nothing" },
    force: {
      type: "boolean",
      description: "Replace files and scripts that you have changed. Posts are never replaced",
    },
    install: {
      type: "boolean",
      default: true,
      description: "Install the packages that the blog needs",
      negativeDescription: "Only add them to package.json",
    },
  },
  async run({ args }) {
    const { blog, docs = false, force = false, install: shouldInstall } = args;
    const root = process.cwd();
    const manager = detectPackageManager(root, readManifest(root));
    const app = inspectApp(root);
    const isNew = !app.isSetUp && !app.hasOtherBlog;
    const answers = await askForRest(args, isNew);
    const changes = [
      ...planSiteFiles(app, answers, { blog, docs: docs || !blog, force }),
      ...planAppShell(app, force),
      ...planManifest(app, force),
      ...planNpmLock(root),
    ];
    const kept = changes.filter(({ action }) => action === "keep");
    const made = changes.filter((change) => !kept.includes(change));
    const printKept = () =>
      kept.length > 0 &&
      console.log(`\nThese hold your own work, and need a step by hand:\n${kept.map(describe).join("\n")}`);
    if (args["dry-run"]) {
      console.log(made.map(describe).join("\n"));
      printKept();
      return console.log("\nThis was a dry run, so nothing was changed.");
    }

    const written = apply(root, made);
    console.log(changes.length === 0 ? "Every file is in place already." : made.map(describe).join("\n"));
    const failure = shouldInstall && install(root, manager);
    await formatWritten(root, written);
    // These notes come after the install, whose output would push them out of sight.
    printKept();
    if (failure) throw failure;
    const next = [...(shouldInstall ? [] : [`${manager} install`]), `${manager} start`];
    const steps = [...(kept.length > 0 ? ["the steps above"] : []), ...next.map((command) => `\`${command}\``)];
    const notes = isNew ? describeSite(app, answers.locales[0] ?? "en", blog) : [];
    console.log(["", ...notes, `Next: ${steps.join(", then ")}.`].join("\n"));
  },
});
