import { component$, isServer, jsx, sync$, untrack, type ClassList } from "@builder.io/qwik";
import type { BodyHandle } from "../content/types.js";
import { awaited } from "./awaited.jsx";
import { bodyToJsx, loadBody } from "./render-body.js";

interface ContentProps {
  post: { body: unknown; frontmatter: unknown };
  class?: ClassList;
}

/** Renders a post's text in a `<div>`. The page holds it once, and client navigation fetches it when it is shown. */
export const Content = component$<ContentProps>((props) => {
  const { post } = props;
  const handle = { ...(post.body as BodyHandle) };
  const className = props.class;
  // Inline, so that a click in an article downloads no script.
  const copyCode = sync$((event: Event) => {
    const button = (event.target as Element).closest<HTMLElement>("button.copy");
    if (!button || button.dataset.idle) return;
    const code = button.parentElement?.querySelector("pre")?.cloneNode(true) as Element;
    // HTML cannot hold the null character, so it is a safe mark for the lines to leave out.
    for (const deleted of code.querySelectorAll("del")) deleted.replaceWith("\0");
    const lines = (code.textContent ?? "").split("\n").filter((line) => line !== "\0");
    void navigator.clipboard.writeText(lines.join("\n")).then(() => {
      button.dataset.idle = button.textContent ?? "";
      button.textContent = button.dataset.done ?? "";
      setTimeout(() => {
        button.textContent = button.dataset.idle ?? "";
        delete button.dataset.idle;
      }, 2000);
    });
  });

  return awaited(
    loadBody(handle).then(async (loaded) => {
      const scripts = !isServer && loaded.hasScripts ? await import("./body-scripts.js") : undefined;
      const body = scripts?.runWhenShown(loaded) ?? loaded;
      const inner =
        typeof body.content === "string"
          ? { dangerouslySetInnerHTML: body.content }
          : { children: await bodyToJsx(body, body.content, () => untrack(() => post.frontmatter)) };
      // The key makes a new element for each post, so that no component's state passes from one to the next.
      return jsx(
        "div",
        { class: className, ...(body.hasCopyButtons && { onClick$: copyCode }), ...inner },
        handle.href,
      );
    }),
  );
});
