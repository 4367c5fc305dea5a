// Word: the readings and tables of a form.

/** @import { View, Word } from "../shared/types.js" */

import { address } from "../shared/address.js";
import { lookUp } from "../shared/api.js";
import { field, fill, form, h, submitButton, VERBATIM } from "../shared/dom.js";
import { describe, family, familyName, sourceNote } from "../shared/grammar.js";
import { partLinks } from "../shared/parts.js";
import { say } from "../shared/settings.js";
import { addWord } from "./dialogue.js";
import { drawParadigm } from "./tables.js";

/** An adjective has dozens of readings, which would push its tables out of sight. */
const SHOWN = 6;

/** @param {View} view */
export async function showWord({ root, query }) {
  const searched = query.get("form")?.trim() ?? "";
  const input = h("input", { type: "search", value: searched, required: true, ...VERBATIM });
  const search = () => location.assign(address("word", { form: input.value.trim() }));
  const results = h("div", { class: "stack" });
  const label = say("Wort in beliebiger Form", "A word in any form");
  fill(
    root,
    h("h1", { class: "unseen" }, say("Wort", "Word")),
    form("search", search, field(label, input), submitButton(say("Nachschlagen", "Look up"))),
    results,
  );
  if (matchMedia("(pointer: fine)").matches || !searched) input.select();
  if (searched) await drawResults(results, searched, query.get("lemma"), "");
  else fill(results, examples());
}

function examples() {
  const links = ["Häusern", "nahm", "schönsten", "Bauernhöfe", "ihm"].map((form) =>
    h("a", { href: address("word", { form }), lang: "de" }, form),
  );
  return h("p", { class: "hint buttons" }, say("Zum Beispiel:", "For example:"), links);
}

/**
 * @param {HTMLElement} results
 * @param {string} searched
 * @param {string | null} lemma The word to show first.
 * @param {string} added The lemma that was just added, if any.
 */
async function drawResults(results, searched, lemma, added) {
  const words = await lookUp(searched);
  words.sort((a, b) => Number(b.lemma === lemma) - Number(a.lemma === lemma));
  const isListed = words.some((word) => ["lexicon", "spelling", "pattern"].includes(word.source));
  const adding = addWord({
    lemma: words[0]?.lemma ?? searched,
    searched: isListed ? null : searched,
    onSaved: (saved) => drawResults(results, searched, saved, saved),
  });
  const thanks = say(`„${added}“ ist eingetragen und gilt ab sofort.`, `“${added}” is added, and applies from now on.`);
  const success = h("p", { class: "card success", role: "status", tabindex: -1 }, `✓ ${thanks}`);
  fill(
    results,
    added && success,
    !isListed && adding,
    words.map((word) => drawWord(word, searched)),
    isListed && adding,
  );
  success.focus();
}

/**
 * @param {Word} word
 * @param {string} searched
 */
function drawWord(word, searched) {
  const { stts } = word.readings[0];
  const note = sourceNote(word.source);
  const readings = word.readings.map((reading) => h("li", {}, describe(reading), " ", h("code", {}, reading.stts)));
  const rest = readings.splice(readings.length > SHOWN + 2 ? SHOWN : readings.length);
  const summary = h("summary", {}, say(`${rest.length} weitere Lesarten`, `${rest.length} more readings`));
  return h(
    "article",
    { class: "card word", "data-family": family(stts) },
    h(
      "header",
      {},
      h("h2", { lang: "de" }, word.lemma),
      h("span", { class: "badge" }, familyName(stts)),
      word.parts.length > 0 && partLinks(word.parts),
      note && h("span", { class: "hint" }, note),
    ),
    h("h3", {}, say(`Lesarten von „${searched}“`, `Readings of “${searched}”`)),
    h("ul", { class: "readings" }, readings),
    rest.length > 0 && h("details", {}, summary, h("ul", { class: "readings" }, rest)),
    word.paradigms.map(drawParadigm),
  );
}
