/** The parts of a `<ParallelView>` in a document. */
export type View = NonNullable<ReturnType<typeof toView>>;

export function toView(root: HTMLElement) {
  const [bar, alert, body] = root.children as unknown as (HTMLElement | undefined)[];
  const select = bar?.querySelector("select");
  return bar && select && alert && body ? { root, bar, select, alert, body } : undefined;
}

/** An element's children, without those that this script has added. */
export const blocksOf = (parent: Element): HTMLElement[] =>
  ([...parent.children] as HTMLElement[]).filter((block) => !block.dataset.added);

/** `kind` says why it was added, for styles and for removing it again. */
export function createAdded<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  kind: string,
  ...content: (Node | string)[]
) {
  const element = document.createElement(tag);
  element.dataset.added = kind;
  element.append(...content);
  return element;
}

export const findOption = (
  { select }: View,
  isMeant: (option: HTMLOptionElement) => boolean,
): HTMLOptionElement | undefined => [...select.options].find((option) => option.value && isMeant(option));
