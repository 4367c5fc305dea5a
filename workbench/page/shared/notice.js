// The one message that the page shows at a time.

import { ApiError } from "./api.js";
import { byId, fill, h } from "./dom.js";
import { say } from "./settings.js";

export function clearNotice() {
  fill(byId("notice"));
}

/**
 * @param {string} text
 * @param {string} [detail] The server's message, which is in English.
 */
export function showNotice(text, detail) {
  const message = h("p", {}, h("strong", {}, text), detail && h("span", { lang: "en" }, detail));
  const close = h("button", { onclick: clearNotice }, say("Schließen", "Close"));
  fill(byId("notice"), message, close);
}

/**
 * Shows an error, and returns whether it is one of the API's.
 * @param {unknown} error
 */
export function report(error) {
  if (!(error instanceof ApiError)) {
    showNotice(say("Die Seite hat einen Fehler.", "The page has a fault."), String(error));
    return false;
  }
  showNotice(headline(error.kind), error.kind === "conflict" ? "" : error.message);
  return true;
}

/** @param {string} kind */
function headline(kind) {
  switch (kind) {
    case "offline":
      return say(
        "Der Server antwortet nicht. Bitte starten Sie „vollform serve“ wieder.",
        "The server does not answer. Please start “vollform serve” again.",
      );
    case "conflict":
      return say(
        "Dieser Satz wurde inzwischen anderswo geändert. Sie sehen jetzt seinen neuen Stand; Ihre letzte Änderung wurde nicht übernommen.",
        "This sentence was changed elsewhere. You now see it as it is; your last edit was not made.",
      );
    case "too_large":
      return say(
        "Das ist zu groß. Teilen Sie den Text auf, oder legen Sie ihn als CoNLL-U-Datei in den Ordner.",
        "This is too large. Divide the text, or put it in the folder as a CoNLL-U file.",
      );
    case "bad_file":
      return say("Die Datei lässt sich nicht lesen.", "The file cannot be read.");
    case "not_found":
      return say("Die Datei wurde nicht gefunden.", "The file was not found.");
    default:
      return say("Das hat nicht geklappt.", "That did not work.");
  }
}
