// What the annotator can do, each with its key. The buttons and the help are made from these.

/** @import { Session } from "./session.js" */

import { nextUncertain, sentences } from "../shared/api.js";
import { clearNotice, showNotice } from "../shared/notice.js";
import { say } from "../shared/settings.js";
import { askForCut, askForReading } from "./forms.js";

/**
 * @typedef {object} Command
 * @property {string} key As `KeyboardEvent.key` has it, with letters in capitals.
 * @property {[string, string]} name
 * @property {(session: Session) => unknown} run
 * @property {(session: Session) => boolean} [applies]
 */

/** @param {Session} session */
const hasNextToken = ({ at, sentence }) => at.token + 1 < sentence.tokens.length;
/** @param {Session} session */
const hasNextSentence = ({ at, page }) => at.sentence + 1 < page.total;

/** @type {Command[]} */
const MOVES = [
  {
    key: "ArrowLeft",
    name: ["Voriges Wort", "Previous token"],
    applies: ({ at }) => at.sentence + at.token > 0,
    run: (s) => s.select(s.at.sentence - Number(s.at.token === 0), s.at.token - 1),
  },
  {
    key: "ArrowRight",
    name: ["Nächstes Wort", "Next token"],
    applies: (s) => hasNextToken(s) || hasNextSentence(s),
    run: (s) => (hasNextToken(s) ? s.select(s.at.sentence, s.at.token + 1) : s.select(s.at.sentence + 1, 0)),
  },
  { key: "ArrowUp", name: ["Voriger Satz", "Previous sentence"], run: (s) => s.select(s.at.sentence - 1, 0) },
  { key: "ArrowDown", name: ["Nächster Satz", "Next sentence"], run: (s) => s.select(s.at.sentence + 1, 0) },
];

/** @type {Command[]} */
export const MAIN = [
  { key: "Enter", name: ["Satz bestätigen", "Confirm sentence"], run: confirm },
  { key: "N", name: ["Nächster Zweifel", "Next uncertain"], run: jumpToUncertain },
];

/** @type {Command[]} */
export const EDITS = [
  { key: "E", name: ["Andere Lesart", "Other reading"], run: enterReading },
  {
    key: "R",
    name: ["Neu taggen", "Tag again"],
    applies: ({ token }) => token.state !== "predicted",
    run: (s) => s.edit({ type: "release", token: s.token.state === "pinned" ? s.at.token : null }),
  },
  { key: "S", name: ["Wort teilen", "Split token"], applies: (s) => [...s.token.form].length > 1, run: splitToken },
  {
    key: "J",
    name: ["Wörter verbinden", "Join tokens"],
    applies: hasNextToken,
    run: (s) => s.edit({ type: "join_tokens", token: s.at.token }),
  },
  { key: "B", name: ["Satz hier teilen", "Split sentence"], applies: (s) => s.at.token > 0, run: splitSentence },
  { key: "M", name: ["Sätze verbinden", "Join sentences"], applies: hasNextSentence, run: joinSentences },
  { key: "Z", name: ["Rückgängig", "Undo"], applies: (s) => s.steps("undo").length > 0, run: (s) => s.travel("undo") },
  { key: "Y", name: ["Wiederholen", "Redo"], applies: (s) => s.steps("redo").length > 0, run: (s) => s.travel("redo") },
];

/** @type {Command} */
export const REOPEN = {
  key: "O",
  name: ["Bestätigung aufheben", "Reopen sentence"],
  applies: (s) => s.sentence.confirmed,
  run: (s) => s.edit({ type: "confirm", confirmed: false }),
};

export const COMMANDS = [...MAIN, REOPEN, ...MOVES, ...EDITS];

/**
 * @param {Session} session
 * @param {Command} command
 */
export function perform(session, command) {
  session.run(() => command.applies?.(session) !== false && command.run(session));
}

/**
 * Pins the selected token's reading of this rank.
 * @param {Session} session
 * @param {number} rank
 */
export function pick(session, rank) {
  session.run(() => {
    const reading = session.token.alternatives[rank];
    return reading && session.edit({ type: "pin", token: session.at.token, reading });
  });
}

/** @param {Session} session */
async function confirm(session) {
  if (!session.sentence.confirmed) await session.edit({ type: "confirm", confirmed: true });
  if (hasNextSentence(session)) await session.select(session.at.sentence + 1, 0);
}

/** @param {Session} session */
async function jumpToUncertain(session) {
  const found = await nextUncertain(session.file, session.at);
  clearNotice();
  if (found) await session.select(found.sentence, found.token);
  else showNotice(say("Kein Wort ist mehr unsicher.", "No token is uncertain any more."));
}

/** @param {Session} session */
async function enterReading(session) {
  const reading = await askForReading(session.token);
  if (reading) await session.edit({ type: "pin", token: session.at.token, reading });
}

/** @param {Session} session */
async function splitToken(session) {
  const offset = await askForCut(session.token.form);
  if (offset) await session.edit({ type: "split_token", token: session.at.token, offset });
}

/** @param {Session} session */
async function splitSentence(session) {
  await session.edit({ type: "split_sentence", token: session.at.token });
  await session.select(session.at.sentence + 1, 0);
}

/** @param {Session} session */
async function joinSentences(session) {
  const { page, at, file } = session;
  const next = page.sentences[at.sentence + 1 - page.from] ?? (await sentences(file, at.sentence + 1, 1)).sentences[0];
  await session.edit({ type: "join_sentences" }, [next.version]);
}
