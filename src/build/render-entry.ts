/** An entry of the static build's server bundle, so that it shares one copy of Qwik with the site. */
import { _deserializeData, _serializeData, _verifySerializable } from "@builder.io/qwik";
import type { PageModule, PathParams, QwikCityPlan } from "@builder.io/qwik-city";
import { requestHandler, type ServerRequestEvent } from "@builder.io/qwik-city/middleware/request-handler";
import type { RenderToStream } from "@builder.io/qwik/server";
import plan from "@qwik-city-plan";
import { getMenu } from "../content/menu.js";
import type { QuestionName } from "../content/model.js";
import * as contentQueries from "../content/queries.js";
import { getList } from "../content/requests.js";
import { fillRoute } from "../content/routes.js";
import { getPairs } from "../parallel/get-pairs.js";
import { getPage } from "../routing/page-request.js";

export interface Rendered {
  status: number;
  isHtml: boolean;
  body: string | Uint8Array;
  /** The loaders' values, for client navigation. */
  data?: string;
  /** False if the page forbids caches to keep it, which is how it opts out of incremental builds. */
  mayBeKept: boolean;
}

const env = { get: (key: string) => process.env[key] };

/** Asks a question again that a page asked in an earlier build. */
export function ask(name: QuestionName, query: unknown): Promise<unknown> {
  const queries: Record<QuestionName, (query: never) => Promise<unknown>> = {
    ...contentQueries,
    getList,
    getMenu,
    getPairs,
    getImage: ({ name }) => contentQueries.getImage(name),
    getPage: (query) => getPage(query, env),
  };
  return queries[name](query as never);
}

/** Runs the top of every route's modules, so that what they ask there is not taken for one page's question. */
export async function loadRoutes(): Promise<void> {
  await Promise.all((plan as QwikCityPlan).routes.flatMap(([, loaders]) => loaders.map((load) => load())));
}

/** `/[locale]/blog/[...slug]` → `/en/blog/kites/`. An empty parameter leaves no double slash. */
function fillPattern(pattern: string, values: PathParams, endsInSlash: boolean): string {
  const path = fillRoute(pattern, values);
  return endsInSlash || path === "" ? `${path}/` : path;
}

export async function listPathnames(): Promise<string[]> {
  const { routes, trailingSlash } = plan as QwikCityPlan;
  const lists = routes.map(async ([, loaders, pattern = ""]) => {
    const page = (await loaders.at(-1)?.()) as PageModule | undefined;
    if (!page || !(page.default || page.onGet || page.onRequest)) return [];
    if (!pattern.includes("[")) return [pattern];
    const { params = [] } = (await page.onStaticGenerate?.({ env })) ?? {};
    const endsInSlash = Boolean(trailingSlash && page.default);
    return params.map((values) => fillPattern(pattern, values, endsInSlash));
  });
  return (await Promise.all(lists)).flat();
}

/** Throws what the page threw. */
export async function renderPage(render: RenderToStream, url: URL): Promise<Rendered> {
  const chunks: Uint8Array[] = [];
  let html = "";
  let written: Promise<void> | undefined;
  const event: ServerRequestEvent<void> = {
    mode: "static",
    url,
    locale: undefined,
    request: new Request(url, { headers: { accept: "text/html" } }),
    env,
    platform: { static: true, node: process.versions.node },
    getClientConn: () => ({}),
    getWritableStream() {
      let close = () => {};
      written = new Promise((resolve) => (close = resolve));
      return new WritableStream({ write: (chunk) => void chunks.push(chunk), close });
    },
  };
  // The HTML is gathered as a string, since Node's TextEncoderStream would take longer than the rendering.
  const renderToHtml: RenderToStream = async (options) => {
    const result = await render({ ...options, stream: { write: (text: string) => void (html += text) } });
    if ("html" in result) html += result.html;
    return { ...result, html: undefined };
  };

  const options = { render: renderToHtml, qwikCityPlan: plan as QwikCityPlan, checkOrigin: false };
  const run = await requestHandler(event, options, { _deserializeData, _serializeData, _verifySerializable });
  const error = await run?.completion;
  if (error) throw error;
  if (!run || !written) return { status: 404, isHtml: false, body: "", mayBeKept: true };
  await written;
  const { requestEv: request } = run;
  const data: unknown = request.sharedMap.get("qData");
  return {
    status: request.status(),
    isHtml: Boolean(request.headers.get("content-type")?.includes("text/html")),
    mayBeKept: !request.headers.get("cache-control")?.includes("no-store"),
    body: html || Buffer.concat(chunks),
    data: data ? await _serializeData(data, true) : undefined,
  };
}
