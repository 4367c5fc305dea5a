// Read: a text with each word's lemma and part of speech.

/** @import { Sentence, View } from "../shared/types.js" */

import { tag } from "../shared/api.js";
import { field, fill, form, h, submitButton } from "../shared/dom.js";
import { clearNotice } from "../shared/notice.js";
import { say, tabMemory } from "../shared/settings.js";
import { explain, hint } from "./explanation.js";
import { drawText } from "./text.js";

const EXAMPLE = `Hinter den alten Bauernhäusern fängt der Wald an. Im Sommer haben die Kinder dort \
ein Baumhaus gebaut, das sie niemandem zeigen wollten.

Wenn es morgen nicht regnet, nehmen wir den kürzeren Weg über die Wiesen.`;

/** @param {View} view */
export async function showRead({ root }) {
  const placeholder = say("Hier einen deutschen Text einfügen …", "Paste a German text here …");
  const input = h("textarea", { rows: 4, lang: "de", required: true, placeholder });
  const text = h("section", { class: "text", "aria-label": say("Analysierter Text", "Tagged text") });
  const panel = h("aside", { class: "panel", "aria-label": say("Erklärung", "Explanation") });
  input.value = tabMemory.get("text", "");
  input.addEventListener("input", () => tabMemory.set("text", input.value));

  /** @type {(sentence: Sentence, at: number) => Promise<void>} */
  const onSelect = (sentence, at) => explain(panel, sentence, at);
  const analyse = async () => {
    const asked = input.value;
    const sentences = await tag({ text: asked });
    if (asked !== input.value) return;
    tabMemory.set("text", asked);
    clearNotice();
    fill(panel, sentences.length > 0 && hint());
    drawText(text, sentences, onSelect);
  };
  const showExample = () => {
    input.value = EXAMPLE;
    return analyse();
  };
  input.addEventListener("paste", () => setTimeout(analyse));
  input.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) analyse();
  });

  const buttons = h(
    "div",
    { class: "buttons" },
    submitButton(say("Text analysieren", "Tag the text")),
    h("button", { onclick: showExample }, say("Beispiel zeigen", "Show an example")),
  );
  const entry = form("stack", analyse, field(say("Ihr Text", "Your text"), input), buttons);
  const heading = h("h1", { class: "unseen" }, say("Lesen", "Read"));
  fill(root, heading, h("div", { class: "columns" }, h("div", {}, entry, text), panel));
  if (input.value) await analyse();
}
