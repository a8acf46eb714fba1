/** The pieces of text that a locale still needs, and how their translations become a post. */
import { removeField, setField } from "../compiler/edit/set-field.js";
import { digest } from "../compiler/files.js";
import { Refusal } from "../compiler/problems.js";
import { MACHINE_KEY } from "../compiler/read/page-fields.js";
import { withStamp, type Baseline } from "./baseline.js";
import { hasProse, labelsOf, LINE_START, markupAndUrlsOf, toDocument, type Block, type Document } from "./blocks.js";
import { withCarriedOver } from "./carry-over.js";
import { blocksToDigest, compare, createBaseline, type Comparison, type PlacedStep } from "./comparison.js";
import { fillTemplate, toEarlierText, toTemplate, type Template } from "./placeholders.js";
import { haveSameMarkup } from "./rewrite.js";
import { editTranslation, settleBaseline, type Edits } from "./settle.js";

export interface Unit {
  /** Digests of its post and of its source, so that an answer to an older source finds no unit. */
  id: string;
  template: Template;
  /** Where its source is, as in `content/en/kites.md:12`. */
  place: string;
  /** Its translation so far, and the source that this was made from. */
  earlier?: { text: string; source: string };
  /** Whether a person, and not a machine, wrote its translation so far. */
  isHumans: boolean;
  /** The text before and after it. */
  context: { before: string; after: string };
}

export const toUnitId = (owner: string, source: string, repeat = 0): string =>
  `${digest(owner).slice(0, 10)}-${digest(source).slice(0, 10)}${repeat ? `-${repeat}` : ""}`;

/** A refusal that belongs to one unit. */
export class UnitRefusal extends Error {
  constructor(
    readonly unit: Unit,
    readonly reason: Refusal,
  ) {
    super(reason.message);
  }
}

/** One post in one locale. */
export interface PostWork {
  /** Its collection and translation key. */
  owner: string;
  originalFile: string;
  original: Document;
  translation: Document;
  /** Today's stamp. */
  stamp: string;
  baseline?: Baseline;
  /** `copy`: its blocks that still equal the original's are to be translated. `all`: any of its blocks may be stale. */
  scope: "changes" | "copy" | "all";
}

export interface Outcome {
  text: string;
  /** Absent while an outdated post that had none is not yet whole. */
  baseline?: Baseline;
  isWhole: boolean;
}

/** Parses the block alone, below the definitions that its links need, and throws a `Refusal` if it has gained or lost markup. */
function refuseOtherMarkup(source: string, model: Block, original: Document): void {
  if (model.field) return;
  const footnotes = model.markup.filter((it) => it.startsWith("[^"));
  const definitions = [...footnotes, ...labelsOf(model)].map((label) => `${label}: x\n\n`).join("");
  const lead = `---\n---\n${definitions}***\n\n`;
  // A row is parsed as a row only below a table's head. Its `place` ends with the table's width, as in `|3`.
  const cells = Number(model.place.split("|").at(-1));
  const tableHead = model.kind === "row" ? `${"|a".repeat(cells)}|\n${"|-".repeat(cells)}|\n` : "";
  // A tag that opens an element cannot be parsed without the rest, so it is left to `#refuseNewMarkup`.
  if (model.kind === "markup" && original.format === "mdx") return;
  // Out of its quotation, a paragraph would end at a line that starts with `>`.
  const alone = model.kind === "paragraph" && model.place.includes(">") ? source.replace(LINE_START, "\n") : source;
  const block = toDocument(lead + tableHead + alone, original.format).blocks.at(-1);
  if (model.kind === "markup" && block?.kind === "paragraph")
    throw new Refusal(
      "It has text outside its tag.",
      "Start and end it with the placeholders that the source has there.",
    );
  if (!block || !haveSameMarkup(block, model)) throw otherMarkup();
}

const otherMarkup = () =>
  new Refusal(
    "It has code, a tag, an expression or a link that the source has not, or has broken one that the source has.",
    "Keep the marks around each placeholder as they are, and write \\< and \\{ for the signs themselves.",
  );

export class PostUnits {
  readonly units: Unit[];
  /** Includes the ids of blocks that need no work, to tell a unit that is done from one whose source has changed. */
  readonly allIds: Set<string>;
  readonly #steps = new Map<Unit, PlacedStep>();
  readonly #comparison: Comparison;

  constructor(private readonly work: PostWork) {
    const { original, translation, stamp, baseline = createBaseline(original, translation, stamp) } = work;
    this.#comparison = compare(original, baseline, translation);
    const carried = withCarriedOver(this.#comparison, new Map());
    const steps = this.#comparison.steps.filter(({ after }) => after && hasProse(after));
    const repeats = new Map<string, number>();
    const ids = steps.map((step, at) => {
      const block = step.after as Block;
      const repeat = (repeats.get(block.signature) ?? -1) + 1;
      repeats.set(block.signature, repeat);
      const id = toUnitId(work.owner, block.signature, repeat);
      const context = { before: steps[at - 1]?.after?.prose ?? "", after: steps[at + 1]?.after?.prose ?? "" };
      if (this.#needsTranslating(step, carried.has(step)))
        this.#steps.set({ id, context, ...this.#describe(step, block) }, step);
      return id;
    });
    this.allIds = new Set(ids);
    this.units = [...this.#steps.keys()];
  }

  #needsTranslating({ kind, before, counterpart, isShared }: PlacedStep, isCarriedOver: boolean): boolean {
    if (isShared) return false;
    const isStillCopy = this.work.scope === "copy" && before && counterpart[0]?.signature === before.signature;
    if (isStillCopy) return true;
    if (kind === "moved" || isCarriedOver) return false;
    return kind !== "same" || this.work.scope === "all";
  }

  #describe({ before, counterpart, mark }: PlacedStep, block: Block): Omit<Unit, "id" | "context"> {
    const template = toTemplate(block);
    const isTranslated = before && counterpart.length > 0 && counterpart[0]?.signature !== before.signature;
    const isUneditedMachineText = mark?.isMachine && mark.digest === blocksToDigest(counterpart);
    return {
      template,
      place: `${this.work.originalFile}:${block.line}`,
      earlier: isTranslated
        ? { text: toEarlierText(counterpart, template), source: toEarlierText([before], template) }
        : undefined,
      isHumans: Boolean(isTranslated) && !isUneditedMachineText,
    };
  }

  #toEdit(unit: Unit, answer: string): [PlacedStep, string] {
    const { original, translation } = this.work;
    const step = this.#steps.get(unit) as PlacedStep;
    try {
      const source = fillTemplate(unit.template, answer, translation.format);
      if (step.after) refuseOtherMarkup(source, step.after, { ...original, format: translation.format });
      return [step, source];
    } catch (error) {
      throw error instanceof Refusal ? new UnitRefusal(unit, error) : error;
    }
  }

  /** Throws a `UnitRefusal` for an answer that `apply` would refuse by itself. */
  check(unit: Unit, answer: string): void {
    this.#toEdit(unit, answer);
  }

  /** Throws a `Refusal` if the finished post has markup that is in neither the original nor the post as it was. */
  #refuseNewMarkup(result: Document): void {
    const { original, translation } = this.work;
    const partsOf = ({ blocks }: Document) => blocks.flatMap(markupAndUrlsOf);
    const known = new Set([...partsOf(original), ...partsOf(translation)]);
    if (partsOf(result).some((part) => !known.has(part))) throw otherMarkup();
  }

  #edit(edits: Edits): Document {
    const result = editTranslation(this.#comparison, edits);
    this.#refuseNewMarkup(result);
    return result;
  }

  /** Finds the unit that is to blame for a post that cannot be put together. */
  #blame(answers: Map<Unit, string>, error: unknown): unknown {
    if (!(error instanceof Refusal)) return error;
    for (const [unit, answer] of answers) {
      try {
        this.#edit(new Map([this.#toEdit(unit, answer)]));
      } catch (own) {
        if (own instanceof Refusal) return new UnitRefusal(unit, own);
      }
    }
    const [first] = answers.keys();
    return first ? new UnitRefusal(first, error) : error;
  }

  /** Throws a `UnitRefusal` if any answer cannot be used. */
  apply(answers: Map<Unit, string>, isMachine: boolean): Outcome {
    const given: Edits = new Map(Array.from(answers, ([unit, answer]) => this.#toEdit(unit, answer)));
    try {
      const edits = withCarriedOver(this.#comparison, given);
      const result = this.#edit(edits);
      const byMachine = new Set(isMachine ? given.keys() : []);
      const baseline = settleBaseline(this.#comparison, edits.keys(), result, byMachine);
      const isWhole = answers.size === this.units.length;
      const hadMachineText = this.work.baseline?.marks.some((mark) => mark.isMachine);
      const hasMachineText = baseline.marks.some((mark) => mark.isMachine);
      let text = result.head + result.body;
      if (isMachine) text = setField(text, MACHINE_KEY, true);
      else if (hadMachineText && !hasMachineText) text = removeField(text, MACHINE_KEY);
      const { scope, stamp } = this.work;
      if (scope === "changes") return { text, baseline, isWhole };
      if (scope === "all" && !isWhole) return { text, isWhole };
      // An unfinished copy names only its original's locale, and so is not current. Its baseline shows later changes.
      const written = isWhole ? stamp : stamp.replace(/@.*/, "");
      return { text: setField(text, "translatedFrom", written), baseline: withStamp(baseline, written), isWhole };
    } catch (error) {
      throw this.#blame(answers, error);
    }
  }
}
