import { component$, isServer, Slot, useTask$ } from "@builder.io/qwik";
import { useLocation, type DocumentHeadProps, type DocumentHeadValue } from "@builder.io/qwik-city";
import { Footer, Header } from "virtual:qwik-collections/parts";
import { ownStyles } from "virtual:qwik-collections/theme";
import { pageHead, usePage } from "../index.js";
import { $localize } from "../localize/index.js";
import { HeaderTools } from "./components/header-tools.jsx";
import { frameOf } from "./frame.js";
import { HEAD_SCRIPT } from "./head-script.js";

/** The `head` of the theme's layout: `pageHead`, with the script that keeps the reader's colour scheme. */
export function layoutHead(props: DocumentHeadProps): DocumentHeadValue {
  const head = pageHead(props);
  return { ...head, scripts: [...(head.scripts ?? []), { key: "theme", script: HEAD_SCRIPT }] };
}

/** The header and the footer around every page. Its route file also exports `usePage` and `layoutHead`. */
export const Layout = component$(() => {
  const page = usePage().value;
  const frame = frameOf(page);
  const { href } = useLocation().url;
  // Only a <Link> from another layout gets here in the browser. The page needs its own <html lang dir>, and none of their styles.
  useTask$(() => {
    if (!isServer) location.assign(href);
  });
  return (
    <>
      {ownStyles && <style dangerouslySetInnerHTML={ownStyles} />}
      <a class="skip-link" href="#main">
        {$localize`:@@layout.skip:Skip to content`}
      </a>
      <Header page={page} frame={frame}>
        <HeaderTools page={page} />
      </Header>
      <main id="main" tabIndex={-1}>
        <Slot />
      </main>
      <Footer page={page} frame={frame} />
    </>
  );
});
