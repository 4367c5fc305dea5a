// One open file: the page of sentences in view, the selection, and the edits on their way.

/** @import { Change, Edit, Page, Position } from "../shared/types.js" */

import * as api from "../shared/api.js";
import { clearNotice, report } from "../shared/notice.js";
import { tabMemory } from "../shared/settings.js";

/** How many sentences are in view. The rest of the file stays on the server. */
export const PAGE_SIZE = 20;
const UNDO_STEPS = 200;
const RETRY_MS = 500;

export class Session {
  /** @type {Page} */
  page = { total: 0, confirmed: 0, from: 0, sentences: [] };
  /** @type {Position} */
  at = { sentence: 0, token: 0 };
  /** @type {"saved" | "saving" | "waiting" | "failed"} */
  status = "saved";
  #queue = Promise.resolve();

  /**
   * @param {string} file
   * @param {{onDone: () => void, onStatus: () => void}} listeners
   */
  constructor(file, listeners) {
    this.file = file;
    this.listeners = listeners;
  }

  get sentence() {
    return this.page.sentences[this.at.sentence - this.page.from];
  }

  get token() {
    return this.sentence.tokens[this.at.token];
  }

  /**
   * Runs actions in turn, so that each key acts on what the one before it left.
   * @param {() => unknown} action
   */
  run(action) {
    const done = this.#queue.then(action).catch(report).then(this.listeners.onDone);
    this.#queue = done.catch(reportError);
  }

  /**
   * Selects a token, and fetches its page if need be. Token -1 is the sentence's last.
   * @param {number} sentence
   * @param {number} token
   */
  async select(sentence, token) {
    const index = Math.max(0, Math.min(sentence, this.page.total - 1));
    if (this.page.sentences[index - this.page.from]) this.#place(index, token);
    else await this.load(index, token);
  }

  /**
   * @param {number} sentence
   * @param {number} token
   */
  async load(sentence = this.at.sentence, token = this.at.token) {
    const page = await api.sentences(this.file, sentence - (sentence % PAGE_SIZE), PAGE_SIZE);
    if (page.sentences.length === 0 && page.total > 0) {
      await this.load(page.total - 1, 0);
      return;
    }
    this.page = page;
    if (page.total > 0) this.#place(Math.min(sentence, page.total - 1), token);
  }

  /**
   * @param {number} sentence
   * @param {number} token
   */
  #place(sentence, token) {
    const last = this.page.sentences[sentence - this.page.from].tokens.length - 1;
    this.at = { sentence, token: token < 0 ? last : Math.min(token, last) };
  }

  /**
   * @param {Edit} edit
   * @param {string[]} following The version of the next sentence, if the edit takes that too.
   */
  async edit(edit, following = []) {
    const versions = [this.sentence.version, ...following];
    await this.#save({ file: this.file, sentence: this.at.sentence, versions, edit }, this.at.token, "undo");
    this.#keep("redo", []);
  }

  /**
   * The steps that can be undone or redone. They are the tab's own, and outlast a reload.
   * @param {"undo" | "redo"} direction
   * @returns {{change: Change, token: number}[]}
   */
  steps(direction) {
    return tabMemory.get(`${direction}:${this.file}`, []);
  }

  /** @param {"undo" | "redo"} direction */
  async travel(direction) {
    const steps = this.steps(direction);
    const step = steps.at(-1);
    if (!step) return;
    this.#keep(direction, steps.slice(0, -1));
    await this.#save(step.change, step.token, direction === "undo" ? "redo" : "undo");
  }

  /**
   * @param {"undo" | "redo"} direction
   * @param {ReturnType<Session["steps"]>} steps
   */
  #keep(direction, steps) {
    tabMemory.set(`${direction}:${this.file}`, steps.slice(-UNDO_STEPS));
  }

  /**
   * @param {Change} change
   * @param {number} token
   * @param {"undo" | "redo"} wayBack
   */
  async #save(change, token, wayBack) {
    const { undo, ...saved } = await this.#send(change);
    this.#keep(wayBack, [...this.steps(wayBack), { change: undo, token }]);
    const index = saved.from - this.page.from;
    if (saved.total === this.page.total && saved.from === change.sentence && this.page.sentences[index]) {
      const sentences = this.page.sentences.map((old, at) => saved.sentences[at - index] ?? old);
      this.page = { ...saved, from: this.page.from, sentences };
      this.#place(saved.from, token);
    } else {
      await this.load(saved.from, token);
    }
  }

  /**
   * If the server is gone, the edit waits for it, and so do those behind it.
   * @param {Change} change
   */
  async #send(change) {
    this.#setStatus("saving");
    for (;;) {
      try {
        const saved = await api.edit(change);
        clearNotice();
        this.#setStatus("saved");
        return saved;
      } catch (error) {
        const kind = error instanceof api.ApiError && error.kind;
        if (kind !== "offline") {
          this.#setStatus(kind === "conflict" || kind === "bad_request" ? "saved" : "failed");
          if (kind === "conflict") await this.load(change.sentence);
          throw error;
        }
        if (this.status !== "waiting") report(error);
        this.#setStatus("waiting");
        await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      }
    }
  }

  /** @param {Session["status"]} status */
  #setStatus(status) {
    this.status = status;
    this.listeners.onStatus();
  }
}
