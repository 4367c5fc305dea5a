// The frame of the page, and which view the address asks for.

import { showEditor } from "./annotate/editor.js";
import { showFiles } from "./annotate/files.js";
import { showRead } from "./read/view.js";
import { address, currentAddress, lastAddress } from "./shared/address.js";
import { byId, h } from "./shared/dom.js";
import { clearNotice, report } from "./shared/notice.js";
import { language, say, setLanguage } from "./shared/settings.js";
import { showWord } from "./word/view.js";

/** Ends the listeners and requests of the view that is left. */
let leaving = new AbortController();

/** @param {string} current */
function drawHeader(current) {
  const names = {
    read: say("Lesen", "Read"),
    word: say("Wort", "Word"),
    annotate: say("Annotieren", "Annotate"),
  };
  const links = Object.entries(names).map(([view, name]) => {
    const link = h("a", { href: address(view), "aria-current": view === current && "page" }, name);
    if (view !== current) link.href = lastAddress(view);
    return link;
  });
  const other = language() === "de" ? "en" : "de";
  const onclick = () => {
    setLanguage(other);
    show();
    byId("language").focus();
  };
  byId("header").replaceChildren(
    h("span", { class: "brand" }, h("img", { src: "icon.svg", alt: "" }), "Vollform"),
    h("nav", { "aria-label": say("Ansichten", "Views") }, links),
    h("button", { id: "language", lang: other, onclick }, say("English", "Deutsch")),
  );
  document.title = `${names[/** @type {"read"} */ (current)]} · Vollform`;
}

function show() {
  leaving.abort();
  leaving = new AbortController();
  const { view, query } = currentAddress();
  const root = h("div", { class: `view-${view}` });
  document.documentElement.lang = language();
  clearNotice();
  drawHeader(view);
  byId("view").replaceChildren(root);
  const annotate = query.has("file") ? showEditor : showFiles;
  const draw = { read: showRead, word: showWord, annotate }[view];
  draw({ root, query, signal: leaving.signal });
}

addEventListener("unhandledrejection", (event) => {
  if (report(event.reason)) event.preventDefault();
});
addEventListener("hashchange", show);
show();
