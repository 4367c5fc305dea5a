// Asks for a reading that is not on offer, and for the place to split a token.

/** @import { Features, Token } from "../shared/types.js" */

import { field, fill, h, select, VERBATIM } from "../shared/dom.js";
import { className, FEATURES, featuresOf } from "../shared/grammar.js";
import { say } from "../shared/settings.js";
import { CLASSES, UPOS } from "../shared/word-classes.js";
import { showDialog } from "./dialog.js";

/** @param {Token} token */
export async function askForReading({ form, reading }) {
  const lemma = h("input", { value: reading.lemma, required: true, pattern: ".*\\S.*", ...VERBATIM });
  const stts = select(
    Object.keys(CLASSES).map((tag) => [tag, `${tag} – ${className(tag)}`]),
    reading.stts,
  );
  const usual = ["", say("wie üblich", "as usual")];
  const upos = select([usual, ...UPOS.map((tag) => [tag, tag])], reading.upos);
  const lists = featureLists(reading.features);
  const details = h("div", { class: "fields" });
  const offered = () => lists.filter(({ name }) => featuresOf(stts.value).includes(name));
  const drawDetails = () => {
    const fields = offered().map(({ name, list }) => field(say(...FEATURES[name].name), list));
    fill(details, fields, field("UPOS", upos));
  };
  stts.addEventListener("change", () => {
    upos.value = "";
    drawDetails();
  });
  drawDetails();

  const title = say(`Lesart für „${form}“`, `A reading for “${form}”`);
  const content = [field("Lemma", lemma), field(say("Wortart", "Part of speech"), stts), details];
  const closed = showDialog(title, content, say("Festlegen", "Pin it"));
  lemma.select();
  if (!(await closed)) return null;
  const stated = offered().filter(({ list }) => list.value);
  const features = Object.fromEntries(stated.map(({ name, list }) => [name, list.value]));
  if (stts.value.endsWith("IMP")) features.Mood = "Imp";
  return { lemma: lemma.value, stts: stts.value, upos: upos.value || null, features };
}

/** @param {Features} features */
function featureLists(features) {
  return Object.entries(FEATURES).map(([name, { values }]) => {
    const options = Object.entries(values).map(([value, names]) => [value, say(...names)]);
    return { name, list: select([["", "–"], ...options], features[name] ?? "") };
  });
}

/**
 * How many characters the first piece shall have, or 0.
 * @param {string} form
 */
export async function askForCut(form) {
  const letters = [...form];
  // A token may be a long address, and the list should stay short.
  const cuts = letters.slice(1, 200).map((_, at) => {
    const [left, right] = [letters.slice(0, at + 1), letters.slice(at + 1, 200)];
    return [`${at + 1}`, `${left.join("")} | ${right.join("")}`];
  });
  const likeliest = Math.max(
    1,
    letters.findIndex((letter, at) => at > 0 && /[^\p{L}\p{M}\p{N}]/u.test(letter)),
  );
  const list = select(cuts, `${likeliest}`);
  list.size = Math.max(2, Math.min(cuts.length, 10));
  const title = say(`„${form}“ teilen`, `Split “${form}”`);
  const accepted = await showDialog(title, [field(say("Trennstelle", "Where"), list)], say("Teilen", "Split"));
  return accepted ? Number(list.value) : 0;
}
