// Declension and conjugation tables.

/** @import { Form, Heading, Paradigm, Table } from "../shared/types.js" */

import { h } from "../shared/dom.js";
import { className } from "../shared/grammar.js";
import { language, say } from "../shared/settings.js";
import { CLASSES } from "../shared/word-classes.js";

/** @type {Record<string, Record<string, string>>} */
const ARTICLES = {
  Masc: { Nom: "der", Gen: "des", Dat: "dem", Acc: "den" },
  Fem: { Nom: "die", Gen: "der", Dat: "der", Acc: "die" },
  Neut: { Nom: "das", Gen: "des", Dat: "dem", Acc: "das" },
  Plur: { Nom: "die", Gen: "der", Dat: "den", Acc: "die" },
};

/** @param {Paradigm} paradigm */
export function drawParadigm({ tables, perfect }) {
  const forms = tables.flatMap((table) => table.cells.flat(2));
  if (forms.length < 2) return null;
  // A noun that declines like an adjective has several tables, and its article depends on which.
  const withArticles = tables.length === 1;
  /** @param {Table[]} some */
  const draw = (some) =>
    h(
      "div",
      { class: "tables" },
      some.map((table) => drawTable(table, withArticles)),
    );
  const main = tables.filter((table) => !table.minor);
  const minor = main.length > 0 ? tables.filter((table) => table.minor) : [];
  const rare = say("In Klammern: selten oder umgangssprachlich.", "In brackets: rare or colloquial.");
  return h(
    "div",
    { class: "paradigm" },
    draw(main.length > 0 ? main : tables),
    perfect.length > 0 && h("p", {}, say("Perfekt: ", "Perfect: "), h("span", { lang: "de" }, perfect.join(", "))),
    minor.length > 0 && h("details", {}, h("summary", {}, say("Weitere Tabellen", "More tables")), draw(minor)),
    forms.some((form) => form.rare) && h("p", { class: "hint" }, rare),
  );
}

/**
 * The table of a word that lists its forms is named by its tag.
 * @param {Heading} heading
 */
function text(heading) {
  return Object.hasOwn(CLASSES, heading.de) ? className(heading.de) : heading[language()];
}

/**
 * A singular is named by its gender only beside another gender.
 * @param {Table} table
 */
function columnNames({ columns, cells }) {
  const isSingular = columns.map((_, at) => cells.some((row) => row[at][0]?.features.Number === "Sing"));
  const isNoun = cells.flat(2).every((form) => form.stts === "NN" || form.stts === "NE");
  const hasOneGender = isNoun && isSingular.filter(Boolean).length === 1;
  return columns.map((column, at) => (hasOneGender && isSingular[at] ? say("Singular", "singular") : text(column)));
}

/**
 * @param {Table} table
 * @param {boolean} withArticles
 */
function drawTable(table, withArticles) {
  const headings = columnNames(table).map((name) => h("th", { scope: "col" }, name));
  const rows = table.rows.map((row, at) =>
    h(
      "tr",
      {},
      h("th", { scope: "row" }, text(row)),
      table.cells[at].map((cell) => drawCell(cell, withArticles)),
    ),
  );
  const drawn = h(
    "table",
    {},
    h("caption", {}, text(table.title)),
    table.columns.some(text) && h("thead", {}, h("tr", {}, h("td"), headings)),
    h("tbody", {}, rows),
  );
  return h("div", { class: "scroller" }, drawn);
}

/**
 * @param {Form[]} forms
 * @param {boolean} withArticles
 */
function drawCell(forms, withArticles) {
  if (forms.length === 0) return h("td", { class: "hint" }, "–");
  const { stts, features } = forms[0];
  const article = ARTICLES[features.Number === "Plur" ? "Plur" : features.Gender]?.[features.Case];
  const drawn = forms.flatMap(({ form, rare, searched }, at) => [
    at > 0 && ", ",
    h(searched ? "mark" : "span", {}, rare ? `(${form})` : form),
  ]);
  const lead = withArticles && stts === "NN" && article && h("span", { class: "hint" }, `${article} `);
  return h("td", { lang: "de" }, lead, drawn);
}
