// Calls the server.

/** @import { Change, Entry, Page, Position, Question, Sentence, Word } from "./types.js" */

import { withQuery } from "./address.js";
import { language } from "./settings.js";

export class ApiError extends Error {
  /**
   * @param {string} kind The API's name for the error, or "offline".
   * @param {string} message
   */
  constructor(kind, message) {
    super(message);
    this.kind = kind;
  }
}

/**
 * @param {string} url
 * @param {BodyInit} [body]
 */
async function request(url, body) {
  const response = await fetch(url, body === undefined ? {} : { method: "POST", body }).catch(() => {
    throw new ApiError("offline", "");
  });
  if (response.ok) return response;
  const { error, message } = await response.json().catch(() => ({ error: "failed", message: response.statusText }));
  throw new ApiError(error, message);
}

/**
 * @param {string} name
 * @param {Record<string, string | number>} [query]
 */
async function get(name, query = {}) {
  return (await request(withQuery(`api/${name}`, query))).json();
}

/**
 * @param {string} name
 * @param {object} body
 */
async function post(name, body) {
  return (await request(`api/${name}`, JSON.stringify(body))).json();
}

/** @type {(input: {text: string} | {tokens: string[]}) => Promise<Sentence[]>} */
export const tag = async (input) => (await post("tag", input)).sentences;

/** @type {(form: string) => Promise<Word[]>} */
export const lookUp = async (form) => (await get("word", { form })).words;

/** @type {(word: string, answers: string[], save: boolean) => Promise<Question | Entry>} */
export const dialogue = (word, answers, save) => post("dialogue", { word, answers, save, language: language() });

/** @type {() => Promise<{folder: string, files: {name: string, bytes: number}[]}>} */
export const listFiles = () => get("files");

/** @type {(name: string, content: Blob | string) => Promise<string>} */
export const importFile = async (name, content) => {
  const response = await request(withQuery("api/files", { name }), content);
  return (await response.json()).file;
};

/** @type {(file: string, confirmed: boolean) => string} */
export const downloadUrl = (file, confirmed) => withQuery("api/download", { file, confirmed });

/** @type {(file: string) => Promise<Blob>} */
export const download = async (file) => (await request(downloadUrl(file, false))).blob();

/** @type {(file: string, from: number, count: number) => Promise<Page>} */
export const sentences = (file, from, count) => get("sentences", { file, from, count });

/** @type {(file: string, after: Position) => Promise<Position | null>} */
export const nextUncertain = (file, after) => get("uncertain", { file, ...after });

/** @type {(change: Change) => Promise<Page & {undo: Change}>} */
export const edit = (change) => post("edit", change);
