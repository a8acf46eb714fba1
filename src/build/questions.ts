/**
 * Notes what a page asks of the content while it renders. Given the same code and the same answers, it would be the
 * same page, so a later build has only to ask again.
 */
import { AsyncLocalStorage } from "node:async_hooks";
import type { QuestionName } from "../content/model.js";
import { digest, toDigestible } from "../files/files.js";

/** A digest of each answer, by its question as JSON. */
export type Answers = Record<string, string>;

export type Ask = (name: QuestionName, query: unknown) => Promise<unknown>;

/** Stands for a question that cannot be asked again, such as a query with a `filter`. Any change to the content changes its answer. */
const EVERYTHING = "*";

export class Questions {
  /** Those that were asked outside any page, as at the top of a module. Every page may depend on them. */
  readonly #shared: Answers = {};
  readonly #current = new AsyncLocalStorage<Answers>();
  readonly #known = new Map<string, string | undefined>();

  constructor(private readonly contentDigest: string) {}

  /** The store calls this with each question that it is asked. */
  record = (name: QuestionName, query: object, outcome?: { answer: unknown }): void => {
    const answers = this.#current.getStore() ?? this.#shared;
    const canRepeat = outcome && !Object.values(query).some((value) => typeof value === "function");
    if (canRepeat) {
      const question = JSON.stringify([name, query]);
      answers[question] = digest(JSON.stringify([outcome.answer], toDigestible));
    } else {
      answers[EVERYTHING] = this.contentDigest;
    }
  };

  async whileNoting<Result>(work: () => Promise<Result>): Promise<{ result: Result; answers: Answers }> {
    const own: Answers = {};
    const result = await this.#current.run(own, work);
    return { result, answers: { ...this.#shared, ...own } };
  }

  async #answerNow(question: string, ask: Ask): Promise<string | undefined> {
    if (question === EVERYTHING) return this.contentDigest;
    if (!this.#known.has(question)) {
      const [name, query] = JSON.parse(question) as [QuestionName, unknown];
      const { answers } = await this.whileNoting(() => ask(name, query).catch(() => {}));
      this.#known.set(question, answers[question]);
    }
    return this.#known.get(question);
  }

  async haveSameAnswers(earlier: Answers, ask: Ask): Promise<boolean> {
    for (const [question, answer] of Object.entries(earlier))
      if ((await this.#answerNow(question, ask)) !== answer) return false;
    return true;
  }
}
