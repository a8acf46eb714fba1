import { $, component$, getLocale, useSignal, useTask$ } from "@builder.io/qwik";
import { routeLoader$, type DocumentHead } from "@builder.io/qwik-city";
import { staticParams } from "qwik-collections";
import { queryGraphql, type TypedQuery } from "qwik-collections/graphql";
import { $localize } from "qwik-collections/localize";

interface Latest {
  visit: { time: string };
  posts: { items: { title: string; href: string }[] };
}

const LATEST: TypedQuery<Latest, { locale: string }> = `
  query ($locale: String!) {
    visit { time }
    posts(locale: $locale, pageSize: 5) { items { title href } }
  }`;

export const useHasServer = routeLoader$(({ platform }) => !("static" in platform));
export const onStaticGenerate = staticParams("locales");

const title = () => $localize`:@@live.title:Live from GraphQL`;

export const head: DocumentHead = () => ({ title: title() });

const toClock = (time: string, locale: string) =>
  new Date(time).toLocaleTimeString(locale, { timeZone: "UTC", timeZoneName: "short" });

const LatestPosts = component$(() => {
  const locale = getLocale();
  const latest = useSignal<Latest>();
  const hasFailed = useSignal(false);
  const load = $(async () => {
    try {
      latest.value = await queryGraphql(LATEST, { locale });
      hasFailed.value = false;
    } catch {
      hasFailed.value = true;
    }
  });
  useTask$(() => load());

  const time = latest.value?.visit.time;
  return (
    <>
      <ul class="menu">
        {latest.value?.posts.items.map(({ title, href }) => (
          <li key={href}>
            <p>
              <a href={href}>{title}</a>
            </p>
          </li>
        ))}
      </ul>
      <p class="facts" style={{ marginBlockStart: "1.5rem" }}>
        <button type="button" class="button" onClick$={load}>
          {$localize`:@@live.reload:Reload`}
        </button>
        <span role="status">
          {hasFailed.value || !time ? (
            $localize`:@@live.failed:The server did not answer.`
          ) : (
            <time dateTime={time}>{$localize`:@@live.answered:Answered at ${toClock(time, locale)}:time:`}</time>
          )}
        </span>
      </p>
    </>
  );
});

export default component$(() => {
  const hasServer = useHasServer();
  return (
    <>
      <header class="page-heading">
        <h1>{title()}</h1>
      </header>
      {hasServer.value ? (
        <LatestPosts />
      ) : (
        <p class="notice">{$localize`:@@live.needsServer:This page needs a server, and this copy of the site is static files.`}</p>
      )}
    </>
  );
});
