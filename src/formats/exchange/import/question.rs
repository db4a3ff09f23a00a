//! An import carried out on a copy, and the question to put to the user where it might be wrong.

use super::{
    apply::Imported,
    choices::{Choices, Sheets},
    draft::credits_in,
    error::ImportError,
    reading::{Doubt, Reading},
    roles::{Kind, Role},
};
use crate::{
    catalog::{Catalog, Course, Credits, Entry, shorten},
    formats::exchange::sheets::Source,
    problem::counted,
};

/// How many resulting entries show what a reading does.
const EXAMPLES: usize = 3;
/// This many faults in a file are only noted.
const SLIPS: usize = 2;

pub struct Trial {
    pub reading: Reading,
    pub result: Result<Imported, ImportError>,
    /// While there is one, the result must not be used.
    pub question: Option<Question>,
}

#[derive(Clone, Debug)]
pub struct Question {
    /// Why it is asked, as sentences.
    pub reasons: Vec<String>,
    /// The likeliest comes first.
    pub answers: Vec<Answer>,
}

/// One way to read the source.
#[derive(Clone, Debug)]
pub struct Answer {
    pub title: String,
    /// The user's choices, with those added that make this reading.
    pub choices: Choices,
    /// What it would add and change, and how many rows it would read.
    pub summary: String,
    pub examples: Vec<String>,
}

impl Trial {
    /// `base` is the catalog to import into. It is not changed.
    pub fn run(source: &Source, choices: &Choices, base: Option<&Catalog>) -> Self {
        let reading = Reading::detect(source, choices, base);
        let result = reading.apply(source, base);
        let is_settled = choices.settle_the_reading() || reading.kind == Kind::Workbook;
        let question = if is_settled { None } else { Question::about(&reading, result.as_ref().ok(), source, base) };
        Self { reading, result, question }
    }
}

impl Question {
    fn about(reading: &Reading, imported: Option<&Imported>, source: &Source, base: Option<&Catalog>) -> Option<Self> {
        let mut doubts = reading.doubts.clone();
        doubts.extend(imported.and_then(|imported| doubt_the_losses(reading, imported)));
        doubts.extend(doubt_the_errors(reading));
        doubts.extend(doubt_the_credits(reading));
        let first = doubts.first()?;
        let mut taken = reading.choices.clone();
        // Which sheets to read is asked alone, since all else depends on it.
        if first.others.iter().any(|(_, other)| other.sheet != taken.sheet) {
            taken.sheet = Some(Sheets::One(reading.sheets[0]));
            doubts.truncate(1);
        } else {
            taken.kind = Some(reading.kind);
        }
        let mut answers =
            Vec::from_iter(imported.map(|imported| Answer::new(doubts[0].taken.clone(), taken, imported, base)));
        for (title, choices) in doubts.iter().flat_map(|doubt| doubt.others.clone()) {
            if let Ok(other) = Reading::detect(source, &choices, base).apply(source, base) {
                answers.push(Answer::new(title, choices, &other, base));
            }
        }
        (!answers.is_empty()).then(|| Self { reasons: doubts.into_iter().map(|doubt| doubt.text).collect(), answers })
    }
}

/// Many rows that are lost or merged suggest that the table was misread.
fn doubt_the_losses(reading: &Reading, imported: &Imported) -> Option<Doubt> {
    let account = &imported.account;
    let affected = account.lost() + account.clashing;
    if affected <= SLIPS || 10 * affected <= account.rows {
        return None;
    }
    let effects =
        [(account.lost(), "would be left out"), (account.clashing, "share an id with a row that differs from them")];
    let effects: Vec<String> =
        effects.iter().filter(|(count, _)| *count > 0).map(|(count, effect)| format!("{count} {effect}")).collect();
    let mut by_names = reading.choices.clone();
    by_names.columns.extend(
        reading.columns(Role::Course).chain(reading.columns(Role::Number)).map(|column| (column, Role::Ignore)),
    );
    let can_use_names = account.clashing > 0 && reading.has(Role::CourseName) && !by_names.columns.is_empty();
    Some(Doubt {
        text: format!("Of {}, {}.", counted(account.rows, "row"), effects.join(", and ")),
        taken: format!("{}, as it was read", reading.kind.label()),
        others: Vec::from_iter(can_use_names.then(|| ("With ids made from the names".into(), by_names))),
    })
}

/// An empty cell there would silently drop a course or a rule.
fn doubt_the_errors(reading: &Reading) -> Option<Doubt> {
    let matters = |role: Role| role.is_requisite() || matches!(role, Role::Course | Role::Number | Role::Credits);
    let count = reading.table.unreadable.iter().filter(|cell| matters(reading.roles[cell.column])).count();
    (count > 0).then(|| Doubt {
        text: format!(
            "Among the ids, credits and prerequisites, {} an error or a formula with no stored value. \
             Mending and saving the file in a spreadsheet is the surest way.",
            if count == 1 { "1 cell holds".into() } else { format!("{count} cells hold") }
        ),
        taken: "With those cells read as empty".into(),
        others: Vec::new(),
    })
}

/// Where most credits are no numbers, the headings or the columns are not what they seem.
fn doubt_the_credits(reading: &Reading) -> Option<Doubt> {
    let column = reading.columns(Role::Credits).next().filter(|_| reading.kind != Kind::CurricularAnalytics)?;
    let cells = reading.table.cells(column);
    let unread = cells.clone().filter(|text| credits_in(text).is_none()).count();
    (unread > SLIPS && 2 * unread > cells.count()).then(|| Doubt {
        text: "Most cells in the column of credits hold no number.".into(),
        taken: "With the same credits for those courses".into(),
        others: Vec::new(),
    })
}

impl Answer {
    fn new(title: String, choices: Choices, imported: &Imported, base: Option<&Catalog>) -> Self {
        let catalog = &imported.catalog;
        let is_touched = |course: &&Course| base.is_none_or(|base| base.courses.get(&course.id) != Some(course));
        let courses: Vec<&Course> = catalog.courses.iter().filter(is_touched).take(100).collect();
        let step = (courses.len() / EXAMPLES).max(1);
        let mut examples: Vec<String> =
            courses.into_iter().rev().step_by(step).take(EXAMPLES).rev().map(example).collect();
        if examples.is_empty() {
            let items = catalog.knowledge.iter().rev().take(EXAMPLES).rev();
            examples.extend(items.map(|item| format!("Knowledge: {}", shorten(item.label(), 80))));
        }
        Self { title, choices, summary: format!("{} {}", imported.summary(), imported.account), examples }
    }
}

/// "GEO 300 Field camp, 6 credits, after GEO 101, teaches Maps".
fn example(course: &Course) -> String {
    const LONGEST_PART: usize = 44;
    let taught: Vec<&str> = course.teaches.keys().map(|item| item.as_str()).collect();
    let excluded: Vec<&str> = course.excludes.iter().map(|other| other.as_str()).collect();
    let credits =
        if course.credits == Credits::whole(1) { "1 credit".into() } else { format!("{} credits", course.credits) };
    let mut parts = vec![format!("{} {}", course.id, course.name), credits];
    parts.extend((!course.after.is_empty()).then(|| format!("after {}", course.after.as_str())));
    parts.extend((!excluded.is_empty()).then(|| format!("excludes {}", excluded.join(" "))));
    parts.extend((!taught.is_empty()).then(|| format!("teaches {}", taught.join(", "))));
    parts.iter().map(|part| shorten(part.trim(), LONGEST_PART)).collect::<Vec<_>>().join(" · ")
}
