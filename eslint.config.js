import js from "@eslint/js";
import { qwikEslint9Plugin } from "eslint-plugin-qwik";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import { builtinModules } from "node:module";
import tseslint from "typescript-eslint";

const TESTS = ["**/*.test.ts"];

/** Each folder of the library, and the others that it may import. Data goes one way, so there is no cycle. */
const ANY_RUNTIME = {
  i18n: [],
  content: ["i18n", "config"],
  config: [],
  problems: [],
  "server/graphql": ["content", "i18n", "routing"],
  localize: ["content", "routing"],
  "server/proxy": [],
  parallel: ["content", "i18n", "publish", "ui"],
  publish: ["content", "i18n"],
  routing: ["content", "i18n", "publish"],
  search: ["content", "i18n"],
  theme: ["content", "localize", "parallel", "search"],
  ui: ["content", "i18n"],
};
// What every folder that reads authors' files builds on.
const READING = ["content", "files", "frontmatter", "i18n", "markdown", "problems"];
const NODE = {
  files: ["content", "problems"],
  frontmatter: ["content", "files", "problems"],
  markdown: ["content", "problems"],
  translation: READING,
  compiler: [...READING, "config", "translation"],
  "server/node": ["content", "problems", "publish", "server/proxy"],
  build: [...READING, "compiler", "parallel", "publish", "routing", "search", "server/node"],
  vite: [
    ...READING,
    "build",
    "compiler",
    "publish",
    "routing",
    "server/graphql",
    "server/node",
    "server/proxy",
    "theme",
  ],
  migrate: [...READING, "compiler", "translation"],
  cli: [...READING, "build", "compiler", "config", "migrate", "translation", "vite"],
};
const FOLDERS = { ...ANY_RUNTIME, ...NODE };

const boundaries = Object.entries(FOLDERS).map(([folder, allowed]) => {
  const forbidden = Object.keys(FOLDERS).filter((other) => other !== folder && !allowed.includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./)+(site|${forbidden.join("|")})/`,
      message: `src/${folder} may import only: ${allowed.join(", ")}.`,
    },
  ];
  if (folder !== "markdown")
    patterns.push({
      regex: "^(remark-(parse|gfm|cjk-friendly)|satteri|unified)$",
      allowTypeImports: true,
      message: "Only src/markdown parses Markdown.",
    });
  const isPortable = folder in ANY_RUNTIME;
  if (isPortable)
    patterns.push({
      regex: `^(node:|(${builtinModules.join("|")})$)`,
      message: "This folder runs in browsers and at the edge.",
    });
  return {
    files: [`src/${folder}/**`],
    ignores: TESTS,
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      ...(isPortable && { "no-restricted-globals": ["error", "process", "Buffer", "require"] }),
    },
  };
});

export default defineConfig(
  globalIgnores(["lib", "dist", "server", "tmp", "test-results", ".qwik-collections"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { "no-eval": "error", "no-new-func": "error" },
  },
  {
    files: ["src/**/*.tsx", "src/site/**/*.ts", "content/**/*.tsx"],
    extends: [qwikEslint9Plugin.configs.recommended],
    languageOptions: {
      parserOptions: { project: ["tsconfig.json", "tsconfig.library.json"], tsconfigRootDir: import.meta.dirname },
    },
  },
  { files: ["src/site/**"], rules: { "qwik/loader-location": ["warn", { routesDir: "src/site/routes" }] } },
  ...boundaries,
  {
    files: ["src/site/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            {
              regex: `^(\\.\\./)+(lib|${Object.keys(FOLDERS).join("|")})/`,
              message: "Import the library by its package name.",
            },
          ],
        },
      ],
    },
  },
);
