import { colorsFor } from "../files/report.js";

export type Step = (done: number, total: number) => void;

const TERMINAL_INTERVAL_MS = 100;
const LOG_INTERVAL_MS = 5000;
const CLEAR_LINE = "\r\x1b[K";

/** Shows long work as it goes, on standard error, and keeps the time that each stage took. */
export class Progress {
  readonly #stages: { name: string; milliseconds: number; note: string }[] = [];
  readonly #notes: string[] = [];

  constructor(private readonly isShown = true) {}

  async stage<Result>(
    name: string,
    work: (step: Step) => Result | Promise<Result>,
    describe?: (result: Result) => string,
  ): Promise<Result> {
    const { stderr } = process;
    const start = performance.now();
    let shownAt = start;
    const isLive = this.isShown && stderr.isTTY;
    const interval = isLive ? TERMINAL_INTERVAL_MS : LOG_INTERVAL_MS;
    const step: Step = (done, total) => {
      if (!this.isShown || performance.now() - shownAt < interval) return;
      shownAt = performance.now();
      stderr.write(isLive ? `${CLEAR_LINE}${name} ${done}/${total}` : `${name} ${done}/${total}\n`);
    };
    if (isLive) stderr.write(`${CLEAR_LINE}${name}…`);
    try {
      const result = await work(step);
      this.#stages.push({ name, milliseconds: performance.now() - start, note: describe?.(result) ?? "" });
      return result;
    } finally {
      if (isLive) stderr.write(CLEAR_LINE);
    }
  }

  /** Adds a line below the stages. */
  note(text: string): void {
    this.#notes.push(text);
  }

  summary(): string {
    const { dim } = colorsFor(process.stdout);
    const rows = this.#stages.map(
      ({ name, milliseconds, note }) =>
        `  ${name.padEnd(8)}${(milliseconds / 1000).toFixed(1).padStart(6)} s  ${dim(note)}`,
    );
    return [...rows.map((row) => row.trimEnd()), ...this.#notes].join("\n");
  }
}
