//! Random catalogs, written in random layouts, languages and orders of columns. Each is read back the same, or asked about.

use rand::{
    RngExt, SeedableRng,
    rngs::Xoshiro256PlusPlus as Random,
    seq::{IndexedRandom, SliceRandom},
};

use super::{
    super::{
        timing::Season,
        words::{Cue, Language, Sign, WORDS},
    },
    *,
};
use crate::{
    catalog::Offering,
    formats::exchange::sheets::{Cell, to_csv},
    knowledge::Depth,
    problem::testing::rounds,
};

const SUBJECTS: [&str; 4] = ["GEO", "MAP", "HYDR", "OC"];
const TOPICS: [&str; 6] = ["Rocks", "Rivers", "Caves and Karst", "Glaciers", "Écosystèmes", "岩石学"];
const OUTCOMES: [&str; 4] = ["Writing", "Ethics", "Sampling", "Teamwork"];
const SEASONS: [Season; 2] = [Season::Autumn, Season::Spring];

#[derive(Clone, Debug, PartialEq)]
struct Listed {
    id: String,
    name: String,
    credits: Credits,
    seasons: Vec<Season>,
    /// All are needed, and each is a choice.
    after: Vec<Vec<String>>,
    depths: Vec<Option<Depth>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Rules {
    InOneCell,
    NumberedColumns,
    OneARow,
    OneARowUnderTheCode,
}

struct Column {
    heading: String,
    cells: Vec<String>,
}

fn random_catalog(random: &mut Random) -> Vec<Listed> {
    let (mut courses, outcomes) = (Vec::<Listed>::new(), *[0, 0, 2, 4].choose(random).unwrap());
    for position in 0..random.random_range(4..14) {
        let mut earlier: Vec<String> = courses.iter().map(|course| course.id.clone()).collect();
        earlier.shuffle(random);
        earlier.truncate(random.random_range(0..4));
        courses.push(Listed {
            id: format!("{} {}", SUBJECTS.choose(random).unwrap(), 100 + 20 * position + random.random_range(0..19)),
            name: format!("{} {}", TOPICS.choose(random).unwrap(), char::from(b'K' + position as u8)),
            credits: Credits::from_raw(*[150, 300, 300, 400, 600, 750].choose(random).unwrap()),
            seasons: [&SEASONS[..1], &SEASONS[1..], &SEASONS].choose(random).unwrap().to_vec(),
            after: earlier.chunks(random.random_range(1..3)).map(<[String]>::to_vec).collect(),
            depths: (0..outcomes)
                .map(|_| Depth::ALL.choose(random).copied().filter(|_| position == 0 || random.random()))
                .collect(),
        });
    }
    courses
}

struct Writer<'a> {
    random: &'a mut Random,
    language: Language,
    /// Each course once for each of its rows, with the number of that row from 0.
    rows: Vec<(&'a Listed, usize)>,
    rules: Rules,
    columns: Vec<Column>,
}

impl Writer<'_> {
    fn heading(&self, role: Role) -> String {
        WORDS.headings.first(role, self.language).unwrap().into()
    }

    fn add(&mut self, heading: impl Into<String>, cell: impl Fn(&Listed) -> String) {
        let is_shown = |row: usize| row == 0 || self.rules != Rules::OneARowUnderTheCode;
        let cells = self.rows.iter().map(|&(course, row)| if is_shown(row) { cell(course) } else { String::new() });
        self.columns.push(Column { heading: heading.into(), cells: cells.collect() });
    }

    fn add_details(&mut self) {
        if self.language == Language::En && self.random.random() {
            self.add("Subject", |course| course.id.split(' ').next().unwrap().into());
            self.add("Number", |course| course.id.split(' ').next_back().unwrap().into());
        } else {
            self.add(self.heading(Role::Course), |course| course.id.clone());
        }
        self.add(self.heading(Role::CourseName), |course| course.name.clone());
        let point = *[".", ","].choose(self.random).unwrap();
        let credits = if self.random.random_ratio(1, 10) { "Wgt".into() } else { self.heading(Role::Credits) };
        self.add(credits, |course| course.credits.to_string().replace('.', point));
        let language = self.language;
        if self.random.random() {
            let names =
                |course: &Listed| course.seasons.iter().map(|season| season.name_in(language)).collect::<Vec<_>>();
            self.add(self.heading(Role::Offered), |course| names(course).join(", "));
        } else {
            for season in SEASONS {
                self.add(season.name_in(language), |course| {
                    if course.seasons.contains(&season) { "X" } else { "" }.into()
                });
            }
        }
    }

    fn add_rules(&mut self) {
        let [and, or] = [Cue::And, Cue::Or].map(|cue| format!(" {} ", WORDS.cues.first(cue, self.language).unwrap()));
        let part =
            |course: &Listed, position: usize| course.after.get(position).map(|ids| ids.join(&or)).unwrap_or_default();
        let heading = self.heading(Role::After);
        match self.rules {
            Rules::InOneCell => self.add(heading, |course| {
                let bracketed =
                    |ids: &Vec<String>| if ids.len() > 1 { format!("({})", ids.join(&or)) } else { ids[0].clone() };
                course.after.iter().map(bracketed).collect::<Vec<_>>().join(&and)
            }),
            Rules::NumberedColumns => {
                (0..3).for_each(|at| self.add(format!("{heading} {}", at + 1), |course| part(course, at)))
            }
            Rules::OneARow | Rules::OneARowUnderTheCode => {
                let cells = self.rows.iter().map(|&(course, row)| part(course, row)).collect();
                self.columns.push(Column { heading, cells });
            }
        }
    }

    /// Columns that no catalog holds: hours, and a counter of the rows.
    fn add_noise(&mut self) {
        if self.random.random() {
            let hours = WORDS.headings.first(Role::Ignore, self.language).unwrap();
            self.add(hours, |course| (course.credits.raw() / 25).to_string());
        }
        self.columns.shuffle(self.random);
        if self.random.random() {
            let cells = (1..=self.rows.len()).map(|number| number.to_string()).collect();
            self.columns.insert(0, Column { heading: "No".into(), cells });
        }
    }

    fn add_marks(&mut self) {
        let marks =
            *[["I", "R", "M"], ["1", "2", "3"], ["Introduced", "Reinforced", "Mastered"]].choose(self.random).unwrap();
        for (position, &outcome) in OUTCOMES.iter().enumerate().take(self.rows[0].0.depths.len()) {
            self.add(outcome, |course| course.depths[position].map_or("", |depth| marks[depth as usize]).into());
        }
    }

    fn finish(self) -> Vec<u8> {
        let headings: Vec<Cell> = self.columns.iter().map(|column| column.heading.as_str().into()).collect();
        let row = |row: usize| self.columns.iter().map(|column| column.cells[row].as_str().into()).collect();
        let mut rows: Vec<Vec<Cell>> = (0..self.rows.len()).map(row).collect();
        if self.random.random() {
            rows.insert(self.random.random_range(1..rows.len()), headings.clone());
        }
        if self.random.random() {
            rows.push(vec![WORDS.signs.first(Sign::Total, self.language).unwrap().into(), "".into(), "42".into()]);
        }
        rows.insert(0, headings);
        if self.random.random() {
            rows.insert(0, vec!["Earth Sciences, 2031".into()]);
        }
        to_csv(&rows).unwrap()
    }
}

fn written(courses: &[Listed], random: &mut Random) -> Vec<u8> {
    use Language::*;
    let language = *[En, En, Fr, De, Es, Pt, It, Nl, Id, Zh, Ja, Ko].choose(random).unwrap();
    let rules =
        *[Rules::InOneCell, Rules::NumberedColumns, Rules::OneARow, Rules::OneARowUnderTheCode].choose(random).unwrap();
    let is_long = matches!(rules, Rules::OneARow | Rules::OneARowUnderTheCode);
    let height = |course: &Listed| if is_long { course.after.len().max(1) } else { 1 };
    let rows = courses.iter().flat_map(|course| (0..height(course)).map(move |row| (course, row))).collect();
    let mut writer = Writer { random, language, rows, rules, columns: Vec::new() };
    writer.add_details();
    writer.add_rules();
    writer.add_noise();
    writer.add_marks();
    writer.finish()
}

/// The parts of a rule are sorted, since a table may give them in any order.
fn read_back(catalog: &Catalog, outcomes: usize) -> Vec<Listed> {
    let season = |offering: &Offering| if let Offering::Season(name) = offering { Season::named(name) } else { None };
    let choice = |part: &str| part.trim_matches(['(', ')']).split(" or ").map(String::from).collect();
    let listed = |course: &Course| Listed {
        id: course.id.to_string(),
        name: course.name.clone(),
        credits: course.credits,
        seasons: course.offered.iter().flatten().filter_map(season).collect(),
        after: course.after.as_str().split_terminator(" and ").map(choice).collect(),
        depths: OUTCOMES[..outcomes].iter().map(|&item| Depth::of(course, &item.into())).collect(),
    };
    catalog.courses.iter().map(listed).map(sorted).collect()
}

fn sorted(mut course: Listed) -> Listed {
    course.after.sort();
    course
}

#[test]
fn any_layout_is_read_back_the_same_or_asked_about() {
    let (total, mut asked) = (rounds(120), 0);
    for seed in 0..total {
        let random = &mut Random::seed_from_u64(seed);
        let courses = random_catalog(random);
        let bytes = written(&courses, random);
        let trial = Trial::run(&Source::from_bytes("test", &bytes).unwrap(), &Choices::default(), None);
        let context = format!("seed {seed}, {:?}:\n{}", trial.reading.roles, String::from_utf8_lossy(&bytes));
        if trial.question.is_some() {
            asked += 1;
            continue;
        }
        let catalog = trial.result.unwrap_or_else(|error| panic!("{error}: {context}")).catalog;
        let outcomes = courses[0].depths.len();
        assert_eq!(catalog.knowledge.len(), outcomes, "{context}");
        assert_eq!(read_back(&catalog, outcomes), Vec::from_iter(courses.into_iter().map(sorted)), "{context}");
    }
    // One table in ten has a heading that nobody knows, and one in six a map that could be hours.
    assert!(3 * asked < total, "{asked} of {total} were asked about");
}
