export default {
  search: true,
  feeds: false,
  brokenLinks: "warn",
  collections: { blog: { dir: "content", type: "pages", route: "/[locale]/blog/[...slug]" } },
};
