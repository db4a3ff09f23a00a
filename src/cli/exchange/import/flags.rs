//! The flags that override what is detected.

use clap::ValueEnum;

use crate::{
    catalog::{Credits, limits, quote},
    formats::exchange::{
        import::{Choices, Kind, Meaning, Reading, Role, Scale, Sheets, name_of},
        sheets::{Source, cell, column_letters},
    },
    problem::list_in_words,
};

#[derive(Debug, clap::Args)]
pub struct Overrides {
    /// What the table is
    #[arg(long)]
    kind: Option<Kind>,
    /// The sheet of a workbook, by name or number, or `all` for every sheet that is laid out alike
    #[arg(long)]
    sheet: Option<String>,
    /// The row that holds the headings, or 0 if none does
    #[arg(long, value_name = "N")]
    header_row: Option<usize>,
    /// What a column means, by heading or letter, such as `Kurs=course` or `D=ignore`; may be repeated
    #[arg(long, value_name = "COLUMN=MEANING", value_parser = column_choice)]
    column: Vec<(String, Role)>,
    /// What marks mean, such as `I=introduces,D=up to 60%,X=20%,R=refresh,P=needs 50%,N=nothing`
    #[arg(long, value_name = "MARK=MEANING", value_delimiter = ',', value_parser = mark_choice)]
    legend: Vec<(String, Meaning)>,
    /// The numbers that stand for no mastery and full mastery, such as 0-7
    #[arg(long, value_name = "LOW-HIGH")]
    scale: Option<Scale>,
    /// The credits of new courses that state none
    #[arg(long, value_name = "N", value_parser = credits)]
    credits: Option<Credits>,
    /// The number of terms of a new catalog
    #[arg(long, value_name = "N", conflicts_with = "into", value_parser = clap::value_parser!(u8).range(1..=limits::TERMS as i64))]
    terms: Option<u8>,
    /// Add a course for each prerequisite that has no row, instead of a note
    #[arg(long)]
    add_missing: bool,
    /// The credits that a student has passed after each year, for prerequisites such as "junior standing"
    #[arg(long, value_name = "N", value_parser = credits)]
    year_credits: Option<Credits>,
    /// Where a placement test may stand in for a prerequisite, do not require the course
    #[arg(long)]
    placement_tests: bool,
    /// Let plans use the summer terms of a new catalog
    #[arg(long, conflicts_with = "into")]
    summer: bool,
    /// Only this branch, role or occupation of a framework, by id or name; may be repeated
    #[arg(long, value_name = "NAME")]
    branch: Vec<String>,
    /// The level of a framework, from 1, whose entries become knowledge items; the lowest if left out
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..))]
    depth: Option<u8>,
}

fn column_choice(text: &str) -> Result<(String, Role), String> {
    let (column, role) = text.rsplit_once('=').ok_or("write it like Kurs=course")?;
    let choices =
        || format!("the meanings are {}", list_in_words(Role::value_variants().iter().copied().map(name_of), "and"));
    Ok((column.into(), Role::from_str(role.trim(), true).map_err(|_| choices())?))
}

fn mark_choice(text: &str) -> Result<(String, Meaning), String> {
    let (mark, meaning) = text.rsplit_once('=').ok_or("write it like I=20%")?;
    Ok((mark.trim().into(), meaning.parse()?))
}

fn credits(text: &str) -> Result<Credits, &'static str> {
    let credits = cell::number(text).map(Credits::from_value);
    credits
        .filter(|credits| (Credits::ZERO..=limits::COURSE_CREDITS).contains(credits))
        .ok_or("write a number from 0 to 1000")
}

impl Overrides {
    pub fn choices(&self, source: &Source) -> Result<Choices, String> {
        let names: Vec<String> = source.sheets.iter().map(|sheet| sheet.name.clone()).collect();
        let sheets = |wanted: &String| match locate(wanted, &names, "sheet") {
            Err(_) if wanted.eq_ignore_ascii_case("all") => Ok(Sheets::All),
            found => found.map(Sheets::One),
        };
        let mut choices = Choices {
            sheet: self.sheet.as_ref().map(sheets).transpose()?,
            header_row: self.header_row,
            kind: self.kind,
            columns: Default::default(),
            marks: self.legend.clone(),
            scale: self.scale,
            credits: self.credits,
            year_credits: self.year_credits,
            terms: self.terms.map(usize::from),
            add_missing: self.add_missing,
            placement_tests: self.placement_tests,
            summer: self.summer,
            branches: self.branch.clone(),
            depth: self.depth.map(usize::from),
        };
        if !self.column.is_empty() {
            let first_look = Reading::detect(source, &choices, None);
            choices.sheet = Some(first_look.chosen_sheets());
            for (column, role) in &self.column {
                choices.columns.insert(locate(column, &first_look.table.headings, "column")?, *role);
            }
        }
        Ok(choices)
    }
}

/// The flags that turn the choices that were `given` into those that are `wanted`.
pub fn flags_for(wanted: &Choices, given: &Choices, reading: &Reading) -> Vec<String> {
    let mut flags = Vec::new();
    match wanted.sheet.filter(|_| wanted.sheet != given.sheet) {
        Some(Sheets::One(sheet)) => flags.extend(["--sheet".into(), (sheet + 1).to_string()]),
        Some(Sheets::All) => flags.extend(["--sheet".into(), "all".into()]),
        None => {}
    }
    if let Some(kind) = wanted.kind.filter(|_| wanted.kind != given.kind) {
        flags.extend(["--kind".into(), name_of(kind)]);
    }
    for (&column, &role) in &wanted.columns {
        // A letter needs no quotes in any shell, but a heading of that letter would be found first.
        let names = [column_letters(column), (column + 1).to_string(), reading.table.headings[column].clone()];
        let name = names.into_iter().find(|name| locate(name, &reading.table.headings, "column") == Ok(column));
        flags.extend(["--column".into(), format!("{}={}", name.unwrap_or_default(), name_of(role))]);
    }
    flags
}

/// By name, by number from 1, or by letter.
fn locate(wanted: &str, names: &[String], noun: &str) -> Result<usize, String> {
    let by_name = names.iter().position(|name| cell::fold(name) == cell::fold(wanted.trim()));
    let by_place = || {
        (0..names.len())
            .find(|&place| wanted == (place + 1).to_string() || wanted.eq_ignore_ascii_case(&column_letters(place)))
    };
    let known = || list_in_words(names.iter().map(|name| quote(name)), "and");
    by_name.or_else(by_place).ok_or_else(|| format!("there is no {noun} {}; there are {}", quote(wanted), known()))
}
