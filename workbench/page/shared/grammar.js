// Readings in plain words: "Substantiv, Dativ Plural, Neutrum".

/** @import { Features, Reading } from "./types.js" */

import { say } from "./settings.js";
import { CLASSES, FAMILIES } from "./word-classes.js";

/** @type {Record<string, {name: [string, string], values: Record<string, [string, string]>}>} */
export const FEATURES = {
  Person: {
    name: ["Person", "Person"],
    values: { 1: ["1. Person", "1st person"], 2: ["2. Person", "2nd person"], 3: ["3. Person", "3rd person"] },
  },
  Case: {
    name: ["Kasus", "Case"],
    values: {
      Nom: ["Nominativ", "nominative"],
      Gen: ["Genitiv", "genitive"],
      Dat: ["Dativ", "dative"],
      Acc: ["Akkusativ", "accusative"],
    },
  },
  Number: {
    name: ["Numerus", "Number"],
    values: { Sing: ["Singular", "singular"], Plur: ["Plural", "plural"] },
  },
  Gender: {
    name: ["Genus", "Gender"],
    values: { Masc: ["Maskulinum", "masculine"], Fem: ["Femininum", "feminine"], Neut: ["Neutrum", "neuter"] },
  },
  Tense: {
    name: ["Tempus", "Tense"],
    values: { Pres: ["Präsens", "present"], Past: ["Präteritum", "past"] },
  },
  Mood: {
    name: ["Modus", "Mood"],
    values: { Ind: ["Indikativ", "indicative"], Sub: ["Konjunktiv", "subjunctive"], Imp: ["Imperativ", "imperative"] },
  },
  Degree: {
    name: ["Steigerung", "Degree"],
    values: { Pos: ["Positiv", "positive"], Cmp: ["Komparativ", "comparative"], Sup: ["Superlativ", "superlative"] },
  },
};

/** @type {Record<string, [string, string]>} */
const SOURCES = {
  spelling: ["andere Schreibweise", "another spelling"],
  compound: ["aus bekannten Wörtern zusammengesetzt", "made of known words"],
  derivation: ["von einem bekannten Wort abgeleitet", "derived from a known word"],
  guess: ["aus der Endung geraten", "guessed from its ending"],
  unknown: ["unbekanntes Wort", "unknown word"],
};

/** @param {string} stts */
export function className(stts) {
  const [, , german, english] = CLASSES[stts];
  return say(german, english);
}

/** @param {string} stts */
export function family(stts) {
  return CLASSES[stts][0];
}

/** @param {string} stts */
export function familyName(stts) {
  return say(...FAMILIES[family(stts)]);
}

/**
 * The names of the features that a word with this tag has.
 * @param {string} stts
 */
export function featuresOf(stts) {
  return Object.keys(FEATURES).filter((name) => CLASSES[stts][1].includes(name[0]));
}

/** @param {Reading} reading */
export function describe({ stts, features, small }) {
  /** @param {string} name */
  const value = (name) => (name in features ? say(...FEATURES[name].values[features[name]]) : "");
  /** @type {(separator: string, parts: (string | false)[]) => string} */
  const join = (separator, parts) => parts.filter(Boolean).join(separator);
  const subjunctive = features.Mood === "Sub" && `${value("Mood")} ${features.Tense === "Past" ? "II" : "I"}`;
  const definiteness = {
    "ART DEF": say("bestimmter", "definite"),
    "ART IND": say("unbestimmter", "indefinite"),
  }[small];
  return join(", ", [
    join(" ", [definiteness ?? "", className(stts)]),
    features.Case ? value("Person") : "",
    join(" ", [value("Case") || value("Person"), value("Number")]),
    value("Gender"),
    subjunctive || join(" ", [value("Tense"), !stts.endsWith("IMP") && value("Mood")]),
    features.Degree !== "Pos" && value("Degree"),
  ]);
}

/**
 * The values alone, as CoNLL-U spells them: "Dat Plur Neut".
 * @param {Features} features
 */
export function shortFeatures(features) {
  return Object.keys(FEATURES)
    .flatMap((name) => features[name] ?? [])
    .join(" ");
}

/**
 * How the analyser came by a word that the lexicon does not list, or else nothing.
 * @param {string} [source]
 */
export function sourceNote(source = "") {
  return source in SOURCES ? say(...SOURCES[source]) : "";
}

/** @param {number} [probability] */
export function percent(probability) {
  if (probability === undefined) return "";
  const figure = probability < 0.005 ? "<1" : Math.round(probability * 100);
  return say(`${figure}\u202f%`, `${figure}%`);
}
