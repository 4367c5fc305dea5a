//! Arranges the forms of a word in tables, as a grammar book does.
//!
//! The entry of *Haus* comes in, and a table with a row for each case and a column for each number
//! goes out.

use super::entry::Inflection;
use super::inflection_type::retag;
use super::{Entry, Form, Generator, Grammar, Title};
use crate::tag::{Mood, Number, Stts, Tag, Tense};

/// One form with one reading.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variant {
    /// The form. An imperative has its particle after a space: *nimm ein*.
    pub form: String,
    /// A finite form as in a main clause, if it has a particle: *nahm ein*.
    pub separated: Option<String>,
    /// The lemma, which for a declined participle is the participle.
    pub lemma: String,
    /// The reading.
    pub tag: Tag,
    /// Whether the form is rare or colloquial.
    pub rare: bool,
}

/// The forms in one place of a table, the usual one first.
pub type Cell = Vec<Variant>;

/// A part of a paradigm, such as the present tense.
#[derive(Clone, Debug, Default)]
pub struct ParadigmTable {
    /// The heading.
    pub title: Title,
    /// The headings of the rows.
    pub rows: Vec<Title>,
    /// The headings of the columns. That of a single column may be empty.
    pub columns: Vec<Title>,
    /// The cells, row by row.
    pub cells: Vec<Vec<Cell>>,
}

/// All forms of a word.
#[derive(Clone, Debug)]
pub struct Paradigm {
    /// The lines of the lexicon that give them: one, or several for a word that lists its forms.
    pub entries: Vec<Entry>,
    /// The word class.
    pub title: Title,
    /// The tables.
    pub tables: Vec<ParadigmTable>,
}

impl Paradigm {
    /// Each pair of form and reading once, table by table and column by column.
    pub fn variants(&self) -> Vec<&Variant> {
        let mut seen = std::collections::HashSet::new();
        let cells = self.tables.iter().flat_map(|table| {
            (0..table.columns.len()).flat_map(|column| table.cells.iter().map(move |r| &r[column]))
        });
        let variants = cells.flatten();
        variants.filter(|v| seen.insert((&v.form, v.tag))).collect()
    }

    /// Keeps the forms that pass `test`.
    pub fn retain(&mut self, test: impl Fn(&Variant) -> bool) {
        let tables = std::mem::take(&mut self.tables).into_iter().map(|table| {
            let variants = table.cells.into_iter().flatten().flatten();
            (table.title, variants.filter(&test).collect())
        });
        self.tables = tabulate(tables);
    }
}

impl Grammar {
    /// The paradigm of one entry.
    pub fn paradigm(&self, entry: &Entry) -> Paradigm {
        let Inflection::Type(id) = entry.inflection else {
            return self.listed_paradigm(std::slice::from_ref(entry));
        };
        let (class, inflection_type) = (&self.classes[id.class], self.inflection_type(id));
        let mut generator = Generator::new(self);
        generator.load(entry);
        let mut tables = Vec::new();
        let particle = if entry.joined {
            ""
        } else {
            entry.pieces().particle
        };
        for line in &class.lines {
            let tags = retag(class, id.combination, &line.tags);
            let sets = line.ending_sets.iter().copied().map(Some);
            for set in sets.chain(line.ending_sets.is_empty().then_some(None)) {
                let mut title = class.tables[line.table].clone();
                if let Some(set) = set {
                    let more = &self.ending_sets[set].title;
                    title.german += &format!(", {}", more.german);
                    title.english += &format!(", {}", more.english);
                }
                let endings = inflection_type.endings(self, &tags, set.into_iter());
                generator.cells(entry, Some(&line.results), &endings, &mut |form| {
                    add(&mut tables, &title, form, particle);
                });
            }
        }
        Paradigm {
            entries: vec![entry.clone()],
            title: class.title.clone(),
            tables: tabulate(tables.into_iter()),
        }
    }

    /// The one paradigm of entries that list the forms of a word, with a table for each tag.
    pub(crate) fn listed_paradigm(&self, entries: &[Entry]) -> Paradigm {
        let (mut generator, mut tables) = (Generator::new(self), Vec::new());
        for entry in entries {
            generator.forms(entry, |form| {
                for tags in form.tags.chunks(1) {
                    let name = tags[0].stts().as_str();
                    let title = Title::new(name, name);
                    add(&mut tables, &title, Form { tags, ..form }, "");
                }
            });
        }
        Paradigm {
            entries: entries.to_vec(),
            title: Title::new("einzeln verzeichnete Formen", "listed forms"),
            tables: tabulate(tables.into_iter()),
        }
    }
}

/// Adds a form to the table with this title, once for each of its tags.
fn add(tables: &mut Vec<(Title, Vec<Variant>)>, title: &Title, form: Form<'_>, particle: &str) {
    let index = tables.iter().position(|table| table.0 == *title);
    let index = index.unwrap_or_else(|| {
        tables.push((title.clone(), Vec::new()));
        tables.len() - 1
    });
    tables[index].1.extend(form.tags.iter().map(|&tag| {
        Variant {
            form: form.text.to_owned(),
            separated: form
                .text
                .strip_prefix(particle)
                .filter(|_| !particle.is_empty() && tag.tense().is_some())
                .map(|verb| format!("{verb} {particle}")),
            lemma: form.lemma.to_owned(),
            tag,
            rare: form.rare,
        }
    }));
}

/// The rank of a row or column, and its heading in German and in English.
type Heading = (usize, &'static str, &'static str);

const NO_HEADING: Heading = (99, "", "");

/// Lays each list of forms out in rows and columns. Their tags decide which there are.
fn tabulate(tables: impl Iterator<Item = (Title, Vec<Variant>)>) -> Vec<ParadigmTable> {
    let tables = tables.filter(|table| !table.1.is_empty());
    let table = |(title, variants): (Title, Vec<Variant>)| {
        let axis = |heading: fn(Tag) -> Heading| {
            let mut headings: Vec<_> = variants.iter().map(|v| heading(v.tag)).collect();
            headings.sort_unstable();
            headings.dedup();
            headings
        };
        let (rows, columns) = (axis(row), axis(column));
        let mut cells = vec![vec![Cell::new(); columns.len()]; rows.len()];
        for variant in variants {
            let at_row = rows.partition_point(|r| *r < row(variant.tag));
            let cell = &mut cells[at_row][columns.partition_point(|c| *c < column(variant.tag))];
            if !cell
                .iter()
                .any(|v| v.form == variant.form && v.tag == variant.tag)
            {
                cell.push(variant);
                cell.sort_by_key(|variant| variant.rare);
            }
        }
        let titles = |axis: Vec<Heading>| axis.iter().map(|h| Title::new(h.1, h.2)).collect();
        ParadigmTable {
            title,
            rows: titles(rows),
            columns: titles(columns),
            cells,
        }
    };
    tables.map(table).collect()
}

fn pick(rank: usize, index: usize, names: &[(&'static str, &'static str)]) -> Heading {
    (rank + index, names[index].0, names[index].1)
}

fn row(tag: Tag) -> Heading {
    const CASES: [(&str, &str); 4] = [
        ("Nominativ", "nominative"),
        ("Genitiv", "genitive"),
        ("Dativ", "dative"),
        ("Akkusativ", "accusative"),
    ];
    const PERSONS: [&str; 6] = ["ich", "du", "er/sie/es", "wir", "ihr", "sie"];
    const DEGREES: [(&str, &str); 3] = [
        ("Positiv", "positive"),
        ("Komparativ", "comparative"),
        ("Superlativ (am)", "superlative (am)"),
    ];
    let is_present_participle = tag.subclass() == Some(crate::tag::Subclass::PresentParticiple);
    match (tag.stts(), tag.case(), tag.person(), tag.degree()) {
        (_, Some(case), ..) => pick(0, case as usize, &CASES),
        (_, _, Some(person), _) => {
            let index = person as usize + 3 * usize::from(tag.number() == Some(Number::Plur));
            (10 + index, PERSONS[index], PERSONS[index])
        }
        (Stts::Vvinf | Stts::Vainf | Stts::Vminf, ..) => (20, "Infinitiv", "infinitive"),
        (Stts::Vvizu, ..) => (21, "mit zu", "with zu"),
        (.., Some(crate::tag::Degree::Pos)) if is_present_participle => {
            (22, "Partizip I", "present participle")
        }
        (Stts::Vvpp | Stts::Vapp | Stts::Vmpp, ..) => (23, "Partizip II", "past participle"),
        (.., Some(degree)) => pick(30, degree as usize, &DEGREES),
        _ => NO_HEADING,
    }
}

fn column(tag: Tag) -> Heading {
    const GENDERS: [(&str, &str); 3] = [
        ("Maskulinum", "masculine"),
        ("Femininum", "feminine"),
        ("Neutrum", "neuter"),
    ];
    match (tag.mood(), tag.tense(), tag.number(), tag.gender()) {
        (Some(Mood::Ind), ..) => (0, "Indikativ", "indicative"),
        (Some(Mood::Sub), Some(Tense::Past), ..) => (2, "Konjunktiv II", "subjunctive II"),
        (Some(Mood::Sub), ..) => (1, "Konjunktiv I", "subjunctive I"),
        (Some(Mood::Imp), ..) | (_, _, None, _) => NO_HEADING,
        (_, _, Some(Number::Plur), _) => (20, "Plural", "plural"),
        (.., Some(gender)) => pick(10, gender as usize, &GENDERS),
        _ => (9, "Singular", "singular"),
    }
}
