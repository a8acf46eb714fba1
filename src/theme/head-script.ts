/**
 * The theme's one inline script. It is in every page, so it is written short: `d` is the document, `t` the data
 * attributes of `<html>`, and `m` finds the menu of colour schemes.
 */
const START = 'let d=document,t=d.documentElement.dataset,m=_=>d.querySelector(".scheme select")||{};';

// This runs before the body is drawn, so no page shows in the wrong colours first. Forbidden storage throws.
const RESTORE_SCHEME = "try{localStorage.theme&&(t.theme=localStorage.theme)}catch{}";

const SHOW_SCHEME = 'addEventListener("DOMContentLoaded",_=>m().value=t.theme||"");';

const CHOOSE_SCHEME =
  'addEventListener("change",e=>{if(e.target==m()){(e=m().value)?t.theme=e:delete t.theme;try{localStorage.theme=e}catch{}}});';

// A slash that is typed into a field is text. The browser keeps its own shortcut on a site with no search.
// 75 is the K key, which on a Russian or an Arabic keyboard gives another letter.
const SEARCH_KEYS =
  'addEventListener("keydown",e=>{let b=d.querySelector(".search-button");' +
  'b&&(e.ctrlKey||e.metaKey?e.keyCode==75:e.key=="/"&&!e.composedPath()[0].matches(":read-write"))&&(e.preventDefault(),b.click())})';

export const HEAD_SCRIPT = `{${START}${RESTORE_SCHEME}${SHOW_SCHEME}${CHOOSE_SCHEME}${SEARCH_KEYS}}`;
