import { relative } from "node:path";

/** A reporter that prints how long a worker spent on each file, the builds that it waited for included. */
export default class FileTimes {
  #spans = new Map();

  onTestEnd(test, { startTime }) {
    // A test's own location may be a file in support/, and its duration leaves out beforeAll.
    let suite = test.parent;
    while (suite.type !== "file") suite = suite.parent;
    const { file } = suite.location;
    this.#spans.set(file, { start: this.#spans.get(file)?.start ?? startTime.getTime(), end: Date.now() });
  }

  onEnd() {
    const times = Array.from(this.#spans, ([file, { start, end }]) => ({ file, seconds: (end - start) / 1000 }));
    times.sort((a, b) => b.seconds - a.seconds);
    console.log("\nTime for each file:");
    for (const { file, seconds } of times) console.log(`${seconds.toFixed(1).padStart(7)} s  ${relative(".", file)}`);
  }

  printsToStdio() {
    return false;
  }
}
