/** The example site with what the server tests need beside it, built once for each platform. */
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { AWKWARD_FILES } from "./awkward-urls";
import { post, writeTree } from "../../src/testing/files";
import { makeOnce } from "./once";
import { exampleProject, REPO, shareCache, SUB_PATH_URL, succeed, VITE, WORK } from "./projects";
import { freePort, serveDevelopment, startServer } from "./servers";

export const TIMEOUT_MS = 1000;

const FILES = {
  ...AWKWARD_FILES,
  "content/en/quokka-draft/post.md": post({
    title: "Quokka draft",
    draft: true,
    tags: ["quokka"],
    translationKey: "quokka",
  }),
  "content/en/quokka-scheduled/post.md": post({ title: "Quokka scheduled", createdAt: "2999-01-01", tags: ["quokka"] }),
  "content/en/wombat-unlisted/post.md": post({
    title: "Wombat unlisted",
    unlisted: true,
    tags: ["wombat"],
    translationKey: "shared",
  }),
  "content/ja/shared/post.md": post({ title: "紙飛行機の折り方", translationKey: "shared", tags: ["折り紙"] }),
  "content/pt-BR/quokka/post.md": post({ title: "Canção do marsupial", translationKey: "quokka" }),
  "public/assets/own-notes.txt": "It keeps its name when it changes.",
  "src/site/routes/api/[...rest]/index.ts":
    'export const onRequest = ({ text }) => void text(200, "The catch-all route");',
  "src/site/routes/broken/index.ts": 'export const onGet = () => { throw new Error("A secret reason"); };',
  "src/site/routes/[locale]/account/index.tsx": `
    import { component$, useSignal } from "@builder.io/qwik";
    import { Form, routeAction$, routeLoader$, server$ } from "@builder.io/qwik-city";
    import { getPosts } from "qwik-collections";
    import { fetchBackend } from "qwik-collections/proxy";

    export const useAccount = routeLoader$(async (request) => (await fetchBackend(request, "/api/me")).text());
    export const useSignIn = routeAction$(async (form, request) => {
      const response = await fetchBackend(request, "/api/login", {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify(form),
      });
      return { status: response.status };
    });
    const search = server$((query: string) => getPosts({ search: query, locale: "en" }));

    export default component$(() => {
      const [account, signIn, found] = [useAccount(), useSignIn(), useSignal("")];
      return (
        <>
          <h1>{account.value}</h1>
          <Form action={signIn}>
            <input name="password" aria-label="Password" />
            <button>Sign in</button>
          </Form>
          <button onClick$={async () => (found.value = (await search("responsive")).items[0].title)}>Find</button>
          <output>{found.value}</output>
        </>
      );
    });`,
};

/** Each takes the place of something that the library supplies. */
const OWN_FILES = {
  "src/site/routes/index.tsx": `import { component$ } from "@builder.io/qwik";
    export default component$(() => <h1>Our own root page</h1>);`,
  "public/robots.txt": "# Our own rules",
};

const VARIANTS = {
  server: {},
  "server-development": {},
  "server-prerendered": { SITE_URL: SUB_PATH_URL, DRAFTS: "1" },
};

/** A build holds its backend's address, so every test of a run uses the same one. */
export async function backendPort() {
  const file = join(WORK, "backend-port");
  await makeOnce(file, async () => writeFileSync(file, String(await freePort())));
  return Number(readFileSync(file, "utf8"));
}

function writeServerProject(name, target) {
  const root = exampleProject(name, {
    config: `host: "cloudflare-pages", proxy: { ...example.proxy, "/api/hasty": { target: "${target}", timeout: ${TIMEOUT_MS} } }`,
  });
  writeTree(root, { ...FILES, ...(name === "server-development" && OWN_FILES) });
  shareCache(root);
  if (name === "server-development") {
    // Another worker's development server may be writing the folder that Vite would share between them.
    const file = join(root, "vite.config.ts");
    writeFileSync(file, readFileSync(file, "utf8").replace("plugins: [", 'cacheDir: ".vite", plugins: ['));
  }
  if (name === "server") {
    const file = join(root, "src/site/server/cloudflare.config.ts");
    const adapter = 'cloudflarePagesAdapter({ ssg: { include: ["/ar/tags/*"] } })';
    writeFileSync(file, readFileSync(file, "utf8").replace("cloudflarePagesAdapter()", adapter));
  }
  if (name === "server-prerendered") {
    const file = join(root, "src/site/server/node.config.ts");
    const adapter = 'nodeServerAdapter({ ssg: { include: ["/*"], exclude: ["/ja/", "/*/live/", "/broken/"] } })';
    writeFileSync(file, readFileSync(file, "utf8").replace("nodeServerAdapter()", adapter));
  }
}

async function serverProject(name = "server") {
  const target = `http://127.0.0.1:${await backendPort()}/v1`;
  const root = await makeOnce(join(WORK, name), () => writeServerProject(name, target));
  return { root, env: { API_TARGET: target, OG_CARDS: "off", ...VARIANTS[name] } };
}

/** Returns the folder of the platform's build. */
export async function buildServer(platform, name) {
  const { root, env } = await serverProject(name);
  const dir = join(root, "server", platform);
  return makeOnce(dir, async () => {
    if (platform === "node")
      await succeed("node", [join(REPO, "scripts/serve.js"), "--build", "node"], { cwd: root, env });
    else {
      // Every platform has the same client build.
      cpSync(join(await buildServer("node", name), "public"), join(dir, "public"), { recursive: true });
      await succeed("node", [VITE, "build", "--ssr", "--config", `src/site/server/${platform}.config.ts`], {
        cwd: root,
        env,
      });
    }
  });
}

export async function serveNode(name) {
  return startServer([join(await buildServer("node", name), "app/entry.node.js")], { env: { PORT: "0" } });
}

export async function serveVitePreview() {
  await buildServer("node");
  const { root, env } = await serverProject();
  const args = [
    "preview",
    "--config",
    "src/site/server/node.config.ts",
    "--host",
    "127.0.0.1",
    "--port",
    String(await freePort()),
  ];
  return startServer([VITE, ...args], { cwd: root, env });
}

export async function serveInDevelopment() {
  const { root, env } = await serverProject("server-development");
  return { ...(await serveDevelopment(root, env)), root };
}
