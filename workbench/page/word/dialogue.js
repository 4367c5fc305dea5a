// The dialogue that adds a word to the folder's lexicon.

/** @import { Entry, Question } from "../shared/types.js" */

import { dialogue } from "../shared/api.js";
import { field, fill, form, h, submitButton, VERBATIM } from "../shared/dom.js";
import { clearNotice } from "../shared/notice.js";
import { say } from "../shared/settings.js";
import { drawParadigm } from "./tables.js";

/**
 * @typedef {object} Offer
 * @property {string} lemma The likely base form.
 * @property {string | null} searched The form that is not listed, if that is why we ask.
 * @property {(lemma: string) => unknown} onSaved
 */

/** @param {Offer} offer */
export function addWord(offer) {
  return new AddWord(offer).root;
}

class AddWord {
  root = h("section", { class: "card stack adding", "aria-label": say("Wort eintragen", "Add a word") });

  /** @param {Offer} offer */
  constructor(offer) {
    this.offer = offer;
    this.word = offer.lemma;
    this.invite();
  }

  invite() {
    const { searched } = this.offer;
    const text = searched
      ? say(`„${searched}“ steht nicht im Lexikon.`, `“${searched}” is not in the lexicon.`)
      : say("Fehlt das Wort, das Sie meinen?", "Is the word that you mean missing?");
    const button = h("button", { onclick: () => this.askLemma() }, say("Wort eintragen", "Add the word"));
    fill(this.root, h("p", { class: "buttons" }, text, button));
    return button;
  }

  /**
   * @param {HTMLElement} content
   * @param {(() => unknown) | null} back
   */
  draw(content, back) {
    const buttons = h(
      "div",
      { class: "buttons" },
      back && h("button", { onclick: back }, say("Zurück", "Back")),
      h("button", { onclick: () => this.invite().focus() }, say("Abbrechen", "Cancel")),
    );
    fill(this.root, h("h2", {}, say("Wort eintragen", "Add a word")), content, buttons);
    /** @type {HTMLElement | null} */ (content.querySelector("input, button"))?.focus();
  }

  askLemma() {
    const label = say("Grundform, etwa Haus, gehen oder klein", "Base form, such as Haus, gehen or klein");
    const start = (/** @type {string} */ word) => {
      this.word = word;
      return this.step([]);
    };
    this.draw(textQuestion(label, this.word, false, start), null);
  }

  /** @param {string[]} answers */
  async step(answers) {
    const step = await dialogue(this.word, answers, false);
    clearNotice();
    const answer = (/** @type {string} */ text) => this.step([...answers, text]);
    const back = () => (answers.length > 0 ? this.step(answers.slice(0, -1)) : this.askLemma());
    if ("entry" in step) this.draw(this.preview(step, answers), back);
    else if (step.choices.length > 0) this.draw(choiceQuestion(step, answer), back);
    else this.draw(textQuestion(step.question, "", step.optional, answer), back);
  }

  /**
   * @param {Entry} entry
   * @param {string[]} answers
   */
  preview(entry, answers) {
    const save = async () => {
      await dialogue(this.word, answers, true);
      await this.offer.onSaved(entry.lemma);
    };
    return form(
      "stack",
      save,
      h("p", {}, say("Stimmen diese Formen?", "Are these forms right?"), " ", h("code", {}, entry.entry)),
      drawParadigm(entry.paradigm),
      h("div", {}, submitButton(say("Eintrag speichern", "Save the entry"))),
    );
  }
}

/**
 * @param {string} label
 * @param {string} value
 * @param {boolean} optional
 * @param {(text: string) => unknown} answer
 */
function textQuestion(label, value, optional, answer) {
  const input = h("input", { value, required: !optional, ...VERBATIM });
  return form("search", () => answer(input.value), field(label, input), submitButton(say("Weiter", "Next")));
}

/**
 * @param {Question} question
 * @param {(text: string) => unknown} answer
 */
function choiceQuestion({ question, choices }, answer) {
  const buttons = choices.map((choice, at) =>
    h("button", { onclick: () => answer(`${at + 1}`) }, h("kbd", {}, `${at + 1}`), " ", choice),
  );
  const onkeydown = (/** @type {KeyboardEvent} */ event) => buttons[Number(event.key) - 1]?.click();
  return h("fieldset", { class: "choices", onkeydown }, h("legend", {}, question), buttons);
}
