/** An app that somebody wrote before they had heard of this library. */
import { bareProject } from "./minimal-site";

const page = (name, body, more = "") => `import { component$ } from "@builder.io/qwik";
import { Form, Link, routeAction$, routeLoader$, useLocation } from "@builder.io/qwik-city";
export const head = { title: "${name}" };
${more}
export default component$(() => {
  const { params, url } = useLocation();
  ${body.includes("action") ? "const action = useGreeting();" : ""}
  return <><h1>${name} {JSON.stringify(params)} {url.pathname}</h1>${body}</>;
});`;

const FILES = {
  "package.json": JSON.stringify({
    type: "module",
    scripts: { build: "qwik build", "build.server": "vite build -c adapter.config.ts" },
    devDependencies: { "@builder.io/qwik-city": "^1.20.0" },
  }),
  "vite.config.ts": `import { qwikCity } from "@builder.io/qwik-city/vite";
import { qwikVite } from "@builder.io/qwik/optimizer";
export default { plugins: [qwikCity(), qwikVite()] };`,
  "adapter.config.ts": `import { nodeServerAdapter } from "@builder.io/qwik-city/adapters/node-server/vite";
import { extendConfig } from "@builder.io/qwik-city/vite";
import base from "./vite.config";
export default extendConfig(base, { build: { ssr: true, rollupOptions: { input: ["src/entry.node.ts", "@qwik-city-plan"] } }, plugins: [nodeServerAdapter()] });`,
  "public/favicon.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
  "src/entry.node.ts": `import { createServer } from "node:http";
import { createQwikCity } from "@builder.io/qwik-city/middleware/node";
import qwikCityPlan from "@qwik-city-plan";
import render from "./entry.ssr";
const { router, notFound, staticFile } = createQwikCity({ render, qwikCityPlan });
const server = createServer((req, res) => staticFile(req, res, () => router(req, res, () => notFound(req, res, () => {}))));
server.listen(0, "127.0.0.1", () => console.log("http://127.0.0.1:" + server.address().port + "/ "));`,
  "src/entry.ssr.tsx": `import { renderToStream } from "@builder.io/qwik/server";
import Root from "./root";
export default (options) => renderToStream(<Root />, { ...options, containerAttributes: { lang: "sv" } });`,
  "src/root.tsx": `import { component$ } from "@builder.io/qwik";
import { QwikCityProvider, RouterOutlet } from "@builder.io/qwik-city";
import { Head } from "./components/head";
export default component$(() => (
  <QwikCityProvider><head><meta charset="utf-8" /><Head /></head><body lang="sv"><RouterOutlet /></body></QwikCityProvider>
));`,
  "src/components/head.tsx": `import { component$ } from "@builder.io/qwik";
import { useDocumentHead, useLocation } from "@builder.io/qwik-city";
export const Head = component$(() => {
  const head = useDocumentHead();
  const location = useLocation();
  return <>
    <title>{head.title}</title>
    <link rel="canonical" href={location.url.pathname} />
    <link rel="icon" href="/favicon.svg" />
    {head.meta.map((it) => <meta key={it.key} {...it} />)}
    {head.links.map((it) => <link key={it.key} {...it} />)}
    {head.scripts.map((it) => <script key={it.key} {...it.props} dangerouslySetInnerHTML={it.script} />)}
  </>;
});`,
  "src/components/pager.tsx": "export const mine = 1;",
  "src/routes/layout.tsx": `import { component$, Slot, useStyles$ } from "@builder.io/qwik";
export const onRequest = ({ headers, locale }) => void headers.set("x-locale", locale() ?? "none");
export default component$(() => {
  useStyles$("h1 { color: rgb(0, 128, 0) }");
  return <div id="own-layout"><Slot /></div>;
});`,
  "src/routes/index.tsx": page("Home", '<Link href="/alice/">Alice</Link> <Link href="/pt-BR/blog/">Blog</Link>'),
  "src/routes/[user]/index.tsx": page(
    "User",
    "",
    `export const onStaticGenerate = () => ({ params: [{ user: "alice" }] });
export const useUser = routeLoader$(({ params, error }) => { if (params.user === "nobody") throw error(404, "No such user"); });`,
  ),
  "src/routes/[...all]/index.tsx": page("Anything", ""),
  "src/routes/greet/index.tsx": page(
    "Greet",
    '<Form action={action}><input name="name" /></Form><p>{action.value?.text}</p>',
    "export const useGreeting = routeAction$(({ name }) => ({ text: `Hej ${name}` }), { id: 'greeting' });",
  ),
  "src/routes/rss.xml/index.ts": 'export const onGet = ({ text }) => void text(200, "The app\'s own feed");',
};

export const ownApp = (name) => bareProject(name, FILES);
