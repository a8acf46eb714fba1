import type { JSXOutput } from "@builder.io/qwik";
import { PostFooter } from "virtual:qwik-collections/parts";
import { Sidebar, type MenuItem, type PostLink } from "../../index.js";
import { $localize } from "../../localize/index.js";
import { PageTitle, PostText, TranslationNotice } from "../components/article.jsx";
import { Contents } from "../components/contents.jsx";
import type { PostProps } from "../model.js";
import { LandingPage, PageCards } from "./landing.jsx";

const pagesBelowCurrent = (items: MenuItem[]): MenuItem[] =>
  items.flatMap(({ isCurrent, children }) => (isCurrent ? children : pagesBelowCurrent(children)));

const toItem = ({ title, href, lang }: Pick<MenuItem, "title" | "href" | "lang">, at: number) => {
  const text = <bdi lang={lang}>{title}</bdi>;
  return <li key={at}>{href ? <a href={href}>{text}</a> : text}</li>;
};

const toNeighbour = ({ href, lang, title }: PostLink, rel: "prev" | "next", label: string) => (
  <p class={{ newer: rel === "next" }}>
    <small>{label}</small>
    <a href={href} rel={rel}>
      <bdi lang={lang}>{title}</bdi>
    </a>
  </p>
);

/** A page of documentation, beside the `menu` that `getMenu` gives. With `hero` in its frontmatter it is a landing page. */
export function DocsPage({ post, page, menu }: PostProps & { menu: MenuItem[] }): JSXOutput {
  if (post.hero) return <LandingPage post={post} />;
  const { breadcrumbs = [], previous, next } = post;
  const menuLabel = $localize`:@@docs.menu:Menu`;
  const below = post.slug === "" ? menu.filter(({ isCurrent }) => !isCurrent) : pagesBelowCurrent(menu);
  const isBare = post.headings.length < 2 && !post.cards && below.length > 0;
  return (
    <div class="docs" key={post.href}>
      <div class="docs-side">
        <details name="fold">
          <summary>{menuLabel}</summary>
        </details>
        <Sidebar class="sidebar" items={menu} label={menuLabel} />
      </div>
      <Contents post={post} />
      <article>
        <header>
          {breadcrumbs.length > 0 && (
            <nav class="breadcrumbs" aria-label={$localize`:@@docs.breadcrumbs:You are here`}>
              <ol>{breadcrumbs.map(toItem)}</ol>
            </nav>
          )}
          <PageTitle post={post} />
          <TranslationNotice post={post} />
        </header>
        <PostText post={post} page={page} />
        <footer>
          <PageCards post={post} />
          {isBare && <ul class="below">{below.map(toItem)}</ul>}
          <PostFooter post={post} />
          {(previous || next) && (
            <nav class="read-on" aria-label={$localize`:@@post.readOn:Read on`}>
              {previous && toNeighbour(previous, "prev", $localize`:@@pager.previous:Previous`)}
              {next && toNeighbour(next, "next", $localize`:@@pager.next:Next`)}
            </nav>
          )}
        </footer>
      </article>
    </div>
  );
}
