# The manual's sidebar. The labels in other languages are model-written.
- label: { en: Start here, pt: Comece aqui, ja: はじめに, ar: ابدأ هنا }
  items:
    - tutorial
    - theme
    - existing-app
    - migrating
- label: { en: Write, pt: Escrever, ja: 執筆, ar: الكتابة }
  items:
    - writing-posts
    - markdown
    - tabs-and-steps
    - code
    - images
    - components
    - pages
    - taxonomies
- label: { en: Translate, pt: Traduzir, ja: 翻訳, ar: الترجمة }
  items:
    - translations
    - updating-translations
    - translation-tools
    - side-by-side
    - interface-strings
- label: { en: Publish, pt: Publicar, ja: 公開, ar: النشر }
  items:
    - search
    - deploying
    - servers
    - graphql
    - proxy
- label: { en: Reference, pt: Referência, ja: リファレンス, ar: المرجع }
  items:
    - frontmatter
    - reference
    - command-line
    - problems
    - commonmark
    - performance
    - architecture
    - { label: Qwik City, link: "https://qwik.dev/docs/qwikcity/" }
