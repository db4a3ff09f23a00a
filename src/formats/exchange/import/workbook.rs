//! Reads a workbook that was exported and perhaps edited. Text is taken exactly as it stands, so that
//! nothing is lost; ids and numbers are read as tolerantly as in any other table.

use foldhash::{HashMap, HashSet};

use super::{
    draft::Draft,
    error::ImportError,
    names::{Label, Listing, usable_id},
    notes::{Notes, Omission, Topic},
    requisites,
};
use crate::{
    catalog::{
        Catalog, Course, Entry, HeadCount, Knowledge, Objective, ObjectiveId, Offering, Plan, Profile, Program,
        RequisiteKind, Term, TermRule, edits::Listed, id_fault, limits, quote,
    },
    formats::{
        exchange::{
            sheets::{Row, Source, cell},
            some_of,
            workbook::{self, Context, Fault, Field, RuleRow, Tabular},
        },
        yaml,
    },
};

/// One row of a sheet, by the keywords of its headings.
struct Record {
    sheet: &'static str,
    number: usize,
    cells: HashMap<String, String>,
}

/// The rows of a sheet, whether it is a real one or a block of a CSV file.
fn rows_of<'a>(source: &'a Source, name: &str) -> Option<&'a [Row]> {
    let [only] = &source.sheets[..] else {
        return source
            .sheets
            .iter()
            .find(|sheet| cell::keyword(&sheet.name) == cell::keyword(name))
            .map(|sheet| &sheet.rows[..]);
    };
    let marks = |row: &Row, name: &str| {
        let marked = row.filled().next().and_then(|first| first.strip_prefix('[')?.strip_suffix(']'));
        marked.is_some_and(|marked| marked.eq_ignore_ascii_case(name))
    };
    let start = only
        .rows
        .iter()
        .position(|row| marks(row, name))
        .map(|at| at + 1)
        .or((name == workbook::COURSES).then_some(0))?;
    only.rows[start..].split(|row| workbook::SHEETS.iter().any(|name| marks(row, name))).next()
}

fn header(rows: &[Row], key: &str) -> Option<usize> {
    rows.iter().position(|row| row.filled().any(|heading| cell::keyword(heading) == key))
}

pub fn is_one(source: &Source) -> bool {
    rows_of(source, workbook::PROGRAM).is_some_and(|rows| header(rows, "setting").is_some())
}

/// `key` is the heading by which the row of headings is known.
fn records<E: Tabular>(source: &Source, sheet: &'static str, key: &str, notes: &mut Notes) -> Vec<Record> {
    let rows = rows_of(source, sheet).unwrap_or_default();
    let Some(header) = header(rows, key) else {
        if !rows.is_empty() {
            notes.add(Topic::Damage, format!("The sheet {sheet} has no column `{key}`, so it was left out."));
        }
        return Vec::new();
    };
    let keys: Vec<String> = rows[header]
        .cells
        .iter()
        .map(|heading| cell::keyword(heading.trim().trim_end_matches(workbook::CONTINUED)))
        .collect();
    let is_known = |other: &str| {
        let is_own = [key, "", "value"].contains(&other) || sheet == workbook::PLANS && other.starts_with("term");
        is_own || E::COLUMNS.iter().any(|column| cell::keyword(&column.heading()) == other)
    };
    let unknown: Vec<&String> =
        rows[header].cells.iter().zip(&keys).filter(|(_, key)| !is_known(key)).map(|(heading, _)| heading).collect();
    if !unknown.is_empty() {
        notes.add(Topic::Skipped, format!("Columns with no known meaning in the sheet {sheet}: {}.", some_of(unknown)));
    }
    let record = |row: &Row| {
        let mut cells = HashMap::<String, String>::default();
        keys.iter()
            .enumerate()
            .for_each(|(column, key)| cells.entry(key.clone()).or_default().push_str(row.cell(column)));
        Record { sheet, number: row.number, cells }
    };
    notes.account.rows += rows.len() - header - 1;
    rows[header + 1..].iter().map(record).collect()
}

impl Record {
    fn text(&self, key: &str) -> &str {
        self.cells.get(key).map_or("", |text| text.trim())
    }

    fn damage(&self, notes: &mut Notes, text: impl std::fmt::Display) {
        notes.at(self.number, Topic::Damage, format!("in the sheet {}, {text}", self.sheet));
    }
}

/// Finds what cells refer to. An unknown knowledge item is added; any other unknown entry is a fault.
pub struct Resolver<'a> {
    pub draft: &'a mut Draft,
    pub faults: Vec<Fault>,
    /// The knowledge items that were added.
    pub added: Vec<String>,
}

impl<'a> Resolver<'a> {
    pub fn new(draft: &'a mut Draft) -> Self {
        Self { draft, faults: Vec::new(), added: Vec::new() }
    }
}

impl Context for Resolver<'_> {
    fn resolve(&mut self, noun: &'static str, typed: &str) -> Result<String, Fault> {
        fn find<E: Entry>(listing: &Listing<E>, typed: &str) -> Option<String> {
            listing.find(typed).map(|position| listing.entries[position].id().to_string())
        }
        let draft = &mut *self.draft;
        if noun == Knowledge::NOUN && !typed.is_empty() && draft.knowledge.find(typed).is_none() {
            draft.item(&Label { id: typed.into(), name: String::new() }, "");
            self.added.push(typed.into());
        }
        let found = match noun {
            Course::NOUN if course_named(draft, typed).is_some() => Some(typed.into()),
            Course::NOUN => find(&draft.courses, typed),
            Knowledge::NOUN => find(&draft.knowledge, typed),
            Objective::NOUN => find(&draft.objectives, typed),
            _ => find(&draft.profiles, typed),
        };
        found.ok_or_else(|| format!("{} is not a known {noun}", quote(typed)))
    }

    fn report(&mut self, fault: Fault) {
        self.faults.push(fault);
    }
}

/// Reads one cell, and notes what had to be left out of it.
fn read_cell<T>(
    record: &Record,
    heading: &str,
    draft: &mut Draft,
    read: impl FnOnce(&mut dyn Context) -> Result<T, Fault>,
) -> Option<T> {
    let mut resolver = Resolver::new(draft);
    let value = read(&mut resolver).map_err(|fault| resolver.report(fault)).ok();
    let Resolver { faults, added, .. } = resolver;
    let left_out = faults.into_iter().map(|fault| format!("{fault}; it was left out"));
    for text in
        left_out.chain(added.iter().map(|id| format!("{} is not a known knowledge item; it was added", quote(id))))
    {
        record.damage(&mut draft.notes, format!("under {heading}, {text}."));
    }
    value
}

/// A field whose column is missing stays as it is.
fn fill<E: Tabular>(mut entry: E, record: &Record, draft: &mut Draft) -> E {
    for column in E::COLUMNS {
        let heading = column.heading();
        if let Some(text) = record.cells.get(&cell::keyword(&heading)) {
            read_cell(record, &heading, draft, |context| (column.read)(&mut entry, text, context));
        }
    }
    entry
}

/// Gives each row of a sheet its entry. All sheets do so before any is filled, since they name one another.
fn enlist<E: Tabular + Listed>(
    source: &Source,
    sheet: &'static str,
    listing: &mut Listing<E>,
    notes: &mut Notes,
) -> Vec<(usize, Record)> {
    let mut seen = HashSet::default();
    let mut enlisted = Vec::new();
    for record in records::<E>(source, sheet, "id", notes) {
        let typed = record.text("id");
        if record.text("name").is_empty() && (typed.is_empty() || sheet == workbook::COURSES && typed == "Total") {
            notes.count(Omission::Unnamed);
            record.damage(notes, "the row has no id and no name, or is a total; it was left out.");
            continue;
        }
        let wanted = if id_fault(typed).is_none() {
            typed.into()
        } else {
            usable_id(&format!("{typed} {}", record.text("name")))
        };
        let position = listing.exactly(&wanted).filter(|position| !seen.contains(position)).unwrap_or_else(|| {
            let mut entry = E::default();
            *entry.head().id =
                if listing.exactly(&wanted).is_none() { wanted } else { listing.free_id(&wanted) }.into();
            listing.push(entry)
        });
        let id = listing.entries[position].id();
        if id.as_ref() != typed {
            record.damage(
                notes,
                format!("the id {} is empty, unusable or a duplicate, so the row got the id `{id}`.", quote(typed)),
            );
        }
        seen.insert(position);
        enlisted.push((position, record));
    }
    if listing.entries.len() > seen.len() {
        let kept = listing.entries.iter().enumerate().filter(|(position, _)| !seen.contains(position));
        let kept = some_of(kept.map(|(_, entry)| entry.id()));
        notes.add(
            Topic::Assumption,
            format!("An import removes nothing, so these were kept although the sheet {sheet} lacks them: {kept}."),
        );
    }
    enlisted
}

pub fn read(source: &Source, draft: &mut Draft) -> Result<(), ImportError> {
    if !is_one(source) {
        return Err(ImportError::NotAWorkbook);
    }
    let mut plans = Listing::new(draft.catalog.plans.clone());
    let item_rows = enlist(source, workbook::KNOWLEDGE, &mut draft.knowledge, &mut draft.notes);
    let course_rows = enlist(source, workbook::COURSES, &mut draft.courses, &mut draft.notes);
    let objective_rows = enlist(source, workbook::OBJECTIVES, &mut draft.objectives, &mut draft.notes);
    let profile_rows = enlist(source, workbook::PROFILES, &mut draft.profiles, &mut draft.notes);
    let plan_rows = enlist(source, workbook::PLANS, &mut plans, &mut draft.notes);

    for (course, record) in &course_rows {
        read_aliases(*course, record, draft);
    }
    read_program(source, draft);
    for (item, record) in &item_rows {
        *draft.knowledge.entries.at_mut(*item) = fill(draft.knowledge.entries[*item].clone(), record, draft);
    }
    for (course, record) in &course_rows {
        read_course(*course, record, draft);
    }
    for (objective, record) in &objective_rows {
        let blank =
            Objective { groups: Vec::new(), limits: Vec::new(), ..draft.objectives.entries[*objective].clone() };
        *draft.objectives.entries.at_mut(*objective) = fill(blank, record, draft);
    }
    for (profile, record) in &profile_rows {
        read_profile(*profile, record, draft);
    }
    for (plan, record) in &plan_rows {
        *plans.entries.at_mut(*plan) = read_plan(plans.entries[*plan].clone(), record, draft);
    }
    plans.entries.retain(|plan| draft.objectives.exactly(plan.objective.as_str()).is_some());
    draft.catalog.plans = plans.entries;
    read_groups(source, draft);
    read_redesign(source, draft);
    let foreign = source.sheets.iter().map(|sheet| &sheet.name);
    let foreign: Vec<_> = foreign
        .filter(|name| !name.is_empty() && !workbook::SHEETS.iter().any(|own| own.eq_ignore_ascii_case(name)))
        .collect();
    if !foreign.is_empty() && source.sheets.len() > 1 {
        draft.notes.add(Topic::Skipped, format!("Sheets with no known meaning: {}.", some_of(foreign)));
    }
    Ok(())
}

fn read_program(source: &Source, draft: &mut Draft) {
    for row in records::<Catalog>(source, workbook::PROGRAM, "setting", &mut draft.notes) {
        let setting = cell::keyword(row.text("setting"));
        if !Catalog::COLUMNS.iter().any(|column| cell::keyword(&column.heading()) == setting) {
            row.damage(
                &mut draft.notes,
                format!("{} is not a known setting; it was left out.", quote(row.text("setting"))),
            );
        }
        let value = row.cells.get("value").cloned().unwrap_or_default();
        draft.catalog =
            fill(draft.catalog.clone(), &Record { cells: [(setting, value)].into_iter().collect(), ..row }, draft);
    }
    draft.is_blank = !(1..=limits::TERMS).contains(&draft.catalog.program.terms);
    let Program { seasons, term_rules, groups, limits: caps, .. } = &mut draft.catalog.program;
    if seasons.extract_if(.., |season| season.trim().is_empty() || season.parse::<usize>().is_ok()).count() > 0 {
        draft.notes.add(Topic::Damage, "A season must be a word; those that are not were left out.");
    }
    groups.clear();
    caps.clear();
    term_rules.clear();
    for record in records::<TermRule>(source, workbook::TERM_RULES, "term", &mut draft.notes) {
        let rule = fill(TermRule::default(), &record, draft);
        match cell::whole_number(record.text("term")).filter(|term| (1..=limits::TERMS).contains(term)) {
            Some(term) => drop(draft.catalog.program.term_rules.insert(Term::new(term), rule)),
            None => record.damage(
                &mut draft.notes,
                format!("{} is not a term, so the row was left out.", quote(record.text("term"))),
            ),
        }
    }
}

/// Credits, offerings and requisites that are not as the export wrote them are read as a course table's.
fn read_course(position: usize, record: &Record, draft: &mut Draft) {
    let mut others = Record { cells: record.cells.clone(), ..*record };
    others.cells.remove("credits");
    others.cells.remove("aliases");
    let course = fill(Course { passed: Vec::new(), ..draft.courses.entries[position].clone() }, &others, draft);
    let is_foreign =
        |when: &Offering| matches!(when, Offering::Season(season) if !draft.catalog.program.seasons.contains(season));
    if course.offered.iter().flatten().any(is_foreign) || draft.is_blank {
        draft.set_offered(record.number, position, record.text("offered").into());
    }
    let is_sound = |&kind: &RequisiteKind| {
        let requisite = course.requisite(kind);
        requisite.parse().is_ok() && requisite.mentions().all(|(_, id)| course_named(draft, id).is_some())
    };
    let edited = !RequisiteKind::ALL.iter().all(is_sound);
    let cells = RequisiteKind::ALL.map(|kind| (kind, cell::clean(course.requisite(kind).as_str())));
    *draft.course_mut(position) = course;
    if edited {
        cells.iter().for_each(|&(kind, _)| *draft.course_mut(position).requisite_mut(kind) = Default::default());
        requisites::set_requisites(
            position,
            cells.iter().map(|(kind, text)| (record.number, *kind, text.as_str())).collect(),
            draft,
        );
    }
    draft.set_credits(record.number, position, record.text("credits"));
}

fn read_profile(position: usize, record: &Record, draft: &mut Draft) {
    let mut profile: Profile = fill(draft.profiles.entries[position].clone(), record, draft);
    let terms = profile.terms.unwrap_or(draft.catalog.program.terms).min(limits::TERMS);
    if profile.terms_done > terms || profile.idle.values().any(|&idle| idle > limits::IDLE_TERMS) {
        profile.terms_done = profile.terms_done.min(terms);
        profile.idle.values_mut().for_each(|idle| *idle = limits::IDLE_TERMS.min(*idle));
        record.damage(&mut draft.notes, "a number of terms is past its limit, and was lowered to it.");
    }
    *draft.profiles.entries.at_mut(position) = profile;
}

fn read_plan(plan: Plan, record: &Record, draft: &mut Draft) -> Plan {
    let mut plan = fill(plan, record, draft);
    let text = |term: usize| record.text(&format!("term{term}"));
    let last = (1..=limits::TERMS).rfind(|&term| !text(term).is_empty()).unwrap_or_default();
    let read = |term| read_cell(record, &format!("Term {term}"), draft, |context| Vec::read(text(term), context));
    plan.terms = (1..=last).map(read).map(Option::unwrap_or_default).collect();
    if plan.objective.as_str().is_empty() {
        draft.notes.count(Omission::NoLevel);
        record.damage(&mut draft.notes, "the plan has no objective, so it was left out.");
    }
    plan
}

/// Other cells may name a course by an alias, so these are known first.
fn read_aliases(position: usize, record: &Record, draft: &mut Draft) {
    let Some(text) = record.cells.get("aliases") else { return };
    let typed = read_cell(record, "Aliases", draft, |context| Vec::<String>::read(text, context));
    draft.course_mut(position).aliases.clear();
    for alias in typed.unwrap_or_default() {
        if id_fault(&alias).is_none() && course_named(draft, &alias).is_none() {
            draft.course_mut(position).aliases.push(alias.into());
        } else {
            record.damage(
                &mut draft.notes,
                format!("the alias {} is unusable or taken; it was left out.", quote(&alias)),
            );
        }
    }
}

/// The course with exactly this id or alias.
fn course_named(draft: &Draft, name: &str) -> Option<usize> {
    let has_alias = |course: &Course| course.aliases.iter().any(|alias| alias.as_str() == name);
    draft.courses.exactly(name).or_else(|| draft.courses.entries.iter().position(has_alias))
}

fn read_groups(source: &Source, draft: &mut Draft) {
    for record in records::<RuleRow>(source, workbook::GROUPS, "objective", &mut draft.notes) {
        let row = fill(RuleRow::default(), &record, draft);
        let owner = read_cell(&record, "Objective", draft, |context| {
            Option::<ObjectiveId>::read(record.text("objective"), context)
        });
        let Some(objective) = owner else { continue };
        let objective = objective.and_then(|id| draft.objectives.exactly(id.as_str()));
        let course = row.before_course.as_ref().and_then(|id| course_named(draft, id.as_str()));
        let added = match (objective, course) {
            (_, None) if !record.text("beforecourse").is_empty() => Err("its course is unknown".into()),
            (Some(_), Some(_)) => Err("a rule belongs to an objective or to a course, and not to both".into()),
            (None, Some(course)) => row.add_to(&mut draft.course_mut(course).passed, None),
            (Some(objective), None) => {
                let Objective { groups, limits, .. } = draft.objectives.entries.at_mut(objective);
                row.add_to(groups, Some(limits))
            }
            (None, None) => row.add_to(&mut draft.catalog.program.groups, Some(&mut draft.catalog.program.limits)),
        };
        if let Err(fault) = added {
            draft.notes.count(Omission::NoLevel);
            record.damage(&mut draft.notes, format!("{fault}, so the row was left out."));
        }
    }
}

fn read_redesign(source: &Source, draft: &mut Draft) {
    for record in records::<TermRule>(source, workbook::REDESIGN, "yaml", &mut draft.notes) {
        let text = record.cells.get("yaml").map_or("", String::as_str);
        let mut held = match yaml::parse(text) {
            Ok(held) => held,
            Err(error) => {
                return record
                    .damage(&mut draft.notes, format!("the YAML cannot be read, and was left out: {}.", error.cause));
            }
        };
        let is_lost = |students: &HeadCount| {
            let lacks_profile =
                students.profile.as_ref().is_some_and(|id| draft.profiles.exactly(id.as_str()).is_none());
            lacks_profile || draft.objectives.exactly(students.objective.as_str()).is_none()
        };
        if held.cohorts.iter().flat_map(|cohort| &cohort.students).any(is_lost) {
            held.cohorts.update(|_| true, |cohort| cohort.students.retain(|students| !is_lost(students)));
            record.damage(
                &mut draft.notes,
                "a cohort names an objective or a profile that is gone; those students were left out.",
            );
        }
        held.scenarios.iter().for_each(|scenario| draft.catalog.scenarios.put(scenario.clone()));
        held.cohorts.iter().for_each(|cohort| draft.catalog.cohorts.put(cohort.clone()));
    }
}
