// The STTS tags in plain words.

/**
 * Each tag's family, the features that it takes, and its German and English name.
 * The features are Case, Number, Gender, Person, Tense, Mood and Degree, by their initials.
 * @type {Record<string, [string, string, string, string]>}
 */
export const CLASSES = {
  NN: ["noun", "CNG", "Substantiv", "noun"],
  NE: ["name", "CNG", "Eigenname", "proper name"],
  VVFIN: ["verb", "PNTM", "Verb", "verb"],
  VVIMP: ["verb", "PNM", "Verb, Imperativ", "verb, imperative"],
  VVINF: ["verb", "", "Verb, Infinitiv", "verb, infinitive"],
  VVIZU: ["verb", "", "Verb, Infinitiv mit zu", "verb, infinitive with zu"],
  VVPP: ["verb", "", "Verb, Partizip II", "verb, past participle"],
  VAFIN: ["verb", "PNTM", "Hilfsverb", "auxiliary verb"],
  VAIMP: ["verb", "PNM", "Hilfsverb, Imperativ", "auxiliary verb, imperative"],
  VAINF: ["verb", "", "Hilfsverb, Infinitiv", "auxiliary verb, infinitive"],
  VAPP: ["verb", "", "Hilfsverb, Partizip II", "auxiliary verb, past participle"],
  VMFIN: ["verb", "PNTM", "Modalverb", "modal verb"],
  VMINF: ["verb", "", "Modalverb, Infinitiv", "modal verb, infinitive"],
  VMPP: ["verb", "", "Modalverb, Partizip II", "modal verb, past participle"],
  PTKVZ: ["prefix", "", "abgetrennter Verbzusatz", "separated verb particle"],
  ADJA: ["adjective", "CNGD", "Adjektiv", "adjective"],
  ADJD: ["adjective", "D", "Adjektiv, undekliniert", "adjective, not declined"],
  ADV: ["adverb", "", "Adverb", "adverb"],
  PAV: ["adverb", "", "Pronominaladverb", "pronominal adverb"],
  PWAV: ["adverb", "", "Frageadverb", "interrogative adverb"],
  ART: ["article", "CNG", "Artikel", "article"],
  PPER: ["pronoun", "PCNG", "Personalpronomen", "personal pronoun"],
  PRF: ["pronoun", "PCN", "Reflexivpronomen", "reflexive pronoun"],
  PPOSAT: ["pronoun", "CNG", "Possessivpronomen als Begleiter", "possessive determiner"],
  PPOSS: ["pronoun", "CNG", "Possessivpronomen", "possessive pronoun"],
  PDAT: ["pronoun", "CNG", "Demonstrativpronomen als Begleiter", "demonstrative determiner"],
  PDS: ["pronoun", "CNG", "Demonstrativpronomen", "demonstrative pronoun"],
  PIAT: ["pronoun", "CNG", "Indefinitpronomen als Begleiter", "indefinite determiner"],
  PIS: ["pronoun", "CNG", "Indefinitpronomen", "indefinite pronoun"],
  PRELAT: ["pronoun", "CNG", "Relativpronomen als Begleiter", "relative determiner"],
  PRELS: ["pronoun", "CNG", "Relativpronomen", "relative pronoun"],
  PWAT: ["pronoun", "CNG", "Fragepronomen als Begleiter", "interrogative determiner"],
  PWS: ["pronoun", "CNG", "Fragepronomen", "interrogative pronoun"],
  APPR: ["preposition", "", "Präposition", "preposition"],
  APPRART: ["preposition", "CNG", "Präposition mit Artikel", "preposition with article"],
  APPO: ["preposition", "", "Postposition", "postposition"],
  APZR: ["preposition", "", "Ende einer Zirkumposition", "end of a circumposition"],
  KON: ["conjunction", "", "nebenordnende Konjunktion", "coordinating conjunction"],
  KOUS: ["conjunction", "", "unterordnende Konjunktion", "subordinating conjunction"],
  KOUI: ["conjunction", "", "Konjunktion mit Infinitiv", "conjunction with an infinitive"],
  KOKOM: ["conjunction", "", "vergleichende Konjunktion", "comparative conjunction"],
  PTKZU: ["particle", "", "zu vor einem Infinitiv", "zu before an infinitive"],
  PTKNEG: ["particle", "", "Verneinungspartikel", "negation particle"],
  PTKANT: ["particle", "", "Antwortpartikel", "answer particle"],
  PTKA: ["particle", "", "Partikel bei Adjektiv oder Adverb", "particle with an adjective or adverb"],
  CARD: ["number", "", "Zahl", "number"],
  ITJ: ["interjection", "", "Interjektion", "interjection"],
  FM: ["foreign", "", "fremdsprachiges Wort", "foreign word"],
  TRUNC: ["part", "", "Wortteil mit Ergänzungsstrich", "first part of a shortened word"],
  XY: ["symbol", "", "Symbol oder Adresse", "symbol or address"],
  "$.": ["punctuation", "", "Satzschlusszeichen", "closing punctuation"],
  "$,": ["punctuation", "", "Komma", "comma"],
  "$(": ["punctuation", "", "sonstiges Satzzeichen", "other punctuation"],
};

/**
 * The short name of each family, which stands under a word.
 * @type {Record<string, [string, string]>}
 */
export const FAMILIES = {
  noun: ["Substantiv", "noun"],
  name: ["Name", "name"],
  verb: ["Verb", "verb"],
  prefix: ["Verbzusatz", "verb particle"],
  adjective: ["Adjektiv", "adjective"],
  adverb: ["Adverb", "adverb"],
  article: ["Artikel", "article"],
  pronoun: ["Pronomen", "pronoun"],
  preposition: ["Präposition", "preposition"],
  conjunction: ["Konjunktion", "conjunction"],
  particle: ["Partikel", "particle"],
  number: ["Zahl", "number"],
  interjection: ["Interjektion", "interjection"],
  foreign: ["fremd", "foreign"],
  part: ["Wortteil", "word part"],
  symbol: ["Symbol", "symbol"],
  punctuation: ["Satzzeichen", "punctuation"],
};

export const UPOS = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X".split(" ");
