import { component$ } from "@builder.io/qwik";
import { useDocumentHead } from "@builder.io/qwik-city";
import icon from "../styles/kite.svg?url";

export const DocumentHead = component$(() => {
  const head = useDocumentHead();
  return (
    <>
      <title>{head.title}</title>
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <link rel="icon" type="image/svg+xml" href={icon} />
      {head.meta.map((meta) => (
        <meta key={meta.key} {...meta} />
      ))}
      {head.links.map((link) => (
        <link key={link.key} {...link} />
      ))}
      {head.styles.map(({ key, props, style }) => (
        <style key={key} {...{ dangerouslySetInnerHTML: style, ...props }} />
      ))}
      {head.scripts.map(({ key, props, script }) => (
        <script key={key} {...{ dangerouslySetInnerHTML: script, ...props }} />
      ))}
    </>
  );
});
