/** The pieces of text that a post still needs in a locale, and how their translations become that post. */
import { MACHINE_KEY } from "../frontmatter/keys.js";
import { removeField, setField } from "../frontmatter/set-field.js";
import { unlessRefused } from "../problems/problems.js";
import { refuseNewMarkup, refuseOtherMarkup } from "./answer-markup.js";
import { withStamp, type Baseline } from "./baseline.js";
import { hasProse, type Block, type Document } from "./blocks.js";
import { findObstacle, reviseWithCarriedOver, withCarriedOver } from "./carry-over.js";
import { compare, createBaseline, isUnedited, type Comparison, type PlacedStep } from "./comparison.js";
import { findSlots, OBSTACLES, vet, type Obstacle, type VettedPlan } from "./obstacles.js";
import { fillTemplate, toTemplate, unwrap } from "./placeholders.js";
import type { Answerer, Plan } from "./plan.js";
import type { Revision } from "./settle.js";
import { findCompanions } from "./shared-text.js";
import { blocksOf, describeUnit, forUnit, toUnitId, type Passage, type Unit } from "./unit.js";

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
  /** The units whose answers could not be put in yet. */
  held: Map<Unit, Obstacle>;
}

/** A change that no answer can settle. */
export interface Leftover {
  step: PlacedStep;
  obstacle?: Obstacle;
  /** The options of `translate` that settle it. With none, a person must. */
  command?: "--update" | "--update --prune";
}

const PERSON: Answerer = { by: "person" };

export class PostUnits {
  readonly units: Unit[];
  readonly leftovers: Leftover[];
  readonly #comparison: Comparison;
  readonly #passages = new Map<Unit, Passage>();
  /** The steps that have words, with the id of each. */
  readonly #ids = new Map<PlacedStep, string>();
  readonly #open: PlacedStep[];
  readonly #slots: ReturnType<typeof findSlots>;

  constructor(private readonly work: PostWork) {
    const { original, translation, stamp, baseline = createBaseline(original, translation, stamp) } = work;
    const comparison = (this.#comparison = compare(original, baseline, translation));
    this.#slots = findSlots(comparison);
    const repeats = new Map<string, number>();
    for (const step of comparison.steps) {
      if (!step.after || !hasProse(step.after)) continue;
      const repeat = (repeats.get(step.after.signature) ?? -1) + 1;
      repeats.set(step.after.signature, repeat);
      this.#ids.set(step, toUnitId(work.owner, step.after.signature, repeat));
    }
    const carried = vet(comparison, withCarriedOver(comparison, new Map()));
    this.#open = comparison.steps.filter((step) => this.#needsTranslating(step, carried.edits.has(step)));
    const candidates = this.#findPassages().map((passage) => this.#toUnit(passage));
    const planned = this.#plan(candidates, PERSON);
    this.units = candidates.filter((unit) => planned.edits.has(this.#passageOf(unit).lead));
    const offered = new Set(this.units.flatMap((unit) => this.#passageOf(unit).steps));
    const others = [...new Set([...comparison.changes, ...this.#open])].filter((step) => !offered.has(step));
    this.leftovers = others.length > 0 ? this.#toLeftovers(others, planned, carried) : [];
  }

  #toLeftovers(steps: PlacedStep[], answered: VettedPlan, carried: VettedPlan): Leftover[] {
    const pruned = reviseWithCarriedOver(this.#comparison, new Map(), true);
    return steps.flatMap((step): Leftover[] => {
      const isIn = ({ moves, edits }: Plan) => (step.kind === "moved" ? moves.has(step) : edits.has(step));
      if (isIn(pruned)) return [{ step, command: isIn(carried) ? "--update" : "--update --prune" }];
      // It comes with the answers, as a new section's code does.
      if (isIn(answered) && !isIn(carried)) return [];
      if (step.isShared) return [{ step, obstacle: "joined" }];
      return [{ step, obstacle: answered.obstacles.get(step) ?? findObstacle(pruned, step) }];
    });
  }

  #needsTranslating(step: PlacedStep, isCarriedOver: boolean): boolean {
    const { kind, before, counterpart } = step;
    if (kind === "removed") return !isCarriedOver;
    if (!this.#ids.has(step)) return false;
    const isStillCopy = this.work.scope === "copy" && before && counterpart[0]?.signature === before.signature;
    if (isStillCopy) return true;
    if (kind === "moved" || isCarriedOver) return false;
    return kind !== "same" || this.work.scope === "all";
  }

  /** Undefined if no answer can settle it. An answer replaces a whole paragraph, so it is asked for all that this holds. */
  #toPassage(step: PlacedStep): Passage | undefined {
    const steps = [step, ...findCompanions(this.#comparison, step)];
    steps.sort((a, b) => (a.before?.start ?? 0) - (b.before?.start ?? 0));
    if (steps.length === 1) return this.#ids.has(step) ? { steps, lead: step } : undefined;
    const lead = steps.find((it) => this.#ids.has(it) && it.counterpart.length > 0);
    const isWhole = steps.every(({ isMoved, after }) => !isMoved && (!after || after.place === lead?.after?.place));
    return lead && isWhole ? { steps, lead } : undefined;
  }

  #findPassages(): Passage[] {
    const taken = new Set<PlacedStep>();
    return this.#open.flatMap((step) => {
      const passage = taken.has(step) ? undefined : this.#toPassage(step);
      if (!passage || passage.steps.some((it) => taken.has(it))) return [];
      for (const member of passage.steps) taken.add(member);
      return passage;
    });
  }

  #toUnit(passage: Passage): Unit {
    const { steps } = this.#comparison;
    const [first, last] = [passage.steps[0], passage.steps.at(-1)].map((step) => steps.indexOf(step as PlacedStep));
    const hasWords = (step: PlacedStep) => this.#ids.has(step);
    const unit = {
      ...describeUnit(passage, this.#slots.get(passage.lead)?.previous),
      id: this.#ids.get(passage.steps.find(hasWords) as PlacedStep) ?? "",
      place: `${this.work.originalFile}:${blocksOf(passage)[0].line}`,
      context: {
        before: steps.slice(0, first).findLast(hasWords)?.after?.prose ?? "",
        after: steps.slice((last ?? 0) + 1).find(hasWords)?.after?.prose ?? "",
      },
    };
    this.#passages.set(unit, passage);
    return unit;
  }

  #passageOf(unit: Unit): Passage {
    return this.#passages.get(unit) as Passage;
  }

  /** The unit for an id, open or not. Undefined if the original has no such text now. */
  find(id: string): Unit | undefined {
    const [step] = [...this.#ids].find(([, other]) => other === id) ?? [];
    const open = this.units.find((unit) => step && this.#passageOf(unit).steps.includes(step));
    if (!step || open) return open;
    const passage = this.#toPassage(step) ?? { steps: [step], lead: step };
    const leftover = this.leftovers.find((it) => it.step === step && it.step.kind !== "moved");
    const isStillAnswer = !leftover && step.kind === "same" && step.mark?.origin && isUnedited(step) && !step.doubt;
    const message = leftover?.obstacle
      ? OBSTACLES[leftover.obstacle]
      : "It has been translated or settled since the export.";
    const fix = `Make this change in the translation, at line ${step.line}.`;
    const unit = this.#toUnit(passage);
    unit.closed = isStillAnswer ? "correctable" : { message, fix };
    return unit;
  }

  #toEdits(sources: Map<Unit, string>, answerer: Answerer): Plan["edits"] {
    const edits: Plan["edits"] = new Map();
    for (const [unit, source] of sources) {
      const { steps, lead } = this.#passageOf(unit);
      for (const step of steps) edits.set(step, { action: "keep", joinedTo: lead });
      edits.set(lead, { action: "write", source, ...answerer });
    }
    return edits;
  }

  /** What would be done if these units were answered. */
  #plan(units: Unit[], answerer: Answerer): VettedPlan {
    const edits = this.#toEdits(new Map(units.map((unit) => [unit, unit.template.text])), answerer);
    return vet(this.#comparison, withCarriedOver(this.#comparison, edits));
  }

  #findHeld(units: Iterable<Unit>, { edits, obstacles }: VettedPlan): Map<Unit, Obstacle> {
    const held = [...units].filter((unit) => !edits.has(this.#passageOf(unit).lead));
    return new Map(held.map((unit) => [unit, obstacles.get(this.#passageOf(unit).lead) ?? "waits"]));
  }

  /** Those of the units whose answers would not be put in, so that nobody is asked for them in vain. */
  findHeld(units: Unit[], answerer: Answerer): Map<Unit, Obstacle> {
    return this.#findHeld(units, this.#plan(units, answerer));
  }

  /** The block's new text. Throws a `UnitRefusal` for an answer that `apply` would refuse by itself. */
  check(unit: Unit, answer: string): string {
    const { format } = this.work.translation;
    const blocks = blocksOf(this.#passageOf(unit));
    const valuesOf = ({ parts }: Unit["template"]) => String(parts.map(({ value }) => value));
    const isOneBlocks = blocks.length === 1 && valuesOf(unit.template) === valuesOf(toTemplate(blocks[0]));
    return forUnit(unit, () => {
      const source = fillTemplate(unit.template, answer, format, blocks[0].kind === "paragraph");
      const expected = isOneBlocks ? undefined : fillTemplate(unit.template, unit.template.text, format);
      refuseOtherMarkup(source, blocks, format, expected);
      return source;
    });
  }

  /** Whether the translation reads as this answer would make it. Throws as `check` does. */
  has(unit: Unit, answer: string): boolean {
    const written = this.#passageOf(unit).lead.counterpart.map(({ source }: Block) => unwrap(source));
    return written.join(" ") === unwrap(this.check(unit, answer));
  }

  #revise(sources: Map<Unit, string>, answerer: Answerer): Revision {
    const revision = reviseWithCarriedOver(this.#comparison, this.#toEdits(sources, answerer));
    refuseNewMarkup(revision.translation, this.work.original, this.work.translation);
    return revision;
  }

  #toOutcome(revision: Revision, isMachine: boolean): Omit<Outcome, "held"> {
    const { scope, stamp } = this.work;
    const { translation, baseline, edits } = revision;
    const isWhole = this.#open.every((step) => edits.has(step) || !step.after);
    const hasMachineText = (it?: Baseline) => it?.marks.some(({ origin }) => origin === "machine");
    let text = translation.text;
    if (isMachine) text = setField(text, MACHINE_KEY, true);
    else if (hasMachineText(this.work.baseline) && !hasMachineText(baseline)) text = removeField(text, MACHINE_KEY);
    if (scope === "changes") return { text, baseline, isWhole };
    if (scope === "all" && !isWhole) return { text, isWhole };
    // With no baseline, code that differs may be the translator's own or may be stale.
    const differs = (step: PlacedStep) =>
      !this.#ids.has(step) && step.counterpart[0]?.signature !== step.after?.signature;
    const isAssumed = scope === "all" && (baseline.extras.length > 0 || this.#comparison.steps.some(differs));
    // An unfinished copy names only its original's locale, and so is not current. Its baseline shows later changes.
    const written = isWhole ? stamp : stamp.replace(/@.*/, "");
    const stamped = withStamp({ ...baseline, assumed: isAssumed ? "partial" : undefined }, written);
    return { text: setField(text, "translatedFrom", written), baseline: stamped, isWhole };
  }

  /** Throws a `UnitRefusal` if any answer cannot be used. */
  apply(answers: Map<Unit, string>, answerer: Answerer = PERSON): Outcome {
    const sources = new Map(Array.from(answers, ([unit, answer]) => [unit, this.check(unit, answer)]));
    const revise = () => this.#revise(sources, answerer);
    let revision = unlessRefused(revise);
    if (!revision) {
      // The blame goes to an answer that fails by itself, or else to the first.
      for (const entry of sources) forUnit(entry[0], () => this.#revise(new Map([entry]), answerer));
      revision = forUnit([...sources.keys()][0] as Unit, revise);
    }
    return { ...this.#toOutcome(revision, answerer.by === "machine"), held: this.#findHeld(answers.keys(), revision) };
  }
}
