// `npm test` loads this into every Node process that it starts. They live for seconds, and by default spend a fifth
// of that on optimising code that will not run again, and on collecting garbage to save memory that is not short.
// V8's flags differ between versions, and it complains of one that it does not know, so these are for Node 20 alone.
if (process.versions.node.startsWith("20.")) {
  const optimiseLess = "--no-turbo-inlining --interrupt-budget=2000000";
  const collectLess = "--no-parallel-scavenge --semi-space-growth-factor=32 --heap-growing-percent=400";
  process.getBuiltinModule("node:v8").setFlagsFromString(`${optimiseLess} ${collectLess}`);
}
