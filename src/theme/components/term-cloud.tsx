import { getLocale } from "@builder.io/qwik";
import type { Tag } from "../../index.js";

export const TermCloud = ({ title, terms }: { title: string; terms: Tag[] }) => (
  <>
    <header class="page-heading">
      <h1>{title}</h1>
    </header>
    <ul class="tags large">
      {terms.map(({ href, name, count }) => (
        <li key={href}>
          <a href={href}>
            <bdi>{name}</bdi> <small>{count.toLocaleString(getLocale())}</small>
          </a>
        </li>
      ))}
    </ul>
  </>
);
