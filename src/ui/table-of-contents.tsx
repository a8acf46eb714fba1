import { component$, sync$, useOnDocument, type ClassList, type JSXOutput } from "@builder.io/qwik";
import type { Heading } from "../content/model.js";
import { textDirection, type Direction } from "../i18n/locales.js";

interface TableOfContentsProps {
  headings: Heading[];
  /** Names the navigation for screen readers. Default: `Contents`. */
  label?: string;
  /** The deepest heading level shown. Default: 3. */
  maxDepth?: number;
  /** The direction of the post. A heading that runs the other way is then set apart, so that it reads in its own. */
  dir?: Direction;
  class?: ClassList;
}

function headingsToList(headings: Heading[], maxDepth: number, dir?: Direction): JSXOutput {
  const shown = headings.filter((heading) => heading.depth <= maxDepth);
  if (shown.length === 0) return null;
  return (
    <ol>
      {shown.map(({ id, text, children }) => (
        <li key={id + text}>
          <a href={`#${id}`}>{!dir || textDirection(text, dir) === dir ? text : <bdi>{text}</bdi>}</a>
          {headingsToList(children, maxDepth, dir)}
        </li>
      ))}
    </ol>
  );
}

/** Nested links to a post's headings. The section being read has `aria-current="location"`. */
export const TableOfContents = component$<TableOfContentsProps>((props) => {
  // Inline, so that scrolling downloads no script.
  useOnDocument(
    "scroll",
    sync$(() => {
      const atEnd = innerHeight + scrollY >= document.documentElement.scrollHeight - 2;
      for (const contents of document.querySelectorAll("[data-contents]")) {
        const links = Array.from(contents.querySelectorAll("a"));
        const passed = links.filter((link) => {
          const heading = document.getElementById(link.getAttribute("href")?.slice(1) ?? "");
          return heading && heading.getBoundingClientRect().top < innerHeight * (atEnd ? 1 : 0.25);
        });
        for (const link of links) link.ariaCurrent = link === passed.at(-1) ? "location" : null;
      }
    }),
  );
  return (
    <nav aria-label={props.label ?? "Contents"} class={props.class} data-contents="">
      {headingsToList(props.headings, props.maxDepth ?? 3, props.dir)}
    </nav>
  );
});
