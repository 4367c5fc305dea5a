// What the browser remembers: the user's language and tag set, and each tab's own state.

/** @import { Tagset } from "./types.js" */

/**
 * Storage that may be full or turned off. It then lasts as long as the page.
 * @param {() => Storage} storage
 */
function memory(storage) {
  /** @type {Map<string, unknown>} */
  const values = new Map();
  return {
    /**
     * @template T
     * @param {string} key
     * @param {T} otherwise
     * @returns {T}
     */
    get(key, otherwise) {
      try {
        return values.get(key) ?? JSON.parse(storage().getItem(key) ?? "null") ?? otherwise;
      } catch {
        return otherwise;
      }
    },
    /**
     * @param {string} key
     * @param {unknown} value
     */
    set(key, value) {
      values.set(key, value);
      try {
        storage().setItem(key, JSON.stringify(value));
      } catch {
        // The value is still in `values`.
      }
    },
  };
}

const lasting = memory(() => localStorage);

/** Outlasts a reload. */
export const tabMemory = memory(() => sessionStorage);

/** @type {"de" | "en"} */
let spoken = lasting.get("language", navigator.language.startsWith("de") ? "de" : "en");

export function language() {
  return spoken;
}

/** @param {"de" | "en"} value */
export function setLanguage(value) {
  spoken = value;
  lasting.set("language", value);
}

/**
 * The one of two texts that is in the user's language.
 * @param {string} german
 * @param {string} english
 */
export function say(german, english) {
  return spoken === "de" ? german : english;
}

/** @param {number} value */
export function number(value) {
  return value.toLocaleString(spoken);
}

export function tagset() {
  return lasting.get("tagset", /** @type {Tagset} */ ("stts"));
}

/** @param {string} value */
export function setTagset(value) {
  lasting.set("tagset", value);
}
