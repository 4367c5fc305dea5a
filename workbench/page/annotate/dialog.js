// A modal dialog.

import { form, h, submitButton } from "../shared/dom.js";
import { say } from "../shared/settings.js";

/**
 * Resolves when the dialog is closed, and says whether it was accepted.
 * @param {string} title
 * @param {HTMLElement[]} content
 * @param {string} [accept] The name of the button that accepts it, if it asks something.
 * @returns {Promise<boolean>}
 */
export function showDialog(title, content, accept) {
  const dismiss = accept ? say("Abbrechen", "Cancel") : say("Schließen", "Close");
  const buttons = h(
    "div",
    { class: "buttons" },
    accept && submitButton(accept),
    h("button", { onclick: () => dialog.close() }, dismiss),
  );
  const body = form("stack", () => dialog.close("accepted"), h("h2", {}, title), content, buttons);
  const dialog = h("dialog", { "aria-label": title }, body);
  // Enter accepts from a list of options too, as it does from a text box.
  body.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.target instanceof HTMLSelectElement)) return;
    event.preventDefault();
    body.requestSubmit();
  });
  addEventListener("hashchange", () => dialog.close(), { once: true });
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue === "accepted");
    });
  });
}
