// The page of sentences in view.

/** @import { SavedSentence, SavedToken } from "../shared/types.js" */
/** @import { Session } from "./session.js" */

import { h } from "../shared/dom.js";
import { shortFeatures } from "../shared/grammar.js";
import { number, say, tagset } from "../shared/settings.js";
import { tokenButton, unbrokenRuns } from "../shared/tokens.js";

/** @param {Session} session */
export function drawSentences(session) {
  const { from, sentences } = session.page;
  return sentences.map((sentence, at) => drawSentence(session, sentence, from + at));
}

/**
 * @param {Session} session
 * @param {SavedSentence} sentence
 * @param {number} index
 */
function drawSentence(session, sentence, index) {
  const buttons = sentence.tokens.map((token, at) =>
    drawToken(token, () => session.run(() => session.select(index, at))),
  );
  const name = `${say("Satz", "Sentence")} ${number(index + 1)}`;
  return h(
    "section",
    { class: sentence.confirmed ? "sentence confirmed" : "sentence", "aria-label": name },
    h(
      "header",
      {},
      h("h2", {}, name),
      sentence.id !== `${index + 1}` && sentence.id && h("code", {}, sentence.id),
      sentence.confirmed && h("span", { class: "success" }, say("✓ bestätigt", "✓ confirmed")),
    ),
    h("p", { class: "tokens" }, unbrokenRuns(sentence.tokens, buttons)),
  );
}

/**
 * @param {SavedToken} token
 * @param {() => unknown} onclick
 */
function drawToken(token, onclick) {
  const { reading } = token;
  const features = tagset() === "stts" || tagset() === "upos" ? [shortFeatures(reading.features)] : [];
  const button = tokenButton(token, [reading[tagset()], ...features], onclick);
  const flag = drawFlag(token);
  if (flag) button.append(flag);
  button.classList.toggle("uncertain", token.uncertain);
  button.classList.toggle("pinned", token.state === "pinned");
  return button;
}

/** @param {SavedToken} token */
function drawFlag({ uncertain, state }) {
  if (!uncertain && state !== "pinned") return null;
  const name = uncertain ? say("unsicher", "uncertain") : say("festgelegt", "pinned");
  return h("span", { class: "flag", role: "img", "aria-label": name, title: name }, uncertain ? "?" : "✓");
}
