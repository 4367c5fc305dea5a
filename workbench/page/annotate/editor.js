// Annotate, with a file open: puts the parts together and keeps them up to date.

/** @import { Page, View } from "../shared/types.js" */

import { address, replaceAddress } from "../shared/address.js";
import { fill, h } from "../shared/dom.js";
import { say } from "../shared/settings.js";
import { focusToken, markSelected } from "../shared/tokens.js";
import { onKey } from "./keys.js";
import { drawPanel } from "./panel.js";
import { drawSentences } from "./sentences.js";
import { Session } from "./session.js";
import { drawFooter, Toolbar } from "./toolbar.js";

/** @param {View} view */
export function showEditor({ root, query, signal }) {
  const file = query.get("file") ?? "";
  const list = h("div", { class: "sentences" });
  const panel = h("aside", { class: "panel", "aria-label": say("Gewähltes Wort", "Selected token") });
  /** @type {Page | null} */
  let drawn = null;
  let drawnAt = -1;

  const draw = () => {
    if (signal.aborted) return;
    const { page, at } = session;
    toolbar.update();
    if (!session.sentence) {
      fill(
        list,
        h("p", { class: "hint" }, say("Hier gibt es keinen Satz zu zeigen.", "There is no sentence to show.")),
      );
      fill(panel);
      return;
    }
    if (page !== drawn) fill(list, drawSentences(session), drawFooter(session));
    drawn = page;
    fill(panel, drawPanel(session));
    panel.querySelector('[aria-pressed="true"]')?.scrollIntoView({ block: "nearest" });
    const sentence = list.children[at.sentence - page.from];
    const tokens = sentence.querySelectorAll("button");
    if (at.sentence !== drawnAt) sentence.scrollIntoView({ block: "nearest" });
    drawnAt = at.sentence;
    markSelected(list, tokens[at.token]);
    if (!document.activeElement?.matches("input, select")) focusToken(tokens[at.token]);
    replaceAddress(address("annotate", { file, sentence: at.sentence + 1, token: at.token + 1 }));
  };
  const session = new Session(file, { onDone: draw, onStatus: () => toolbar.update() });
  const toolbar = new Toolbar(session, () => {
    drawn = null;
    draw();
  });
  fill(root, h("div", { class: "columns" }, h("div", {}, toolbar.root, list), panel));

  /** @param {string} name */
  const index = (name) => Math.max(0, Number.parseInt(query.get(name) ?? "", 10) - 1 || 0);
  session.run(() => session.load(index("sentence"), index("token")));

  /** @param {KeyboardEvent} event */
  const onkeydown = (event) => session.sentence && onKey(event, session, () => toolbar.nextTagset());
  addEventListener("keydown", onkeydown, { signal });
  // Another tab may have changed the file meanwhile.
  const catchUp = () => document.hidden || session.run(() => session.load());
  document.addEventListener("visibilitychange", catchUp, { signal });
  // This outlasts the view, as an edit that waits for the server does.
  addEventListener("beforeunload", (event) => {
    if (session.status === "saving" || session.status === "waiting") event.preventDefault();
  });
}
