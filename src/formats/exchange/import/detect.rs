//! The best guess at a source's sheet, headings, kind, columns and legend.

use foldhash::HashSet;

use super::{
    Choices, Kind, Reading, Role, Table,
    courses::REQUISITES,
    legend::{self, Hints, Legend, Scale},
    names::{Listing, is_course_code, is_outcome_code, split_label},
    roles, workbook,
};
use crate::{
    catalog::Catalog,
    formats::exchange::sheets::{Row, Sheet, Source, cell},
};

/// How far down the headings are looked for.
const HEADER_ROWS: usize = 25;
/// How many cells tell what a column holds.
const SAMPLE: usize = 300;

impl Reading {
    /// Always gives a reading, so that a wrong one can be shown and corrected.
    pub fn detect(source: &Source, choices: &Choices, base: Option<&Catalog>) -> Self {
        if let Some(sheet) = choices.sheet.filter(|&sheet| sheet < source.sheets.len()) {
            return Self::of_sheet(source, sheet, choices, base);
        }
        let first = Self::of_sheet(source, 0, choices, base);
        let others = (1..source.sheets.len()).map(|sheet| Self::of_sheet(source, sheet, choices, base));
        let is_table = |reading: &Self| reading.roles.iter().filter(|&&role| role != Role::Ignore).count() > 1;
        if is_table(&first) || first.kind == Kind::Workbook {
            first
        } else {
            others.into_iter().find(is_table).unwrap_or(first)
        }
    }

    fn of_sheet(source: &Source, sheet: usize, choices: &Choices, base: Option<&Catalog>) -> Self {
        let table = Table::new(&source.sheets[sheet], choices.header_row);
        let mut reading = Self {
            sheet,
            roles: roles::by_headings(&table.headings),
            table,
            kind: Kind::Courses,
            legend: Legend::default(),
            choices: choices.clone(),
        };
        reading.take_chosen_roles();
        let is_workbook = || choices.sheet.is_none() && workbook::is_one(source);
        reading.kind =
            choices.kind.unwrap_or_else(|| if is_workbook() { Kind::Workbook } else { reading.likeliest_kind(base) });
        reading.fit_roles_to_kind();
        reading.take_chosen_roles();
        let allowed = reading.kind.roles();
        reading.roles.iter_mut().filter(|role| !allowed.contains(role)).for_each(|role| *role = Role::Ignore);
        reading.legend = reading.find_legend();
        reading
    }

    fn take_chosen_roles(&mut self) {
        let width = self.roles.len();
        for (column, role) in self.choices.columns.clone().into_iter().filter(|&(column, _)| column < width) {
            if !role.repeats() {
                self.recast(role, Role::Ignore);
            }
            self.roles[column] = role;
        }
    }

    fn recast(&mut self, from: Role, to: Role) {
        self.roles.iter_mut().filter(|role| **role == from).for_each(|role| *role = to);
    }

    fn has_any(&self, roles: &[Role]) -> bool {
        roles.iter().any(|&role| self.has(role))
    }

    fn likeliest_kind(&self, base: Option<&Catalog>) -> Kind {
        let is_section = |row: &Row| matches!(cell::keyword(row.cell(0)).as_str(), "curriculum" | "courses");
        let has_heading = |key: &str| self.table.headings.iter().any(|heading| cell::keyword(heading) == key);
        let has_own_columns =
            has_heading("prefix") && self.has(Role::With) || self.table.preamble.iter().any(is_section);
        if has_heading("courseid") && has_heading("coursename") && has_own_columns {
            return Kind::CurricularAnalytics;
        }
        let marks = self.mark_columns();
        let telling = marks.iter().filter(|&&column| self.mostly(column, legend::is_telling_mark)).count();
        let names_courses = self.has_any(&[Role::Course, Role::CourseName, Role::Number]);
        let mut item_columns = self.columns(Role::Knowledge).chain(self.columns(Role::KnowledgeName));
        let names_items = item_columns.any(|column| !marks.contains(&column) || self.rows_repeat());
        let names_objectives = self.has_any(&[Role::Objective, Role::ObjectiveName]);
        // Beside credits, a "level" is more often the course's own.
        let has_levels = self.has(Role::Level) && (!self.has(Role::Credits) || self.rows_repeat());
        let is_long = !self.has_requisites() && (has_levels || marks.len() < 2 && self.rows_repeat());
        let unexplained = self
            .columns(Role::Ignore)
            .filter(|column| !marks.contains(column) && self.table.cells(*column).next().is_some());
        let is_map = match self.has_requisites() {
            true => telling > 1,
            false if self.has(Role::Credits) => telling > 1 || marks.len() > unexplained.count().max(1),
            false => telling > 0 || marks.len() > 1,
        };
        if self.has(Role::Marks) || is_map && !(is_long && names_items && (names_courses || names_objectives)) {
            return if self.has_courses_in_columns(&marks, base) { Kind::TransposedMap } else { Kind::Map };
        }
        let has_course_codes = self.columns(Role::Course).any(|column| self.mostly(column, is_course_code));
        match (is_long, names_items, names_objectives) {
            (true, true, true) if !has_course_codes => Kind::ObjectiveLevels,
            (true, true, _) | (true, _, true) if names_courses => Kind::CourseLevels,
            (_, true, true) if !names_courses => Kind::ObjectiveLevels,
            _ => Kind::Courses,
        }
    }

    /// Whether some course or objective has more than one row.
    fn rows_repeat(&self) -> bool {
        let owners = [Role::Course, Role::Objective, Role::ObjectiveName, Role::CourseName];
        let column = owners.into_iter().find_map(|role| self.columns(role).next());
        column.is_some_and(|column| self.distinct(column) * 5 <= self.table.rows.len().min(SAMPLE) * 4)
    }

    fn distinct(&self, column: usize) -> usize {
        self.table.cells(column).take(SAMPLE).collect::<HashSet<_>>().len()
    }

    fn mostly(&self, column: usize, fits: fn(&str) -> bool) -> bool {
        share(self.table.cells(column).take(SAMPLE), fits) > 0.6
    }

    /// A heading such as "Skills" or "Content" can also be an outcome's; marks below it say so.
    fn mark_columns(&self) -> Vec<usize> {
        let is_marks = |&column: &usize| match self.roles[column] {
            _ if self.choices.columns.contains_key(&column) => self.roles[column] == Role::Marks,
            Role::Ignore => {
                let heading = &self.table.headings[column];
                !heading.is_empty() && !roles::is_bookkeeping(heading) && self.mostly(column, legend::is_mark)
            }
            Role::KnowledgeName | Role::Description | Role::Area | Role::Note => {
                self.mostly(column, legend::is_telling_mark)
            }
            _ => false,
        };
        (0..self.roles.len()).filter(is_marks).collect()
    }

    /// The column that names the rows of a map.
    fn label_column(&self, marks: &[usize], named: &[Role]) -> Option<usize> {
        let others = (0..self.roles.len())
            .filter(|column| !marks.contains(column) && !self.choices.columns.contains_key(column));
        let by_heading = named.iter().find_map(|&role| self.columns(role).find(|column| !marks.contains(column)));
        by_heading.or_else(|| others.rev().max_by_key(|&column| self.distinct(column)))
    }

    fn has_courses_in_columns(&self, marks: &[usize], base: Option<&Catalog>) -> bool {
        let base = base.cloned().unwrap_or_default();
        let (courses, items) = (Listing::new(base.courses), Listing::new(base.knowledge));
        let is_course = |text: &str| {
            let code = split_label(text).map_or(text, |(code, _)| code);
            let is_numbered = ["course", "module"].iter().any(|word| cell::fold(text).starts_with(word));
            courses.find(code).is_some() || is_numbered || is_course_code(code) && !is_outcome_code(code)
        };
        let is_item = |text: &str| items.find(text).is_some() || is_outcome_code(text);
        let leaning =
            |labels: Vec<&str>| share(labels.iter().copied(), is_course) - share(labels.iter().copied(), is_item);

        let course_roles = [Role::Course, Role::CourseName, Role::Number];
        let item_roles = [Role::Knowledge, Role::KnowledgeName, Role::ObjectiveName];
        let labels = self.label_column(marks, &[course_roles, item_roles].concat());
        let rows = labels.map_or(0.0, |column| leaning(self.table.cells(column).take(SAMPLE).collect()));
        let columns = leaning(marks.iter().map(|&column| self.table.headings[column].as_str()).collect());
        let heads = |roles: &[Role]| {
            (0..self.roles.len()).any(|column| roles.contains(&self.roles[column]) && !marks.contains(&column))
        };
        columns - rows + 0.5 * (f64::from(heads(&item_roles)) - f64::from(heads(&course_roles))) > 0.0
    }

    fn fit_roles_to_kind(&mut self) {
        match self.kind {
            Kind::Courses | Kind::Workbook => self.settle_course_ids(),
            Kind::Map | Kind::TransposedMap => self.settle_map(),
            Kind::CourseLevels => {
                // Beside a course, an "objective" is a learning objective.
                if !self.has_any(&[Role::Knowledge, Role::KnowledgeName]) {
                    self.recast(Role::Objective, Role::Knowledge);
                    self.recast(Role::ObjectiveName, Role::KnowledgeName);
                }
                self.settle_course_ids();
                self.settle_levels();
            }
            Kind::ObjectiveLevels => {
                for (from, to) in [(Role::Course, Role::Objective), (Role::CourseName, Role::ObjectiveName)] {
                    if !self.has(to) {
                        self.recast(from, to);
                    }
                }
                self.settle_levels();
            }
            Kind::CurricularAnalytics => {
                self.recast(Role::Offered, Role::PlanTerm);
                for (role, heading) in self.roles.iter_mut().zip(&self.table.headings) {
                    if REQUISITES.iter().any(|(requisite, _)| requisite == role)
                        && cell::keyword(heading).ends_with("text")
                    {
                        *role = Role::Note;
                    } else if roles::near_miss(heading).is_some() {
                        // This format fixes its headings, and a guess would change the metrics that its other readers give.
                        *role = Role::Ignore;
                    }
                }
            }
        }
    }

    fn settle_levels(&mut self) {
        let is_levels = |&column: &usize| {
            matches!(self.roles[column], Role::Ignore | Role::Teaches | Role::Requires)
                && self.mostly(column, legend::is_mark)
        };
        if let Some(column) = (0..self.roles.len()).rfind(is_levels).filter(|_| !self.has(Role::Level)) {
            self.roles[column] = Role::Level;
        }
    }

    fn settle_map(&mut self) {
        self.recast(Role::Level, Role::Ignore);
        let marks = self.mark_columns();
        let (id, name) = if self.kind == Kind::Map {
            (Role::Course, Role::CourseName)
        } else {
            (Role::Knowledge, Role::KnowledgeName)
        };
        let labels = self.label_column(&marks, &[id, name, Role::Number]);
        // An outcome that no course covers is what a map is there to show.
        let is_uncovered = |column: usize| {
            self.roles[column] == Role::Ignore
                && !self.table.headings[column].is_empty()
                && self.table.cells(column).next().is_none()
        };
        let uncovered: Vec<usize> = (0..self.roles.len()).filter(|&column| is_uncovered(column)).collect();
        marks.into_iter().chain(uncovered).for_each(|column| self.roles[column] = Role::Marks);
        if let Some(column) = labels.filter(|&column| ![id, name, Role::Number].contains(&self.roles[column])) {
            self.roles[column] = id;
        }
        if self.kind == Kind::Map {
            self.settle_course_ids();
        }
    }

    /// "Subject" can head ids, prefixes or names, and "ID" can be a database's own number.
    fn settle_course_ids(&mut self) {
        let holds = |reading: &Self, role, fits| reading.columns(role).any(|column| reading.mostly(column, fits));
        let is_prefix = |text: &str| text.len() <= 6 && !text.contains(char::is_lowercase) && !is_course_code(text);
        let starts_with_digit = |text: &str| text.starts_with(char::is_numeric);
        if !holds(self, Role::Prefix, is_prefix) {
            let roles = [Role::Course, Role::CourseName, Role::Area];
            let is_id = holds(self, Role::Prefix, is_course_code) || !self.has_any(&[Role::Course, Role::Number]);
            let free = roles.into_iter().skip(usize::from(!is_id)).find(|&role| !self.has(role));
            self.recast(Role::Prefix, free.unwrap_or(Role::Ignore));
        }
        if !self.has(Role::Prefix)
            && holds(self, Role::Area, is_prefix)
            && holds(self, Role::Number, |text| cell::whole_number(text).is_some())
        {
            self.recast(Role::Area, Role::Prefix);
        }
        let has_codes = holds(self, Role::Course, is_course_code);
        if self.has(Role::Number) && !has_codes && (self.has(Role::Prefix) || holds(self, Role::Number, is_course_code))
        {
            let is_name = !self.has(Role::CourseName) && !holds(self, Role::Course, starts_with_digit);
            self.recast(Role::Course, if is_name { Role::CourseName } else { Role::Ignore });
        }
        if self.has(Role::Course) {
            self.recast(Role::Number, Role::Ignore);
        }
        if self.has(Role::Prefix) && holds(self, Role::Course, starts_with_digit) {
            self.recast(Role::Course, Role::Number);
        }
        if !self.has(Role::Prefix) {
            self.recast(Role::Number, Role::Course);
        } else if !self.has(Role::Number) {
            self.recast(Role::Prefix, if self.has(Role::Area) { Role::Ignore } else { Role::Area });
        }
        if !self.has_any(&[Role::Course, Role::Number]) {
            self.guess_by_content(Role::Course, is_course_code);
        }
        if self.table.header_row == 0 {
            self.guess_by_content(Role::Credits, |text| cell::number(text).is_some());
            self.guess_by_content(Role::CourseName, |text| !is_course_code(text) && text.len() > 3);
        }
    }

    fn guess_by_content(&mut self, role: Role, fits: fn(&str) -> bool) {
        let found = self.columns(Role::Ignore).find(|&column| self.mostly(column, fits));
        if let Some(column) = found.filter(|_| !self.has(role)) {
            self.roles[column] = role;
        }
    }

    fn find_legend(&self) -> Legend {
        let (rows, notes): (Vec<&Row>, Vec<&Row>) =
            self.table.rows.iter().partition(|row| self.table.interruption(row).is_none());
        let around = self.table.preamble.iter().chain(notes).flat_map(Row::filled);
        let level_heading = self.columns(Role::Level).next().map(|column| self.table.headings[column].as_str());
        let hints = Hints {
            surroundings: &around.chain(level_heading).collect::<Vec<_>>().join("; "),
            scale: self.choices.scale.or_else(|| Scale::in_heading(level_heading?)),
            graded: level_heading.is_none(),
            chosen: &self.choices.marks,
        };
        let columns: Vec<usize> = self.columns(Role::Marks).chain(self.columns(Role::Level)).collect();
        let rows = rows.into_iter().filter(|row| self.course_detail(row).is_none());
        let filled = rows.flat_map(|row| columns.iter().map_while(|&column| row.cells.get(column)));
        Legend::detect(filled.map(String::as_str), &hints)
    }
}

fn share<'a>(texts: impl Iterator<Item = &'a str>, fits: impl Fn(&str) -> bool) -> f64 {
    let (fitting, all) = texts.fold((0, 0), |(fitting, all), text| (fitting + u32::from(fits(text)), all + 1));
    f64::from(fitting) / f64::from(all.max(1))
}

impl Table {
    fn new(sheet: &Sheet, header_row: Option<usize>) -> Self {
        let mut rows: Vec<Row> =
            sheet.rows.iter().map(Row::cleaned).filter(|row| row.filled().next().is_some()).collect();
        let header = match header_row {
            Some(0) => None,
            Some(number) => rows.iter().position(|row| row.number >= number),
            None => likeliest_header(&rows),
        };
        let mut preamble: Vec<Row> = rows.drain(..header.map_or(0, |header| header + 1)).collect();
        let header = preamble.pop().unwrap_or_default();
        let width = rows.iter().chain([&header]).map(|row| row.cells.len()).max().unwrap_or_default();
        let headings = (0..width).map(|column| cell::one_line(header.cell(column))).collect();
        Self { preamble, header_row: header.number, headings, rows }
    }
}

/// Headings are many, differ from one another, and are often known.
fn likeliest_header(rows: &[Row]) -> Option<usize> {
    let known = |row: &Row| roles::by_headings(&row.cells).into_iter().filter(|&role| role != Role::Ignore).count();
    let weight = |row: &Row| {
        let distinct: HashSet<&str> = row.filled().collect();
        // A map's corner is often blank.
        let corner = if row.cell(0).is_empty() && distinct.len() + 1 == row.cells.len() { 2 } else { 0 };
        3 * known(row)
            + corner
            + distinct.into_iter().map(|cell| if legend::is_mark(cell) { 1 } else { 2 }).sum::<usize>()
    };
    let (header, row) = rows.iter().enumerate().take(HEADER_ROWS).rev().max_by_key(|(_, row)| weight(row))?;
    let starts_with_code = |row: &Row| is_course_code(row.cell(0));
    (known(row) > 0 || !rows.iter().take(header.max(1) + 1).all(starts_with_code)).then_some(header)
}
