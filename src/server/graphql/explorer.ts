/** A page for trying queries in development. It is whole in itself, since Apollo's own loads from another host. */
import { escapeHtml } from "../../content/body.js";
import style from "./explorer.css?raw";

const FIRST_QUERY = `query ($locale: String) {
  posts(locale: $locale, pageSize: 3) {
    total
    items {
      title
      href
      translations {
        locale
        title
      }
    }
  }
}`;

const SCRIPT = `
  const [form] = document.forms;
  const result = document.getElementById("result");
  form.onsubmit = async (event) => {
    event.preventDefault();
    try {
      const body = JSON.stringify({ query: form.query.value, variables: JSON.parse(form.variables.value.trim() || "{}") });
      const response = await fetch(location.pathname, { method: "POST", headers: { "content-type": "application/json" }, body });
      result.textContent = JSON.stringify(await response.json(), null, 2);
    } catch (error) {
      result.textContent = error;
    }
  };
  form.onkeydown = (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
  };`;

export function renderExplorer(schema: string): string {
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">
  <title>GraphQL explorer</title><link rel="icon" href="data:,"><style>${style}</style>
</head>
<body><main><form>
  <header><h1>GraphQL explorer</h1><button>Run</button><small>or Ctrl+Enter</small></header>
  <section>
    <label for="query">Query</label><textarea id="query" spellcheck="false" autofocus>${FIRST_QUERY}</textarea>
    <label for="variables">Variables</label><textarea id="variables" spellcheck="false">{ "locale": null }</textarea>
  </section>
  <section><h2>Result</h2><pre id="result" role="status" tabindex="0"></pre></section>
  <section><h2>Schema</h2><pre id="schema" tabindex="0">${escapeHtml(schema)}</pre></section>
</form></main><script>${SCRIPT}</script></body>
</html>`;
}
