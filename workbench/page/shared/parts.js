// The parts of a compound, each leading to its own entry.

import { address } from "./address.js";
import { h } from "./dom.js";

/** @param {string[]} parts */
export function partLinks(parts) {
  const links = parts.flatMap((part, at) => [
    at > 0 && " + ",
    h("a", { href: address("word", { form: part.replace(/[()]|(?<=.)-(?=.)/g, "") }) }, part),
  ]);
  return h("span", { class: "parts", lang: "de" }, links);
}
