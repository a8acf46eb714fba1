import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync } from "node:fs";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";

const SAMPLE_INTERVAL_MS = 250;
const MOST_WAIT_MS = 600_000;
const EDITS = 5;

export function median(values) {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

async function treeMegabytes(pid) {
  const { stdout } = await promisify(execFile)("ps", ["-A", "-o", "pid=,ppid=,rss="]);
  const processes = stdout
    .trim()
    .split("\n")
    .map((line) => line.trim().split(/\s+/).map(Number));
  const tree = new Set([pid]);
  for (const member of tree) for (const [id, parent] of processes) if (parent === member) tree.add(id);
  return processes.reduce((sum, [id, , kilobytes]) => sum + (tree.has(id) ? kilobytes / 1024 : 0), 0);
}

function start({ root, env }, [command, ...args]) {
  // Only what a shell would need: some tools change their ways when they recognise CI or an editor.
  const { PATH, HOME, TMPDIR } = process.env;
  const child = spawn(command, args, { cwd: root, env: { PATH, HOME, TMPDIR, ...env } });
  const running = { child, output: "", closed: once(child, "close") };
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (text) => (running.output = (running.output + text).slice(-4000)));
  return running;
}

/** The whole command's time, and the peak resident memory of its process tree. */
export async function measureBuild(contender) {
  const began = performance.now();
  const running = start(contender, contender.build);
  let megabytes = 0;
  const sampler = setInterval(
    async () => (megabytes = Math.max(await treeMegabytes(running.child.pid), megabytes)),
    SAMPLE_INTERVAL_MS,
  );
  const [code] = await running.closed;
  clearInterval(sampler);
  if (code !== 0) throw new Error(`${contender.build.join(" ")} failed:\n${running.output}`);
  return { seconds: (performance.now() - began) / 1000, megabytes, output: running.output };
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** From the command to the first post's page; then from saving an edit to a page that shows it. */
export async function measureDevelopment(contender, postFile) {
  const port = await freePort();
  const began = performance.now();
  const running = start(contender, [...contender.develop, "--host", "127.0.0.1", "--port", String(port)]);
  const secondsUntil = async (text, since) => {
    while (performance.now() - since < MOST_WAIT_MS && running.child.exitCode === null) {
      const page = await fetch(`http://127.0.0.1:${port}/en/blog/post-0/`, { headers: { accept: "text/html" } }).then(
        (response) => response.text(),
        () => "",
      );
      if (page.includes(text)) return (performance.now() - since) / 1000;
      await sleep(10);
    }
    throw new Error(`The page never showed "${text}":\n${running.output}`);
  };
  try {
    const startSeconds = await secondsUntil("</table>", began);
    const edits = [];
    for (let edit = 0; edit < EDITS; edit++) {
      await sleep(2000);
      const words = `Edit${Date.now()}`;
      appendFileSync(postFile, `\n${words}\n`);
      edits.push(await secondsUntil(words, performance.now()));
    }
    return { startSeconds, editSeconds: median(edits) };
  } finally {
    running.child.kill("SIGKILL");
    await running.closed;
  }
}
