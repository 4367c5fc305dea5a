// Annotate, before a file is chosen: the folder's files, and ways to bring in a new one.

/** @import { View } from "../shared/types.js" */

import { address } from "../shared/address.js";
import { download, importFile, listFiles } from "../shared/api.js";
import { field, fill, form, h, submitButton } from "../shared/dom.js";
import { number, say } from "../shared/settings.js";

const TEXT = /\.txt$/i;

/** @param {View} view */
export async function showFiles({ root }) {
  const { folder, files } = await listFiles();
  const names = new Set(files.map((file) => file.name));
  // A text that was opened before goes on in its CoNLL-U file.
  const shown = files.filter(({ name }) => !TEXT.test(name) || !names.has(name.replace(TEXT, ".conllu")));
  const empty = say("Hier liegt noch kein Text und keine CoNLL-U-Datei.", "There is no text or CoNLL-U file here yet.");
  const list = h(
    "section",
    { class: "card stack" },
    h("h2", {}, say("Dateien im Ordner", "Files in the folder")),
    h("p", { class: "hint" }, h("code", {}, folder)),
    shown.length > 0 ? h("ul", { class: "files" }, shown.map(drawFile)) : h("p", {}, empty),
    upload(),
  );
  const heading = h("h1", { class: "unseen" }, say("Annotieren", "Annotate"));
  fill(root, heading, h("div", { class: "halves" }, list, paste()));
}

/**
 * @param {string} name
 * @param {Blob | string} content
 */
async function openNew(name, content) {
  location.assign(address("annotate", { file: await importFile(name, content) }));
}

/** @param {{name: string, bytes: number}} file */
function drawFile({ name, bytes }) {
  const parts = [h("span", {}, name), " ", h("span", { class: "hint" }, `${number(Math.ceil(bytes / 1000))} kB`)];
  const open = TEXT.test(name)
    ? h("button", { onclick: async () => openNew(name, await download(name)) }, parts)
    : h("a", { class: "button", href: address("annotate", { file: name }) }, parts);
  return h("li", {}, open);
}

function upload() {
  const input = h("input", { type: "file", accept: ".txt,.conllu,.conll,text/plain" });
  input.addEventListener("change", async () => {
    const file = input.files?.[0];
    if (file) await openNew(file.name, file).finally(() => (input.value = ""));
  });
  const label = say("Text oder CoNLL-U-Datei in den Ordner kopieren", "Copy a text or a CoNLL-U file into the folder");
  return field(label, input);
}

function paste() {
  const name = h("input", { value: "text", required: true, autocomplete: "off" });
  const text = h("textarea", { rows: 8, lang: "de", required: true });
  return form(
    "card stack",
    () => openNew(`${name.value.trim().replace(/\.(conllu|txt)$/i, "")}.txt`, text.value),
    h("h2", {}, say("Neuer Text", "New text")),
    field(say("Name der Datei", "File name"), name),
    field("Text", text),
    h("div", {}, submitButton(say("Annotieren", "Start annotating"))),
  );
}
