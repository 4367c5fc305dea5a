// A sentence as a row of words, each with its lemma and a caption below.

/** @import { Token } from "./types.js" */

import { h } from "./dom.js";
import { family } from "./grammar.js";

/**
 * Only the selected token is a tab stop; the arrow keys lead to the others.
 * @param {Token} token
 * @param {string[]} captions
 * @param {() => unknown} onclick
 */
export function tokenButton(token, captions, onclick) {
  return h(
    "button",
    { class: "token", "data-family": family(token.reading.stts), tabindex: -1, onclick },
    h("span", { class: "form", lang: "de" }, token.form),
    " ",
    h("span", { class: "lemma", lang: "de" }, token.joined_lemma ?? token.reading.lemma),
    captions.flatMap((caption) => [" ", h("span", { class: "caption" }, caption)]),
  );
}

/**
 * Keeps tokens with no space between them on one line, so that no line begins with a comma.
 * @param {Token[]} tokens
 * @param {HTMLElement[]} buttons
 */
export function unbrokenRuns(tokens, buttons) {
  const runs = [h("span", { class: "run" })];
  tokens.forEach((token, at) => {
    runs[runs.length - 1].append(buttons[at]);
    if (token.space_after && at + 1 < tokens.length) runs.push(h("span", { class: "run" }));
  });
  return runs;
}

/**
 * @param {Element} container
 * @param {HTMLElement} button
 */
export function markSelected(container, button) {
  for (const other of container.querySelectorAll('.token[tabindex="0"]')) {
    other.setAttribute("tabindex", "-1");
    other.removeAttribute("aria-current");
  }
  button.tabIndex = 0;
  button.setAttribute("aria-current", "true");
}

/** @param {HTMLElement} button */
export function focusToken(button) {
  button.focus({ preventScroll: true });
  button.scrollIntoView({ block: "nearest" });
}
