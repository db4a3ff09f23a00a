//! Writes course sheets. Every cell is text, so nothing from a catalog becomes a formula.

use std::path::{Path, PathBuf};

use foldhash::{HashMap, HashSet};
use indexmap::IndexMap;
use rust_xlsxwriter::{
    Color, DataValidation, Format, FormatAlign, FormatBorder, Formula, Workbook, Worksheet, XlsxError,
};

use super::{CODE, COMMENT, COURSE_RECORD, HEADINGS, MARK, ROW_RECORD, TEACHER, VERSION};
use crate::{
    catalog::{Catalog, Course, Entry, Knowledge, shorten},
    formats::{exchange::sheets::cell, file::write_atomic},
    knowledge::suggest::Suggester,
    team::answers::{Question, folded},
};

const SUGGESTIONS: usize = 10;
const BLANK_ROWS: u32 = 12;
/// The most items that the blank rows offer in a list. A longer list would help nobody.
const LONGEST_LIST: usize = 500;
const LONGEST_NAME: usize = 200;
const LONGEST_ABOUT: usize = 300;
const RECORD_TAB: &str = "Record";
const LIST_TAB: &str = "Items";
const WIDTHS: [f64; 5] = [36.0, 30.0, 30.0, 30.0, 48.0];
/// About as many letters as fit across all columns.
const LINE_LENGTH: usize = 165;
const LAST_COLUMN: u16 = WIDTHS.len() as u16 - 1;

const INSTRUCTIONS: [&str; 4] = [
    "Please check each row, and correct the yellow cells from their lists. Add what is missing in the empty rows. \
     Then enter your name, save the file and send it back.",
    "Introduces: students meet it. Develops: they can apply it. Masters: they can work with it on their own. \
     Uses: they practise it, but learn nothing new of it.",
    "Under “What students need on entry”, choose a level only if they must bring it from earlier courses. Basic: they have met it. \
     Working: they can apply it. Thorough: they know it well.",
    "A row that you leave as it is counts as right. Choose “No” for what does not belong to your course.",
];

/// Make it once for many workbooks: finding suggestions starts with reading the whole catalog.
pub struct SheetMaker<'a> {
    catalog: &'a Catalog,
    suggester: Suggester,
    items: HashMap<&'a str, usize>,
    /// The name on each item's row. No two are alike.
    names: Vec<String>,
}

/// An item on a sheet, and whether it is only suggested.
struct Listed {
    position: usize,
    is_suggested: bool,
}

struct Styles {
    title: Format,
    label: Format,
    plain: Format,
    quiet: Format,
    heading: Format,
    input: Format,
}

impl Styles {
    fn new() -> Self {
        // The text format also keeps what is typed later from turning into a number, a date or a formula.
        let plain = Format::new().set_num_format("@").set_align(FormatAlign::Top).set_text_wrap();
        Self {
            title: plain.clone().set_bold().set_font_size(15),
            label: plain.clone().set_bold(),
            // Some versions of Excel show a long text in the text format as ####.
            quiet: Format::new().set_align(FormatAlign::Top).set_text_wrap().set_font_color(Color::RGB(0x55_5B66)),
            heading: plain.clone().set_bold().set_background_color(Color::RGB(0xE8_ECF4)),
            input: (plain.clone().set_background_color(Color::RGB(0xFF_F9DB)))
                .set_border(FormatBorder::Thin)
                .set_border_color(Color::RGB(0xD0_D4DC)),
            plain,
        }
    }
}

impl<'a> SheetMaker<'a> {
    pub fn new(catalog: &'a Catalog) -> Self {
        let mut names: Vec<String> = catalog.knowledge.iter().map(|item| one_line(item.label())).collect();
        let mut counts: HashMap<String, usize> = HashMap::default();
        for name in names.iter().map(String::as_str).chain([CODE, TEACHER, COMMENT, HEADINGS[0], ""]) {
            *counts.entry(folded(name)).or_default() += 1;
        }
        for (name, item) in names.iter_mut().zip(catalog.knowledge.iter()).filter(|(name, _)| counts[&folded(name)] > 1)
        {
            *name = one_line(&format!("{name} ({})", item.id));
        }
        Self { catalog, suggester: Suggester::new(catalog), items: catalog.knowledge.positions(), names }
    }

    /// One workbook, with a tab for each course.
    pub fn workbook(&self, courses: &[&Course]) -> Result<Vec<u8>, XlsxError> {
        let (mut workbook, styles) = (Workbook::new(), Styles::new());
        let mut record = vec![vec![MARK.to_owned(), VERSION.into(), one_line(&self.catalog.name)]];
        let mut tab_names: HashSet<String> = [RECORD_TAB, LIST_TAB, "History"].map(folded).into_iter().collect();
        let offered = if self.names.len() <= LONGEST_LIST { &self.names[..] } else { &[] };
        for course in courses {
            let listed = self.listed(course);
            let tab = workbook.add_worksheet().set_name(tab_name(course, &mut tab_names))?;
            let heading_row = write_head(tab, course, &styles)?;
            self.write_rows(tab, heading_row, course, &listed, &styles)?;
            add_lists(tab, heading_row + 1, listed.len() as u32, offered.len())?;

            record.push(vec![COURSE_RECORD.into(), course.id.to_string(), one_line(course.label())]);
            record.extend(listed.iter().map(|Listed { position, .. }| {
                let id = &self.catalog.knowledge[*position].id;
                let head = [ROW_RECORD.into(), course.id.to_string(), id.to_string(), self.names[*position].clone()];
                head.into_iter().chain(Question::BOTH.map(|question| question.shown(course, id))).collect()
            }));
        }
        write_hidden(&mut workbook, RECORD_TAB, &record, &styles)?;
        write_hidden(
            &mut workbook,
            LIST_TAB,
            &offered.iter().map(|name| vec![name.clone()]).collect::<Vec<_>>(),
            &styles,
        )?;
        workbook.save_to_buffer()
    }

    /// What the course has, and then what its text suggests.
    fn listed(&self, course: &Course) -> Vec<Listed> {
        let own = course.teaches.keys().chain(&course.refreshes).chain(course.requires.keys());
        let suggestions = self.suggester.for_course(course, SUGGESTIONS);
        let all = own.map(|id| (id, false)).chain(suggestions.iter().map(|suggestion| (&suggestion.item, true)));
        let mut listed = IndexMap::new();
        for (id, is_suggested) in all {
            if let Some(&position) = self.items.get(id.as_str()) {
                listed.entry(position).or_insert(Listed { position, is_suggested });
            }
        }
        listed.into_values().collect()
    }

    fn write_rows(
        &self,
        tab: &mut Worksheet,
        heading_row: u32,
        course: &Course,
        listed: &[Listed],
        styles: &Styles,
    ) -> Result<(), XlsxError> {
        for (column, heading) in (0..).zip(HEADINGS.into_iter().chain(["About"])) {
            tab.write_string_with_format(heading_row, column, heading, &styles.heading)?;
        }
        let first_blank = heading_row + 1 + listed.len() as u32;
        for (row, listed) in (heading_row + 1..).zip(listed) {
            let item = &self.catalog.knowledge[listed.position];
            tab.write_string_with_format(row, 0, &self.names[listed.position], &styles.plain)?;
            for (column, question) in (1..).zip(Question::BOTH) {
                tab.write_string_with_format(row, column, question.shown(course, &item.id), &styles.input)?;
            }
            tab.write_blank(row, 3, &styles.input)?;
            tab.write_string_with_format(row, 4, about(course, item, listed), &styles.quiet)?;
        }
        for row in first_blank..first_blank + BLANK_ROWS {
            for column in 0..HEADINGS.len() as u16 {
                tab.write_blank(row, column, &styles.input)?;
            }
        }
        tab.write_string_with_format(first_blank, 4, "Room for what is missing.", &styles.quiet)?;
        Ok(())
    }
}

/// Returns the row for the headings.
fn write_head(tab: &mut Worksheet, course: &Course, styles: &Styles) -> Result<u32, XlsxError> {
    for (column, width) in (0..).zip(WIDTHS) {
        tab.set_column_width(column, width)?;
    }
    tab.set_screen_gridlines(false).set_landscape().set_print_fit_to_pages(1, 0);
    tab.merge_range(0, 0, 0, LAST_COLUMN, &format!("Course sheet: {}", one_line(course.label())), &styles.title)?;
    tab.set_row_height(0, 24)?;
    let mut row = 1;
    for instruction in INSTRUCTIONS {
        tab.merge_range(row, 0, row, LAST_COLUMN, instruction, &styles.quiet)?;
        // No program fits the height of a row to a merged cell.
        tab.set_row_height(row, if instruction.len() > LINE_LENGTH { 30 } else { 15 })?;
        row += 1;
    }
    row += 1;
    for (label, value, style) in
        [(CODE, course.id.as_str(), &styles.plain), (TEACHER, "", &styles.input), (COMMENT, "", &styles.input)]
    {
        tab.write_string_with_format(row, 0, label, &styles.label)?;
        tab.merge_range(row, 1, row, 3, value, style)?;
        row += 1;
    }
    tab.set_row_height(row - 1, 45)?;
    Ok(row + 1)
}

/// The lists only offer: a percentage or a new name may be typed too, and the review says what it cannot read.
fn add_lists(tab: &mut Worksheet, first_row: u32, filled: u32, items: usize) -> Result<(), XlsxError> {
    let last_row = first_row + filled + BLANK_ROWS - 1;
    for (column, question) in (1..).zip(Question::BOTH) {
        let choices: Vec<String> = question.choices().into_iter().map(|(words, _)| words).collect();
        let list = DataValidation::new().allow_list_strings(&choices)?.show_error_message(false);
        tab.add_data_validation(first_row, column, last_row, column, &list)?;
    }
    if items > 0 {
        let names = Formula::new(format!("={LIST_TAB}!$A$1:$A${items}"));
        let list = DataValidation::new().allow_list_formula(names).show_error_message(false);
        tab.add_data_validation(first_row + filled, 0, last_row, 0, &list)?;
    }
    Ok(())
}

fn write_hidden(workbook: &mut Workbook, name: &str, rows: &[Vec<String>], styles: &Styles) -> Result<(), XlsxError> {
    let tab = workbook.add_worksheet().set_name(name)?.set_hidden(true);
    for (row, cells) in (0..).zip(rows) {
        for (column, text) in (0..).zip(cells) {
            tab.write_string_with_format(row, column, text, &styles.plain)?;
        }
    }
    Ok(())
}

fn about(course: &Course, item: &Knowledge, listed: &Listed) -> String {
    let status = if listed.is_suggested {
        "Suggested by the course's description."
    } else if Question::BOTH.iter().any(|question| question.is_estimated(course, &item.id)) {
        "Our estimate."
    } else {
        ""
    };
    let meaning = if item.description.is_empty() { &item.area } else { &item.description };
    shorten(format!("{status} {meaning}").trim(), LONGEST_ABOUT)
}

/// As it will be when it is read again.
fn one_line(text: &str) -> String {
    shorten(&cell::one_line(&cell::clean(text)), LONGEST_NAME)
}

/// A tab's name has at most 31 characters, lacks some signs, and differs from the others in more than case.
fn tab_name(course: &Course, taken: &mut HashSet<String>) -> String {
    let stem: String = safe_name(course.id.as_str()).chars().take(12).collect();
    let mut names = std::iter::once(stem.clone()).chain((2..).map(|number| format!("{stem} {number}")));
    names.find(|name| taken.insert(folded(name))).unwrap_or_default()
}

/// With only what every system allows in the name of a file or a tab.
fn safe_name(text: &str) -> String {
    let name = text.replace(|c: char| !c.is_alphanumeric() && !" .-_".contains(c), " ");
    let name = cell::one_line(&name).trim_matches(['.', ' ']).to_owned();
    if name.is_empty() { "Course".into() } else { name }
}

/// Writes a workbook for the course into the folder. It replaces nothing, since an earlier sheet may be filled in.
pub fn write_into_folder(maker: &SheetMaker, course: &Course, folder: &Path) -> Result<PathBuf, String> {
    let stem: String = safe_name(&format!("{} {}", course.id, course.name)).chars().take(60).collect();
    let names = std::iter::once(format!("{stem}.xlsx")).chain((2..).map(|number| format!("{stem} ({number}).xlsx")));
    let path = names.map(|name| folder.join(name)).find(|path| path.symlink_metadata().is_err()).unwrap_or_default();
    let bytes =
        maker.workbook(&[course]).map_err(|error| format!("the sheet of {} cannot be made: {error}", course.id))?;
    write_atomic(&path, &bytes).map_err(|error| error.to_string())?;
    Ok(path)
}
