import {
  $,
  component$,
  getLocale,
  sync$,
  useSignal,
  useStore,
  useVisibleTask$,
  type ClassList,
  type JSXOutput,
} from "@builder.io/qwik";
import { formatDate } from "../content/format-date.js";
import { textDirection, type Direction } from "../i18n/locales.js";
import type { SearchResults } from "./engine.js";
import type { Highlighted } from "./highlight.js";
import { searchPosts } from "./search-posts.js";

const PAGE_SIZE = 10;
const TYPING_PAUSE_MS = 120;

const DEFAULT_LABELS = {
  input: "Search posts",
  allLanguages: "All languages",
  everything: "Whole site",
  /** `{count}` stands for the number. */
  found: "Results: {count}",
  none: "Nothing was found.",
  /** Goes before the words that a near match lacks, which are struck out. */
  missing: "",
  more: "More results",
  failed: "Search could not be loaded. Check your connection.",
  needsScript: "Search needs JavaScript.",
};

interface SearchProps {
  /** The interface's texts, in English by default. */
  labels?: Partial<typeof DEFAULT_LABELS>;
  /** Searches this collection alone. `?in=` in the URL does the same, with a checkbox that widens the search again. */
  collection?: string;
  class?: ClassList;
}

function toMarks(runs: Highlighted, dir: Direction): JSXOutput {
  const whole = runs.map(({ text }) => text).join("");
  return (
    <bdi dir={textDirection(whole, dir)}>
      {runs.map(({ text, match }, at) => (match ? <mark key={at}>{text}</mark> : text))}
    </bdi>
  );
}

function toStatus(
  results: SearchResults | "failed" | undefined,
  labels: typeof DEFAULT_LABELS,
  locale: string,
): string {
  if (!results) return "";
  if (results === "failed") return labels.failed;
  return results.total ? labels.found.replace("{count}", results.total.toLocaleString(locale)) : labels.none;
}

/** Search as you type, in the page's locale or in all. The query is kept in the URL's `?q=`. */
export const Search = component$<SearchProps>((props) => {
  const locale = getLocale();
  const input = useSignal<HTMLInputElement>();
  const everywhere = useSignal<HTMLInputElement>();
  const results = useSignal<SearchResults | "failed">();
  const narrowing = useStore({ collection: "", isOff: false });
  const typing = useStore({ turn: 0, isComposing: false });

  const run = $(async (limit = PAGE_SIZE, pause = 0) => {
    // Each call takes a new turn, so that an earlier call that is still waiting can tell that it is out of date.
    const turn = ++typing.turn;
    await new Promise((resolve) => setTimeout(resolve, pause));
    if (turn !== typing.turn || typing.isComposing) return;
    const query = input.value?.value.trim() ?? "";
    const isWide = everywhere.value?.checked;
    const within = narrowing.isOff ? "" : narrowing.collection;
    const collection = props.collection ?? (within || undefined);
    const url = new URL(location.href);
    for (const [name, value] of Object.entries({ q: query, all: isWide ? "1" : "", in: within })) {
      if (value) url.searchParams.set(name, value);
      else url.searchParams.delete(name);
    }
    history.replaceState(history.state, "", url);
    const request = { query, locale: isWide ? undefined : locale, collection, limit, partial: true };
    const found = query ? await searchPosts(request).catch(() => "failed" as const) : undefined;
    if (turn === typing.turn) results.value = found;
  });

  // eslint-disable-next-line qwik/no-use-visible-task -- a static page learns its query only in the browser
  useVisibleTask$(
    async () => {
      const params = new URLSearchParams(location.search);
      narrowing.collection = props.collection ? "" : (params.get("in") ?? "");
      if (!input.value || !everywhere.value || !params.get("q") || input.value.value) return;
      input.value.value = params.get("q") ?? "";
      everywhere.value.checked = params.has("all");
      await run();
    },
    { strategy: "document-ready" },
  );

  const moveFocus = sync$((event: KeyboardEvent, root: HTMLElement) => {
    const step = event.key === "ArrowDown" ? 1 : event.key === "ArrowUp" ? -1 : 0;
    const stops = Array.from(root.querySelectorAll<HTMLElement>("input[type=search], ol a, button"));
    const next = step && !event.isComposing && stops[stops.indexOf(event.target as HTMLElement) + step];
    if (!next) return;
    event.preventDefault();
    next.focus();
  });

  const labels = { ...DEFAULT_LABELS, ...props.labels };
  const found = results.value === "failed" ? undefined : results.value;
  const status = toStatus(results.value, labels, locale);
  return (
    <div class={props.class} onKeyDown$={moveFocus}>
      <form role="search" preventdefault:submit onSubmit$={() => run()}>
        <input
          ref={input}
          type="search"
          name="q"
          dir="auto"
          autocomplete="off"
          enterKeyHint="search"
          aria-label={labels.input}
          placeholder={labels.input}
          onInput$={(event) => {
            typing.isComposing = event.isComposing;
            return run(PAGE_SIZE, TYPING_PAUSE_MS);
          }}
          onCompositionEnd$={() => {
            typing.isComposing = false;
            return run(PAGE_SIZE, TYPING_PAUSE_MS);
          }}
        />
        <label>
          <input ref={everywhere} type="checkbox" name="all" value="1" onChange$={() => run()} /> {labels.allLanguages}
        </label>
        {narrowing.collection && (
          <label>
            <input
              type="checkbox"
              onChange$={(_, checkbox) => {
                narrowing.isOff = checkbox.checked;
                return run();
              }}
            />{" "}
            {labels.everything}
          </label>
        )}
      </form>
      <noscript>{labels.needsScript}</noscript>
      <p role="status">{status}</p>
      <ol>
        {found?.items.map(({ href, heading, lang, dir, title, excerpt, createdAt, missing }) => (
          <li key={href} lang={lang} dir={dir}>
            <a href={heading ? `${href}#${encodeURIComponent(heading.id)}` : href}>
              {toMarks(title, dir)}
              {heading && <small> {toMarks([{ text: heading.text, match: false }], dir)}</small>}
            </a>
            {createdAt && <time dateTime={createdAt}>{formatDate(createdAt, lang)}</time>}
            <p>{toMarks(excerpt, dir)}</p>
            {missing && (
              <small lang={locale}>
                {labels.missing} <s dir="auto">{missing.join(" ")}</s>
              </small>
            )}
          </li>
        ))}
      </ol>
      {found && found.total > found.items.length && (
        <button type="button" onClick$={() => run(found.items.length + PAGE_SIZE)}>
          {labels.more}
        </button>
      )}
    </div>
  );
});
