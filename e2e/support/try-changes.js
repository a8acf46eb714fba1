// Makes each change in turn to the built site in this folder, starts an incremental build, and takes the change back.
// Prints what each build said that it reused, and last what one says with nothing changed. Bundling takes seconds, so
// a build is stopped once it has decided to bundle.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { buildStatic } from "../../lib/build/build-static.js";
import { Progress } from "../../lib/compiler/progress.js";
import { loadProject } from "../../lib/compiler/project/project.js";

const STOP = new Error("The build went on to bundle.");

async function askWhatIsReused() {
  const progress = new Progress(false);
  const options = { outDir: resolve("dist"), isIncremental: true, progress, bundler: () => Promise.reject(STOP) };
  await buildStatic(await loadProject(process.cwd()), options).catch((error) => {
    if (error !== STOP) throw error;
  });
  return /^Reused (no|the) bundle.*/m.exec(progress.summary())?.[0];
}

/** Returns a function that takes it back. */
function write(path, text) {
  const before = existsSync(path) && readFileSync(path);
  const newFolder = mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  return () => (before ? writeFileSync(path, before) : rmSync(newFolder ?? path, { recursive: true }));
}

const said = [];
for (const { files = {}, variables = {} } of [...JSON.parse(process.argv[2]), {}]) {
  const before = { ...process.env };
  const undoers = Object.entries(files).map(([path, text]) => write(path, text));
  Object.assign(process.env, variables);
  said.push(await askWhatIsReused());
  for (const undo of undoers) undo();
  process.env = before;
}
console.log(JSON.stringify(said));
