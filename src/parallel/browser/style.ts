/** It uses the page's own colours and fonts. A site widens its page with `:has([data-parallel="columns"])`. */
export const STYLE = `
[data-parallel] { --parallel-rule: color-mix(in srgb, currentColor 22%, transparent); }
[data-parallel] :is([data-added="other"], [data-added="revealed"]) > :first-child { margin-block-start: 0; }
[data-parallel] :is([data-added="other"], [data-added="revealed"]) > :last-child { margin-block-end: 0; }
[data-parallel] :is([data-added="other"], [data-added="other-gap"], [data-added="revealed"]) {
  margin-block: -0.5rem 1.75rem;
  padding-inline-start: 0.9rem;
  border-inline-start: 2px solid var(--parallel-rule);
}
[data-parallel] :is(h1, h2, h3, h4, h5, h6) + [data-added="other"] { margin-block: -0.25rem 1rem; }
[data-parallel] li[data-added] { display: block; margin-block: 0.25rem 1rem; }
[data-parallel] :is(p[data-added], li[data-added$="gap"]) { font-size: 0.875em; font-style: italic; opacity: 0.8; }
[data-parallel] [data-added="reveal"] {
  display: block;
  min-block-size: 1.5rem;
  margin-block: -1.1rem 0.6rem;
  margin-inline-start: auto;
  padding: 0 0.6rem;
  border: 1px solid var(--parallel-rule);
  border-radius: 1rem;
  background: none;
  color: inherit;
  font: inherit;
  font-size: 0.75rem;
  line-height: 1;
  cursor: pointer;
  user-select: none;
}
[data-parallel] :is(h1, h2, h3, h4, h5, h6) + [data-added="reveal"] { margin-block-start: -0.5rem; }
[data-parallel] [data-added="reveal"][aria-expanded="true"] { background: var(--parallel-rule); }
[data-parallel] [data-added="reveal"] + [data-added="revealed"] { margin-block-start: 0; }
@media (min-width: 46rem) {
  [data-parallel="columns"] > :nth-child(3) {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    grid-auto-flow: dense;
    align-items: start;
    column-gap: clamp(2rem, 4vw, 4rem);
  }
  [data-parallel="columns"] > :nth-child(3) > * { grid-column: 1 / -1; margin-block: 0 1.25rem; }
  [data-parallel="columns"] > :nth-child(3) > :is([data-paired=""], [data-added="own-gap"]) { grid-column: 1; }
  [data-parallel="columns"] [data-added="other"]:has(> figure > figcaption:only-child) { align-self: end; }
  [data-parallel="columns"] > :nth-child(3) > button { justify-self: center; }
  [data-parallel="columns"] > :nth-child(3) > [data-paired="items"] { display: grid; grid-template-columns: subgrid; padding: 0; }
  [data-parallel="columns"] [data-paired="items"] > li { grid-column: 1; margin-block: 0.25rem; margin-inline: 1.4rem 0; }
  [data-parallel="columns"] [data-paired="items"] > li[data-added^="other"] { grid-column: 2; margin-block: 0.25rem; padding: 0; border: 0; }
  [data-parallel="columns"] [data-paired="items"] > li[data-added="other"] { display: list-item; }
  [data-parallel="columns"] > :nth-child(3) > [data-added^="other"] { grid-column: 2; margin-block: 0 1.25rem; padding: 0; border: 0; }
  [data-parallel="columns"] > :nth-child(3) > :is(h1, h2, h3, h4, h5, h6, .footnotes),
  [data-parallel="columns"] > :nth-child(3) > [data-added="other"]:has(> :is(h1, h2, h3, h4, h5, h6, .footnotes):first-child) {
    margin-block: 1.25rem 0.75rem;
  }
}
@media print { [data-added="reveal"] { display: none; } }
`;
