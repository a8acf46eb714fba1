import { dirname, join, posix } from "node:path";
import { pathToFileURL } from "node:url";
import type { RenderToStream } from "@builder.io/qwik/server";
import { InputLog, type Inputs, type Surroundings } from "../compiler/inputs/input-log.js";
import { recordReads } from "../compiler/inputs/record-reads.js";
import type { Site } from "../content/model.js";
import { decodePath, pathnameToPageFile } from "../content/urls.js";
import { digest, isWithin } from "../files/files.js";
import { addLocaleSwap } from "../publish/static-pages.js";
import { Questions, type Answers } from "./questions.js";
import type { Rendered } from "./render-entry.js";
import { writeAnew, type Digests } from "./site-folder.js";
import { openWorkerStore, STATIC_STORE, type ContentPlace } from "./worker-store.js";

export interface RenderSetup {
  /** The built `render-entry` and the site's built `entry.ssr`. */
  entry: string;
  renderer: string;
  place: ContentPlace;
  site: Site;
  /** Given if the build takes notes for the next one. The digest is of all the content. */
  noting?: { around: Surroundings; contentDigest: string };
}

/** A task's result, with the files and variables that it read. */
export interface Noted<Result> {
  result: Result;
  inputs?: Inputs;
}

/** What one URL gave. */
export interface PageNote {
  files: Digests;
  /** Absent if the page must be rendered in every build. */
  answers?: Answers;
}

export interface RenderBatch {
  setup: RenderSetup;
  pages: { pathname: string; earlierAnswers?: Answers }[];
}

/** The `cause` of the error for a page that failed, since only an error's message and cause reach the main thread. */
export interface RenderFailure {
  pathname: string;
  error: unknown;
}

async function load({ entry, renderer, place, noting }: RenderSetup) {
  const questions = noting && new Questions(noting.contentDigest);
  Object.assign(globalThis, {
    [Symbol.for(STATIC_STORE)]: { ...openWorkerStore(place), recordQuestion: questions?.record },
  });
  const bundle = (await import(pathToFileURL(entry).href)) as typeof import("./render-entry.js");
  const { default: render } = (await import(pathToFileURL(renderer).href)) as { default: RenderToStream };
  await bundle.loadRoutes();
  return { bundle, render, questions };
}

let loading: ReturnType<typeof load> | undefined;

async function list(setup: RenderSetup): Promise<string[]> {
  const { bundle, questions } = await (loading ??= load(setup));
  // Pages are listed in every build, so what listing asks is not noted.
  return questions ? (await questions.whileNoting(bundle.listPathnames)).result : bundle.listPathnames();
}

/** Qwik names each page's container at random, which would change every page in every build. */
function withStableInstance(html: string, pathname: string): string {
  const random = /q:instance="(\w+)"/.exec(html)?.[1];
  if (!random) return html;
  const stable = digest(pathname).slice(0, 10);
  return html
    .replace(`q:instance="${random}"`, `q:instance="${stable}"`)
    .replace(`"qFuncs_${random}"`, `"qFuncs_${stable}"`);
}

function writePage({ site, place }: RenderSetup, pathname: string, { status, isHtml, body, data }: Rendered): Digests {
  const is404 = pathname.endsWith("/404.html");
  // A 404 page is written whatever its status. Any other redirect or error gives no file.
  const isWanted = is404 ? isHtml : status < 300;
  if (!isWanted) return {};
  const path = isHtml
    ? pathnameToPageFile(site.base, pathname)
    : decodePath(pathname.slice(site.base.length)).replace(/\/$/, "");
  const file = join(place.siteDir, path);
  if (!isWithin(place.siteDir, file)) throw new Error(`${pathname} is outside the site.`);

  let content = typeof body === "string" ? withStableInstance(body, pathname) : body;
  const swapsLocale = pathname === `${site.base}404.html` && !site.localeRoutesOnly;
  if (swapsLocale && typeof content === "string") content = addLocaleSwap(site, content);
  const files = { [posix.normalize(path)]: writeAnew(file, content) };
  if (data && !is404) {
    const dataPath = posix.join(posix.dirname(path), "q-data.json");
    files[dataPath] = writeAnew(join(dirname(file), "q-data.json"), data);
  }
  return files;
}

/** Gives `undefined` for a page whose questions have the answers that they had, and which is therefore left as it is. */
async function renderBatch({ setup, pages }: RenderBatch): Promise<(PageNote | undefined)[]> {
  const { bundle, render, questions } = await (loading ??= load(setup));
  const notes = pages.map(async ({ pathname, earlierAnswers }) => {
    if (earlierAnswers && (await questions?.haveSameAnswers(earlierAnswers, bundle.ask))) return undefined;
    const renderPage = () =>
      bundle.renderPage(render, new URL(pathname, setup.site.origin)).catch((error: unknown) => {
        throw new Error("A page failed to render.", { cause: { pathname, error } satisfies RenderFailure });
      });
    const noted = await questions?.whileNoting(renderPage);
    const rendered = noted?.result ?? (await renderPage());
    return { files: writePage(setup, pathname, rendered), answers: rendered.mayBeKept ? noted?.answers : undefined };
  });
  return Promise.all(notes);
}

async function noteInputs<Result>({ noting }: RenderSetup, task: () => Promise<Result>): Promise<Noted<Result>> {
  if (!noting) return { result: await task() };
  const log = new InputLog(noting.around);
  return { result: await recordReads(log, task), inputs: log.inputs };
}

export const listPathnames = (setup: RenderSetup) => noteInputs(setup, () => list(setup));
export const renderPages = (batch: RenderBatch) => noteInputs(batch.setup, () => renderBatch(batch));
