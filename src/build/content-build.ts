import { join } from "node:path";
import { compileSite, type CompiledSite } from "../compiler/compile-site.js";
import type { Compiler } from "../compiler/compiler.js";
import type { Progress } from "../compiler/progress.js";
import { decodePath, pathnameToPageFile } from "../content/urls.js";
import { isFile } from "../files/files.js";
import { colorsFor, ContentError, count, formatProblems } from "../files/report.js";
import { isError, type Problem } from "../problems/problems.js";

export function printProblems(problems: Problem[]): void {
  if (problems.length > 0) console.warn(`${formatProblems(problems, colorsFor(process.stderr))}\n`);
}

/** The content of one build, compiled once and free of errors. */
export class ContentBuild {
  private constructor(
    readonly compiler: Compiler,
    readonly site: CompiledSite,
    readonly progress: Progress,
  ) {}

  /** Throws a `ContentError` with every problem if any is an error. */
  static async compile(compiler: Compiler, progress: Progress): Promise<ContentBuild> {
    const site = await compileSite(compiler, progress);
    if (site.problems.some(isError)) throw new ContentError(site.problems);
    return new ContentBuild(compiler, site, progress);
  }

  printNotices(): void {
    printProblems(this.site.problems);
    const { withheld } = this.compiler.indexed;
    const scheduled = withheld.filter(({ indexed }) => indexed.status === "scheduled");
    for (const { indexed } of scheduled)
      console.log(`Scheduled for ${indexed.createdAt}, so left out: ${decodeURI(indexed.href)}`);
    if (withheld.length > scheduled.length)
      console.log(`Left out ${count(withheld.length - scheduled.length, "draft")}.`);
  }

  /** Warns of the links that a route might have answered, and that the finished site in `siteDir` has no file for. */
  printUnwrittenLinks(siteDir: string): void {
    const { base } = this.compiler.indexed.catalog.index.site;
    const isWritten = (pathname: string) => {
      if (!pathname.startsWith(base)) return false;
      const candidates = [decodePath(pathname.slice(base.length)), pathnameToPageFile(base, pathname)];
      return candidates.some((path) => isFile(join(siteDir, path)));
    };
    const problems = this.site.unsureLinks.flatMap(({ pathname, problem }) => (isWritten(pathname) ? [] : problem));
    printProblems(problems);
  }
}
