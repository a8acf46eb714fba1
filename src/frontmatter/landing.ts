/** Readers of a landing page's `hero` and `cards`. Each gives undefined for a value of another shape. */
import * as v from "valibot";
import type { Field } from "./field-values.js";

const text = v.pipe(v.union([v.string(), v.number()]), v.transform(String));

const image = v.union([
  v.pipe(
    text,
    v.transform((src) => ({ src, alt: "" })),
  ),
  v.strictObject({ src: text, alt: v.optional(text, "") }),
]);

// These are strict, so that a misspelled key is reported, and another tool's `hero` is not half read.
const hero = v.strictObject({
  title: v.optional(text),
  tagline: v.optional(text),
  image: v.optional(image),
  actions: v.optional(v.array(v.strictObject({ label: text, link: text })), []),
});

const cards = v.array(
  v.strictObject({ title: v.optional(text), description: v.optional(text), link: v.optional(text) }),
);

function read<Schema extends v.GenericSchema>(schema: Schema, { value }: Field): v.InferOutput<Schema> | undefined {
  const result = v.safeParse(schema, value);
  return result.success ? result.output : undefined;
}

export const toHero = (field: Field) => read(hero, field);

export const toCards = (field: Field) => read(cards, field);
