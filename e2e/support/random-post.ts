/**
 * A made-up post, edits to it, and its text in two languages. A post is a list of sections, and each sentence has a word
 * of its own, by which it is found again. Only some have a number or a link, so most are tied to nothing.
 */
import fc from "fast-check";

const EITHERS = ["add", "delete", "move", "sort", "join", "split"];
export const [AUTHORS, TRANSLATORS] = [
  [...EITHERS, "reword"],
  [...EITHERS, "retype"],
];

const LETTERS = "bcdfghjklmnprstvwz";

/** Gives the made-up parts of one test, all decided by the seed. */
export function toAuthor(seed) {
  const numbers = fc.sample(fc.noBias(fc.nat(2 ** 30)), { seed, numRuns: 4000 });
  let [drawn, count] = [0, 0];
  const below = (limit) => numbers[drawn++ % numbers.length] % limit;
  const pick = (items) => items[below(items.length)];
  const some = (least, most, make) => Array.from({ length: least + below(most - least + 1) }, make);
  const word = () => some(2, 3, () => pick(LETTERS) + pick("aeiou")).join("");

  function sentence(mostWords = 9) {
    const id = `qu${[...String(++count)].map((digit) => LETTERS[digit]).join("")}`;
    const tie = [`${100 + count}`, `[${word()}](/${id.slice(2)}/)`][below(7)];
    return { id, words: [...some(1, mostWords, word), ...(tie ? [tie] : [])] };
  }
  const entries = () => some(2, 4, () => sentence(2));
  const makers = {
    paragraph: () => ({ kind: "paragraph", parts: some(1, 3, () => sentence()) }),
    list: () => ({ kind: "list", parts: entries() }),
    table: () => ({ kind: "table", parts: entries() }),
    code: () => ({ kind: "code", parts: [sentence(2)] }),
  };
  const block = () => makers[pick(["paragraph", "paragraph", "paragraph", "list", "table", "code"])]();
  const section = () => ({ heading: sentence(2), blocks: some(1, 4, block) });

  /** Each makes an edit that can be applied to either language, since it finds its place by a sentence's id. */
  const EDITS = {
    add:
      (made = [section(), block(), sentence()], level = below(3)) =>
      (at) =>
        at.lists[level].splice(at.indexes[level] + 1, 0, structuredClone(made[level])),
    delete:
      (level = below(3)) =>
      (at) =>
        at.lists[level].splice(at.indexes[level], 1),
    // The author's new wording is a new source, and the translator's is still of the old one.
    reword:
      ({ id, words } = sentence()) =>
      (at) => {
        const reworded = at.lists[2][at.indexes[2]];
        Object.assign(reworded, { id, words: reworded.words.with(0, words[0]) });
      },
    retype:
      (other = word()) =>
      (at) =>
        (at.lists[2][at.indexes[2]].words[0] = other),
    move:
      (level = below(3), to = below(99)) =>
      (at) => {
        const [moved] = at.lists[level].splice(at.indexes[level], 1);
        const list = level === 1 ? at.lists[0][to % at.lists[0].length].blocks : at.lists[level];
        list.splice(to % (list.length + 1), 0, moved);
      },
    sort:
      (isSections = below(3) === 0) =>
      (at) => {
        const keyOf = (it) => (it.heading ?? it).words[0];
        const isEntries = ["list", "table"].includes(at.lists[1][at.indexes[1]].kind);
        if (isSections || isEntries)
          at.lists[isSections ? 0 : 2].sort((a, b) => keyOf(a).localeCompare(keyOf(b), "en"));
      },
    join:
      () =>
      ({ lists: [, blocks], indexes: [, index] }) => {
        if (blocks[index].kind === "paragraph" && blocks[index + 1]?.kind === "paragraph")
          blocks[index].parts.push(...blocks.splice(index + 1, 1)[0].parts);
      },
    split:
      () =>
      ({ lists: [, blocks, parts], indexes: [, index, partIndex] }) => {
        if (blocks[index].kind === "paragraph")
          blocks.splice(index + 1, 0, { kind: "paragraph", parts: parts.splice(partIndex) });
      },
  };

  function edit(post, kinds) {
    const [id, apply] = [pick(sentencesOf(post))?.id, EDITS[pick(kinds)]()];
    return (target) => {
      for (const [sectionAt, { blocks }] of target.entries()) {
        const blockAt = blocks.findIndex(({ parts }) => parts.some((part) => part.id === id));
        if (blockAt < 0) continue;
        const { parts } = blocks[blockAt];
        return apply({
          lists: [target, blocks, parts],
          indexes: [sectionAt, blockAt, parts.findIndex((it) => it.id === id)],
        });
      }
    };
  }
  return { post: () => some(2, 4, section), edit, below };
}

const sentencesOf = (post) => post.flatMap(({ blocks }) => blocks.flatMap(({ parts }) => parts));

/** Turns each word around, and leaves links, placeholders and numbers. An id is marked, so that it ties nothing. */
export const translate = (text) =>
  text.replace(/\(\/.*?\/\)|[a-z]+/gi, (word) =>
    word[0] === "(" ? word : `${[...word.toLowerCase()].reverse().join("")}`,
  );

export function render(post, say = String) {
  const textOf = ({ id, words }) => say(`${words.join(" ")} ${id}`);
  const FORMS = {
    paragraph: (parts) => parts.map((part) => `${textOf(part)}.`).join(" "),
    list: (parts) => parts.map((part) => `- ${textOf(part)}`).join("\n"),
    table: (parts) => [`| ${say("some name")} |`, "| - |", ...parts.map((part) => `| ${textOf(part)} |`)].join("\n"),
    code: (parts) => ["```", ...parts.map(({ id }) => `fly("${translate(id)}")`), "```"].join("\n"),
  };
  const blocksOf = ({ heading, blocks }) => [
    `## ${textOf(heading)}`,
    ...blocks.filter(({ parts }) => parts.length > 0).map(({ kind, parts }) => FORMS[kind](parts)),
  ];
  return post.flatMap(blocksOf).join("\n\n");
}

/** For each sentence in a translated text, the heading above each of its copies. */
export function findSentences(text) {
  const found = new Map();
  let heading;
  for (const line of text.split("\n")) {
    const ids = line.match(/\b[a-z]+uq\b/g) ?? [];
    if (line.startsWith("## ")) [heading] = ids;
    for (const id of ids) found.set(id, [...(found.get(id) ?? []), heading]);
  }
  return found;
}
