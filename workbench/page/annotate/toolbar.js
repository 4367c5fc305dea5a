// What stands above and below the sentences: the file, its progress, the tag set and the pages.

/** @import { Session } from "./session.js" */

import { address } from "../shared/address.js";
import { downloadUrl } from "../shared/api.js";
import { field, form, h, select } from "../shared/dom.js";
import { number, say, setTagset, tagset } from "../shared/settings.js";
import { showHelp } from "./keys.js";
import { PAGE_SIZE } from "./session.js";

export class Toolbar {
  #progress = h("progress", { "aria-label": say("Fortschritt", "Progress") });
  #count = h("span");
  #status = h("span", { class: "status", role: "status" });
  #tagsets = select(
    [
      ["stts", "STTS"],
      ["upos", "UPOS"],
      ["small", say("Morphy, klein", "Morphy, small")],
      ["large", say("Morphy, groß", "Morphy, large")],
    ],
    tagset(),
  );

  /**
   * @param {Session} session
   * @param {() => void} redraw
   */
  constructor(session, redraw) {
    this.session = session;
    this.#tagsets.addEventListener("change", () => {
      setTagset(this.#tagsets.value);
      // Whoever came with the mouse expects the keys to act on the token again.
      if (this.#tagsets.matches(":hover")) this.#tagsets.blur();
      redraw();
    });
    const back = h("a", { href: address("annotate") }, say("Dateien", "Files"));
    this.root = h(
      "div",
      { class: "toolbar" },
      h("div", { class: "buttons" }, back, "›", h("h1", {}, session.file), this.#status),
      h("div", { class: "buttons hint" }, this.#progress, this.#count),
      h(
        "div",
        { class: "buttons tools" },
        field(say("Tagset", "Tag set"), this.#tagsets),
        goTo(session),
        h("button", { onclick: showHelp, "aria-keyshortcuts": "?" }, say("Tasten", "Keys")),
      ),
    );
  }

  nextTagset() {
    this.#tagsets.selectedIndex = (this.#tagsets.selectedIndex + 1) % this.#tagsets.length;
    this.#tagsets.dispatchEvent(new Event("change"));
  }

  update() {
    const { page, status } = this.session;
    const [done, all] = [number(page.confirmed), number(page.total)];
    this.#progress.value = page.confirmed / Math.max(1, page.total);
    this.#count.textContent = say(`${done} von ${all} Sätzen bestätigt`, `${done} of ${all} sentences confirmed`);
    const text = {
      saved: say("✓ gespeichert", "✓ saved"),
      saving: say("speichert …", "saving …"),
      waiting: say("nicht gespeichert, wartet auf den Server", "not saved, waiting for the server"),
      failed: say("letzte Änderung nicht gespeichert", "last edit not saved"),
    }[status];
    if (this.#status.textContent !== text) this.#status.textContent = text;
    this.#status.dataset.status = status;
  }
}

/** @param {Session} session */
function goTo(session) {
  const input = h("input", { type: "number", min: 1, required: true, enterkeyhint: "go" });
  const go = () => {
    const index = input.valueAsNumber - 1;
    input.value = "";
    input.blur();
    session.run(() => session.select(index, 0));
  };
  return form("", go, field(say("Zu Satz", "Go to sentence"), input));
}

/** @param {Session} session */
export function drawFooter(session) {
  const { file, page } = session;
  /** @type {(name: string, to: number) => HTMLElement} */
  const turn = (name, to) => {
    const onclick = () => session.run(() => session.select(to, 0));
    return h("button", { disabled: to < 0 || to >= page.total, onclick }, name);
  };
  /** @type {(name: string, confirmed: boolean) => HTMLElement} */
  const link = (name, confirmed) => {
    const download = confirmed ? file.replace(/\.conllu$/i, "-confirmed.conllu") : file;
    return h("a", { href: downloadUrl(file, confirmed), download }, name);
  };
  const pages = [
    turn(say("Vorige Sätze", "Earlier sentences"), page.from - PAGE_SIZE),
    turn(say("Nächste Sätze", "Later sentences"), page.from + PAGE_SIZE),
  ];
  return h(
    "footer",
    { class: "buttons" },
    page.total > PAGE_SIZE && pages,
    link(say("Datei herunterladen", "Download the file"), false),
    page.confirmed > 0 && link(say("Nur bestätigte Sätze herunterladen", "Download the confirmed sentences"), true),
  );
}
