// What the API sends. docs/workbench-api.md describes each field.

/**
 * @typedef {object} View What a view is drawn with.
 * @property {HTMLElement} root
 * @property {URLSearchParams} query
 * @property {AbortSignal} signal Aborted when the view is left.
 */

/** @typedef {"stts" | "upos" | "small" | "large"} Tagset */
/** @typedef {Record<string, string>} Features */

/**
 * @typedef {object} Reading
 * @property {string} lemma
 * @property {string} stts
 * @property {string} upos
 * @property {string} small
 * @property {string} large
 * @property {Features} features
 * @property {string} [source]
 * @property {number} [probability]
 */

/**
 * @typedef {object} Token
 * @property {string} form
 * @property {boolean} space_after
 * @property {Reading} reading
 * @property {string} [joined_lemma]
 * @property {Reading[]} [alternatives]
 */

/** @typedef {{starts_paragraph: boolean, tokens: Token[]}} Sentence */

/**
 * @typedef {object} Annotation
 * @property {"predicted" | "pinned" | "given"} state
 * @property {boolean} uncertain
 * @property {Reading[]} alternatives
 * @property {number} chosen
 */

/** @typedef {Token & Annotation} SavedToken */
/** @typedef {{version: string, id: ?string, confirmed: boolean, tokens: SavedToken[]}} SavedSentence */
/** @typedef {{total: number, confirmed: number, from: number, sentences: SavedSentence[]}} Page */
/** @typedef {{sentence: number, token: number}} Position */
/** @typedef {{type: string} & Record<string, unknown>} Edit */
/** @typedef {{file: string, sentence: number, versions: string[], edit: Edit}} Change */

/** @typedef {{de: string, en: string}} Heading */
/** @typedef {{form: string, stts: string, features: Features, rare: boolean, searched: boolean}} Form */
/** @typedef {{title: Heading, minor: boolean, rows: Heading[], columns: Heading[], cells: Form[][][]}} Table */
/** @typedef {{title: Heading, tables: Table[], perfect: string[]}} Paradigm */

/**
 * @typedef {object} Word
 * @property {string} lemma
 * @property {string} source
 * @property {string} structure
 * @property {string[]} parts
 * @property {Reading[]} readings
 * @property {Paradigm[]} paradigms
 */

/** @typedef {{question: string, choices: string[], optional: boolean}} Question */
/** @typedef {{entry: string, lemma: string, paradigm: Paradigm, saved: boolean}} Entry */

export {};
