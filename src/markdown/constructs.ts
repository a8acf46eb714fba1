import type { Construct } from "./construct.js";
import { callouts } from "./syntax/callouts.js";
import { headings } from "./syntax/headings.js";
import { cards, fileTrees, steps } from "./syntax/lists.js";
import { schemePictures } from "./syntax/scheme-pictures.js";
import { tabs } from "./syntax/tabs.js";
import { templates } from "./syntax/templates.js";
import { unknownTags } from "./syntax/unknown-tags.js";

/** In the order in which they work. Maths and code join these in the compiler, since they need tools that it loads. */
export const CONSTRUCTS: Construct[] = [
  tabs,
  steps,
  fileTrees,
  cards,
  callouts,
  templates,
  unknownTags,
  schemePictures,
  headings,
];

/** Those that a site's `markdown` options leave on. */
export const constructsFor = (options: Record<string, unknown>): Construct[] =>
  CONSTRUCTS.filter(({ option }) => !option || options[option] !== false);
