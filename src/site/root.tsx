import { component$ } from "@builder.io/qwik";
import { QwikCityProvider, RouterOutlet, useDocumentHead } from "@builder.io/qwik-city";
import icon from "./theme/logo.svg?no-inline";

const DocumentHead = component$(() => {
  const head = useDocumentHead();
  return (
    <>
      <title>{head.title}</title>
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <link rel="icon" href={icon} />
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

export default component$(() => (
  <QwikCityProvider>
    <head>
      <meta charset="utf-8" />
      <DocumentHead />
    </head>
    <body>
      <RouterOutlet />
    </body>
  </QwikCityProvider>
));
