export { Search } from "./search-box.jsx";
export { searchPosts } from "./search-posts.js";

export type { SearchResult, SearchResults } from "./engine.js";
export type { Highlighted } from "./highlight.js";
