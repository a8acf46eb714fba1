import type { Term } from "../../index.js";
import { $localize } from "../../localize/index.js";
import type { AnyPost } from "../model.js";
import { taxonomyTitle } from "./taxonomy-title.js";

const Part = ({ part: { number, total, next }, locale }: { part: Required<Term>["part"]; locale: string }) => (
  <span>
    {$localize`:@@series.part:Part ${number.toLocaleString(locale)}:part: of ${total.toLocaleString(locale)}:total:`}
    {next && (
      <>
        {" › "}
        <a href={next.href}>
          <bdi lang={next.lang}>{next.title}</bdi>
        </a>
      </>
    )}
  </span>
);

/** The post's authors, series and so on, if its collection declares such `taxonomies`. Each has a line. */
export const PostTerms = ({ post }: { post: AnyPost }) => (
  <>
    {Object.entries(post.terms ?? {}).map(([taxonomy, terms = []]) => {
      if (terms.length === 0) return null;
      const isByline = taxonomy === "authors";
      return (
        <p key={taxonomy} class="facts terms">
          {!isByline && <span>{taxonomyTitle(taxonomy)}</span>}
          {terms.flatMap(({ href, name, part }) => [
            <a key={href} href={href} rel={isByline ? "author" : undefined}>
              <bdi>{name}</bdi>
            </a>,
            part && <Part key={`${href} part`} part={part} locale={post.locale} />,
          ])}
        </p>
      );
    })}
  </>
);
