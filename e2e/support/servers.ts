import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { stripVTControlCharacters } from "node:util";
import { createPreviewServer, readBuiltBase } from "../../lib/build/preview.js";
import { cleanEnv, CLI, REPO, VITE } from "./projects";

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Starts a Node program, and resolves once it has printed a loopback URL. `url` ends in the base path. */
export async function startServer(args, { cwd = REPO, env = {} } = {}) {
  const child = spawn("node", args, { cwd, env: cleanEnv(env), stdio: ["pipe", "pipe", "pipe"] });
  const closed = once(child, "close");
  const server = { url: "", output: "", child, stop: async () => void (child.kill(), await closed) };
  await new Promise((resolve, reject) => {
    const listen = (text) => {
      server.output += stripVTControlCharacters(text);
      server.url ||= /http:\/\/127\.0\.0\.1:\d+\S*(?=\s)/.exec(server.output)?.[0] ?? "";
      if (server.url) resolve();
    };
    for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", listen);
    closed.then(() => reject(new Error(`The server ended:\n${server.output}`)));
  });
  return server;
}

export const runPreview = (dist) => startServer([CLI, "preview", "--dir", dist, "--port", "0", "--host", "127.0.0.1"]);

/** The server of the `preview` command, in this process. */
export async function serveFiles(dist) {
  const base = readBuiltBase(dist) ?? "/";
  const server = createPreviewServer(dist, base);
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}${base}`,
    stop: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
}

export async function serveDevelopment(root, env = {}) {
  return startServer([VITE, "--mode", "ssr", "--host", "127.0.0.1", "--port", String(await freePort())], {
    cwd: root,
    env,
  });
}

/** Starts a server before a file's or a group's tests, and stops it after them. */
export function useServer(test, start) {
  const server = {};
  let started;
  test.beforeAll(async () => {
    started = await start();
    Object.setPrototypeOf(server, started);
  });
  test.afterAll(() => started?.stop());
  return server;
}
