// The selected token's readings, and a button for each command.

/** @import { Reading, SavedToken } from "../shared/types.js" */
/** @import { Command } from "./commands.js" */
/** @import { Session } from "./session.js" */

import { address } from "../shared/address.js";
import { h } from "../shared/dom.js";
import { describe, percent, sourceNote } from "../shared/grammar.js";
import { say, tagset } from "../shared/settings.js";
import { EDITS, MAIN, perform, pick, REOPEN } from "./commands.js";
import { keyCap } from "./keys.js";

/** @param {Session} session */
export function drawPanel(session) {
  const { token, sentence } = session;
  /** @param {Command} command */
  const button = (command) => {
    const attributes = {
      class: command.key === "Enter" && "primary",
      disabled: command.applies?.(session) === false,
      "aria-keyshortcuts": command.key,
      onclick: () => perform(session, command),
    };
    return h("button", attributes, keyCap(command.key), say(...command.name));
  };
  const main = sentence.confirmed ? MAIN.with(0, REOPEN) : MAIN;
  const link = h(
    "a",
    { href: address("word", { form: token.form, lemma: token.reading.lemma }) },
    say("Nachschlagen", "Look up"),
  );
  const readings = token.alternatives.map((reading, rank) => h("li", {}, drawReading(session, reading, rank)));
  return [
    h("header", {}, h("h2", { lang: "de" }, token.form), h("span", { class: "hint" }, stateOf(token)), link),
    h("ol", { class: "alternatives", "aria-label": say("Lesarten", "Readings") }, readings),
    h("div", { class: "commands" }, [...main, ...EDITS].map(button)),
  ];
}

/** @param {SavedToken} token */
function stateOf({ state, uncertain, reading }) {
  if (state === "pinned") return say("festgelegt", "pinned");
  if (state === "given" && uncertain) return say("übernommen, aber unwahrscheinlich", "given, but unlikely");
  if (state === "given") return say("übernommen", "given");
  if (!uncertain) return say("vorhergesagt", "predicted");
  return (reading.source === "guess" && sourceNote(reading.source)) || say("unsicher", "uncertain");
}

/**
 * @param {Session} session
 * @param {Reading} reading
 * @param {number} rank
 */
function drawReading(session, reading, rank) {
  const key = rank < 9 && `${rank + 1}`;
  const attributes = {
    class: "reading",
    "aria-pressed": String(rank === session.token.chosen),
    "aria-keyshortcuts": key,
    onclick: () => pick(session, rank),
  };
  return h(
    "button",
    attributes,
    key ? keyCap(key) : h("span", { class: "no-key" }),
    h(
      "span",
      {},
      h("b", { lang: "de" }, reading.lemma),
      " ",
      h("code", {}, reading[tagset()]),
      " ",
      h("small", {}, describe(reading)),
    ),
    h("span", { class: "probability" }, percent(reading.probability)),
  );
}
