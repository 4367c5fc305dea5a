// The part of the address after the #, such as `#/word?form=Häusern`.

import { tabMemory } from "./settings.js";

const VIEWS = /** @type {const} */ (["read", "word", "annotate"]);

/**
 * @param {string} view
 * @param {Record<string, string | number>} [values]
 */
export function address(view, values = {}) {
  return withQuery(`#/${view}`, values);
}

/**
 * @param {string} path
 * @param {Record<string, string | number | boolean>} values
 */
export function withQuery(path, values) {
  const query = new URLSearchParams(Object.entries(values).map(([key, value]) => [key, `${value}`]));
  return query.size > 0 ? `${path}?${query}` : path;
}

export function currentAddress() {
  const [path, query] = location.hash.split("?");
  const view = VIEWS.find((name) => path === `#/${name}`) ?? "read";
  tabMemory.set(`address:${view}`, location.hash || address(view));
  return { view, query: new URLSearchParams(query) };
}

/**
 * Where the user last was in a view.
 * @param {string} view
 */
export function lastAddress(view) {
  return tabMemory.get(`address:${view}`, address(view));
}

/**
 * Changes the address without drawing the view again, so that a reload comes back here.
 * @param {string} hash
 */
export function replaceAddress(hash) {
  history.replaceState(null, "", hash);
  currentAddress();
}
