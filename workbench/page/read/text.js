// Draws a tagged text, and lets the user select its words.

/** @import { Sentence } from "../shared/types.js" */

import { fill, h } from "../shared/dom.js";
import { familyName } from "../shared/grammar.js";
import { say } from "../shared/settings.js";
import { focusToken, markSelected, tokenButton, unbrokenRuns } from "../shared/tokens.js";

/** How many tokens are drawn at a time, so that a book does not stall the page. */
const PORTION = 2000;

/** @type {Record<string, number>} */
const STEPS = { ArrowLeft: -1, ArrowRight: 1 };

/**
 * @param {HTMLElement} container
 * @param {Sentence[]} sentences
 * @param {(sentence: Sentence, at: number) => Promise<void>} onSelect
 */
export function drawText(container, sentences, onSelect) {
  /** @type {HTMLElement[]} */
  const buttons = [];
  const paragraphs = h("div");
  let drawn = 0;

  /** @param {Sentence} sentence */
  const drawSentence = (sentence) => {
    const own = sentence.tokens.map((token, at) => {
      const button = tokenButton(token, [familyName(token.reading.stts)], () => {
        markSelected(paragraphs, button);
        focusToken(button);
        return onSelect(sentence, at);
      });
      return button;
    });
    if (sentence.starts_paragraph || drawn === 0) paragraphs.append(h("p", { class: "tokens" }));
    paragraphs.lastElementChild?.append(...unbrokenRuns(sentence.tokens, own));
    buttons.push(...own);
  };
  /** Returns the first new token. */
  const drawMore = () => {
    const first = buttons.length;
    for (; drawn < sentences.length && buttons.length < first + PORTION; drawn += 1) {
      drawSentence(sentences[drawn]);
    }
    more.hidden = drawn === sentences.length;
    return buttons.at(first);
  };
  const more = h("button", { onclick: () => drawMore()?.click() }, say("Weiterlesen", "Read on"));

  paragraphs.addEventListener("keydown", (event) => {
    if (!(event.key in STEPS) || event.altKey || event.metaKey) return;
    event.preventDefault();
    const at = buttons.indexOf(/** @type {HTMLElement} */ (event.target));
    buttons[at + STEPS[event.key]]?.click();
  });
  drawMore()?.setAttribute("tabindex", "0");
  fill(container, paragraphs, more);
}
