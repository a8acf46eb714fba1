#!/usr/bin/env node
import "../compiler/code-cache.js";
import { runCommandLine } from "./run.js";

// A reader that closes the pipe early, as in `qwik-collections status | head`, is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

await runCommandLine(process.argv.slice(2));
