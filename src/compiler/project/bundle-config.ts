import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build, type BuildFailure } from "esbuild";
import { digest, writeAtomically } from "../../files/files.js";
import { ContentError } from "../../files/report.js";
import { errorToMessage, toError, type Problem } from "../../problems/problems.js";

export interface BundledConfig {
  /** A module that this process and its workers can import. */
  url: string;
  /** The config and the local files that it imports. */
  inputs: string[];
  /** Of those files' contents, and once it has run, of what it read. It is the same in every checkout. */
  digest: string;
}

function failureToProblems(failure: unknown, file: string, root: string): Problem[] {
  const { errors } = failure as Partial<BuildFailure>;
  if (!errors) {
    const message = `esbuild, which compiles this file, could not run: ${errorToMessage(failure)}`;
    const fix = "Install the packages again on this machine, and check that programs in node_modules may run.";
    return [toError("package-problem", message, fix, { file })];
  }
  return errors.map(({ text, location }) => {
    const place = location && { file: resolve(root, location.file), line: location.line, column: location.column + 1 };
    return toError("invalid-config", text, "Correct the content config.", { file, ...place });
  });
}

async function runEsbuild(file: string, root: string) {
  try {
    return await build({
      entryPoints: [file],
      absWorkingDir: root,
      bundle: true,
      packages: "external",
      platform: "node",
      format: "esm",
      write: false,
      metafile: true,
      logLevel: "silent",
      define: {
        "import.meta.url": JSON.stringify(pathToFileURL(file).href),
        "import.meta.dirname": JSON.stringify(dirname(file)),
      },
      // The bundle must not follow an alias, or a link, into the library's own source.
      external: ["qwik-collections", "qwik-collections/*"],
    });
  } catch (failure) {
    throw new ContentError(failureToProblems(failure, file, root));
  }
}

export async function bundleConfig(file: string, root: string, workDir: string): Promise<BundledConfig> {
  const result = await runEsbuild(file, root);
  const code = result.outputFiles[0]?.text ?? "";
  const output = join(workDir, "config", `${digest(code)}.mjs`);
  writeAtomically(output, code);
  const inputs = Object.keys(result.metafile.inputs)
    .sort()
    .map((input) => resolve(root, input));
  return { url: pathToFileURL(output).href, inputs, digest: digest(...inputs.map((input) => readFileSync(input))) };
}
