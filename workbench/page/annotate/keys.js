// The keyboard, and the help that lists it.

/** @import { Session } from "./session.js" */

import { h } from "../shared/dom.js";
import { say } from "../shared/settings.js";
import { COMMANDS, perform, pick } from "./commands.js";
import { showDialog } from "./dialog.js";

/** @type {Record<string, string>} */
const SYMBOLS = { ArrowLeft: "←", ArrowRight: "→", ArrowUp: "↑", ArrowDown: "↓", Enter: "↵" };

/**
 * A key beside the name of a button, which tells a screen reader through `aria-keyshortcuts`.
 * @param {string} key
 */
export function keyCap(key) {
  return h("kbd", { "aria-hidden": "true" }, SYMBOLS[key] ?? key);
}

/**
 * @param {KeyboardEvent} event
 * @param {Session} session
 * @param {() => void} nextTagset
 */
export function onKey(event, session, nextTagset) {
  const key = keyOf(event);
  const command = COMMANDS.find((command) => command.key === key);
  if (command) perform(session, command);
  else if (/^[1-9]$/.test(key)) pick(session, Number(key) - 1);
  else if (key === "T") nextTagset();
  else if (key === "?") showHelp();
  else return;
  event.preventDefault();
}

/**
 * The key that is meant for the editor, or nothing if it is meant for a control or the browser.
 * @param {KeyboardEvent} event
 */
function keyOf(event) {
  const target = /** @type {Element} */ (event.target);
  const key = event.key.length === 1 ? event.key.toUpperCase() : event.key;
  if (event.altKey || target.closest("input, select, textarea, dialog")) return "";
  // A held Enter would confirm sentences that nobody has read.
  if (key === "Enter" && (event.repeat || target.closest("a, summary, button:not(.token)"))) return "";
  if (!event.ctrlKey && !event.metaKey) return key;
  if (key === "Z") return event.shiftKey ? "Y" : "Z";
  return key === "Y" ? key : "";
}

export function showHelp() {
  const keys = [
    ["1–9", say("Lesart wählen und festlegen", "Pick a reading and pin it")],
    ...COMMANDS.map(({ key, name }) => [SYMBOLS[key] ?? key, say(...name)]),
    ["T", say("Tagset wechseln", "Switch the tag set")],
    ["?", say("Diese Hilfe", "This help")],
  ];
  const rows = keys.flatMap(([key, name]) => [h("dt", {}, h("kbd", {}, key)), h("dd", {}, name)]);
  const note = say(
    "Verbunden wird mit dem nächsten Wort oder Satz, ein Satz wird vor dem gewählten Wort geteilt. „Neu taggen“ gibt eine festgelegte Lesart frei, oder die übernommenen Lesarten des Satzes.",
    "Joining takes the next token or sentence, and a sentence is split before the selected token. “Tag again” frees a pinned reading, or the given readings of the sentence.",
  );
  return showDialog(say("Tasten", "Keys"), [h("dl", { class: "keys" }, rows), h("p", { class: "hint" }, note)]);
}
