// Explains the selected word.

/** @import { Reading, Sentence, Word } from "../shared/types.js" */

import { address } from "../shared/address.js";
import { lookUp, tag } from "../shared/api.js";
import { fill, h } from "../shared/dom.js";
import { describe, family, percent, sourceNote } from "../shared/grammar.js";
import { partLinks } from "../shared/parts.js";
import { say } from "../shared/settings.js";

/** More readings than this are folded away. */
const SHOWN = 5;

/** Counts selections, so that a slow answer does not replace a later one. */
let latest = 0;

export function hint() {
  const text = say(
    "Wählen Sie ein Wort, um es erklärt zu bekommen. Die Pfeiltasten führen zum nächsten.",
    "Select a word to have it explained. The arrow keys lead to the next one.",
  );
  return h("p", { class: "hint" }, text);
}

/**
 * @param {HTMLElement} panel
 * @param {Sentence} sentence
 * @param {number} at
 */
export async function explain(panel, sentence, at) {
  latest += 1;
  const turn = latest;
  const { form, reading, joined_lemma: joined } = sentence.tokens[at];
  const tokens = sentence.tokens.map((token) => token.form);
  const [[weighed], words] = await Promise.all([tag({ tokens }), lookUp(form)]);
  if (turn !== latest) return;
  const parts = words.find((word) => word.lemma === reading.lemma)?.parts ?? [];
  const others = (weighed.tokens[at].alternatives ?? []).slice(1).filter((other) => isWorthShowing(other, words));
  const lemma = joined ?? reading.lemma;
  const particle = joined?.slice(0, -reading.lemma.length);
  const note = joined
    ? say(`trennbares Verb: ${form} … ${particle}`, `separable verb: ${form} … ${particle}`)
    : sourceNote(reading.source);
  const query = { form: particle ? `${form} ${particle}` : form, lemma };
  const close = h("button", { class: "close", onclick: () => fill(panel, hint()) }, say("Schließen", "Close"));
  fill(
    panel,
    close,
    h("h2", { lang: "de" }, form),
    h("p", { class: "description", role: "status", "data-family": family(reading.stts) }, describe(reading)),
    h(
      "dl",
      {},
      fact(say("Grundform", "Base form"), h("span", { lang: "de" }, lemma)),
      fact(say("Bestandteile", "Parts"), parts.length > 0 && partLinks(parts)),
      fact(say("Hinweis", "Note"), note),
      fact("Tags", h("code", {}, `${reading.stts} · ${reading.upos}`)),
    ),
    h("a", { class: "button primary", href: address("word", query) }, say("Alle Formen zeigen", "Show all forms")),
    others.length > 0 && otherReadings(others),
  );
}

/**
 * The tagger considers that any word may be a name or foreign. A reader need not, unless it is likely.
 * @param {Reading} reading
 * @param {Word[]} words
 */
function isWorthShowing({ lemma, stts, probability = 0 }, words) {
  const known = words.filter((word) => word.lemma === lemma && word.source !== "guess");
  return probability >= 0.01 || known.some((word) => word.readings.some((other) => other.stts === stts));
}

/**
 * @param {string} name
 * @param {Node | string | false} value
 */
function fact(name, value) {
  return value ? [h("dt", {}, name), h("dd", {}, value)] : [];
}

/** @param {Reading[]} readings */
function otherReadings(readings) {
  const items = readings.map((reading) =>
    h(
      "li",
      { class: "reading" },
      h("span", {}, h("b", { lang: "de" }, reading.lemma), " ", describe(reading)),
      h("span", { class: "probability" }, percent(reading.probability)),
    ),
  );
  const rest = items.splice(SHOWN);
  const summary = h("summary", {}, say(`${rest.length} weitere`, `${rest.length} more`));
  return [
    h("h3", {}, say("Andere Lesarten", "Other readings")),
    h("ul", {}, items),
    rest.length > 0 && h("details", {}, summary, h("ul", {}, rest)),
  ];
}
