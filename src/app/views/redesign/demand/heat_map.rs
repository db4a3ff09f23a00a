//! Courses against terms. Only forced demand gives a cell its colour.

use eframe::egui::{
    Align, Align2, Color32, Label, Layout, RichText, Role, ScrollArea, Sense, Stroke, StrokeKind, TextEdit, Ui,
    WidgetInfo, vec2,
};

use crate::{
    app::{
        cache::Cached,
        cx::Cx,
        document::Revision,
        jobs::Answer,
        theme::{ROW_HEIGHT, Tone, colors, font, space},
        views::redesign::parts::cell,
        widgets::{self, FIELD_MARGIN, Query},
    },
    catalog::{Cohort, CohortId, Course, Entry, Term, limits},
    problem::Calendar,
    redesign::demand::{Demand, Enrolment},
};

const GAP: f32 = 2.0;
const SEATS_WIDTH: f32 = 48.0;
const LEAST_NAME_WIDTH: f32 = 120.0;
const LEGEND: &str = "In “12 +5”, 12 students must take the course, and 5 more might choose it freely. \
    Only the first number gives the colour. Seats are for each term; leave them empty for no limit.";

#[derive(Default)]
pub struct HeatMap {
    search: String,
    hides_required: bool,
    rows: Cached<(Revision, bool, CohortId, String, bool), Rows>,
}

struct Rows {
    /// The most needed first.
    courses: Vec<usize>,
    most_forced: usize,
}

/// What all rows share.
struct Table<'a> {
    answer: &'a Answer<'a, Demand>,
    most_forced: usize,
    name_width: f32,
    term_width: f32,
}

impl HeatMap {
    pub fn show(&mut self, ui: &mut Ui, cx: &Cx, cohort: &Cohort, answer: &Answer<Demand>) {
        ui.horizontal_wrapped(|ui| {
            widgets::search_box(ui, &mut self.search, "Find a course", 160.0);
            ui.checkbox(&mut self.hides_required, "Hide the common core")
                .on_hover_text("The courses that the program requires of everyone.");
        });
        let key = (cx.revision(), answer.stale, cohort.id.clone(), self.search.clone(), self.hides_required);
        let rows = self.rows.get(key, || Rows::new(answer, &Query::new(&self.search), self.hides_required));
        widgets::figure(ui, cx, "Students who must take it, + those who might choose it", |ui| {
            let columns = terms(answer.value).len().max(1) as f32;
            let room = ui.available_width() - SEATS_WIDTH - (columns + 1.0) * GAP - space::M;
            let term_width = (room * 0.66 / columns).clamp(54.0, 110.0);
            let name_width = (room - columns * term_width).max(LEAST_NAME_WIDTH);
            let table = Table { answer, most_forced: rows.most_forced, name_width, term_width };
            ui.spacing_mut().item_spacing = vec2(GAP, GAP);
            ScrollArea::horizontal().auto_shrink(false).show(ui, |ui| {
                ui.horizontal(|ui| table.header(ui));
                ScrollArea::vertical().auto_shrink(false).show_rows(ui, ROW_HEIGHT, rows.courses.len(), |ui, shown| {
                    for &course in rows.courses[shown].iter().filter(|&&course| course < answer.value.enrolment.len()) {
                        ui.horizontal(|ui| table.row(ui, cx, course));
                    }
                });
            });
        });
    }
}

/// The calendar terms that the forecast covers. Part-time and late students make them more than the program's.
fn terms(demand: &Demand) -> impl ExactSizeIterator<Item = Term> + use<> {
    (0..demand.enrolment.first().map_or(0, Vec::len)).map(|index| Term::new(index + 1))
}

impl Rows {
    fn new(answer: &Answer<Demand>, query: &Query, hides_required: bool) -> Self {
        let (catalog, enrolment) = (answer.catalog, &answer.value.enrolment);
        let is_shown = |course: &Course| {
            query.matches(&[course.label(), course.id.as_str(), &course.area])
                && !(hides_required && catalog.program.required.contains(&course.id))
        };
        let mut courses: Vec<usize> =
            (0..enrolment.len()).filter(|&course| is_shown(&catalog.courses[course])).collect();
        courses.sort_by_cached_key(|&course| {
            std::cmp::Reverse(enrolment[course].iter().map(|cell| cell.forced()).sum::<usize>())
        });
        let most_forced = courses.iter().flat_map(|&course| &enrolment[course]).map(|cell| cell.forced()).max();
        Self { courses, most_forced: most_forced.unwrap_or(0).max(1) }
    }
}

impl Table<'_> {
    fn header(&self, ui: &mut Ui) {
        let program = &self.answer.catalog.program;
        let title = |ui: &mut Ui, width: f32, text: String| {
            let text = RichText::new(text).font(font::small_strong()).color(colors(ui).text_weak);
            ui.allocate_ui_with_layout(vec2(width, ROW_HEIGHT), Layout::top_down(Align::Center), |ui| {
                ui.set_min_width(width);
                ui.add(Label::new(text).wrap())
            });
        };
        cell(ui, self.name_width, |ui| widgets::help(ui, LEGEND));
        title(ui, SEATS_WIDTH, "Seats".into());
        terms(self.answer.value).for_each(|term| title(ui, self.term_width, program.term_name(term)));
    }

    fn row(&self, ui: &mut Ui, cx: &Cx, position: usize) {
        let catalog = self.answer.catalog;
        let course = &catalog.courses[position];
        cell(ui, self.name_width, |ui| {
            ui.style_mut().wrap_mode = Some(eframe::egui::TextWrapMode::Truncate);
            widgets::entry_link(ui, cx, course);
        });
        cell(ui, SEATS_WIDTH, |ui| cx.catalog().courses.get(&course.id).map(|current| seats(ui, cx, current)));
        let last = Term::new(terms(self.answer.value).len().min(limits::TERMS));
        let offered = Calendar::of(catalog, None).ending_with(last).offered_terms(course);
        for term in terms(self.answer.value) {
            let students = self.answer.value.of(position, term);
            // A term number in `offered` is the student's own, so one who enters late takes the course later.
            if students.total() > 0 || term <= last && offered.contains(term) {
                self.enrolment(ui, course, term, students);
            } else {
                ui.allocate_space(vec2(self.term_width, ROW_HEIGHT));
            }
        }
    }

    fn enrolment(&self, ui: &mut Ui, course: &Course, term: Term, students: Enrolment) {
        let (rect, response) = ui.allocate_exact_size(vec2(self.term_width, ROW_HEIGHT), Sense::hover());
        let colors = colors(ui);
        let overflow = course.seats.map_or(0, |seats| students.total().saturating_sub(seats));
        let (fill, ink, outline) = match colors.heat(students.forced() as f32 / self.most_forced as f32) {
            _ if overflow > 0 => (colors.tint(Tone::Bad), colors.bad, Stroke::new(1.5, colors.bad)),
            (fill, ink) => (fill, ink, colors.outline()),
        };
        let mut painter = ui.painter().clone();
        painter.multiply_opacity(if self.answer.stale { 0.4 } else { 1.0 });
        painter.rect(rect, 3.0, fill, outline, StrokeKind::Inside);
        let write = |anchor, shift: f32, text: String, font, ink: Color32| {
            painter.text(rect.center() + vec2(shift, 0.0), anchor, text, font, ink)
        };
        if students.forced() > 0 {
            write(Align2::RIGHT_CENTER, 1.0, students.forced().to_string(), font::strong(), ink);
        }
        if students.free > 0 {
            write(Align2::LEFT_CENTER, 3.0, format!("+{}", students.free), font::small(), ink.gamma_multiply(0.8));
        }
        if overflow > 0 {
            painter.text(
                rect.left_top() + vec2(1.0, 1.0),
                Align2::LEFT_TOP,
                Tone::Bad.icon().codepoint,
                font::icon(10.0),
                ink,
            );
        }
        let words = || {
            let Enrolment { fixed, movable, free } = students;
            let over = if overflow > 0 { format!("\n{overflow} over its seats") } else { String::new() };
            let (name, mut when) = (course.label(), self.answer.catalog.program.term_name(term));
            if course.duration() > 1 {
                when += &format!(", and on for {} terms in all", course.duration());
            }
            format!(
                "{name}, {when}\n{fixed} must take it in this term\n{movable} must take it, in this term or another\n{free} might choose it freely{over}"
            )
        };
        response.widget_info(|| WidgetInfo::labeled(Role::Label, true, words()));
        response.on_hover_ui(|ui| drop(ui.label(words())));
    }
}

fn seats(ui: &mut Ui, cx: &Cx, course: &Course) {
    let mut text = course.seats.map(|seats| seats.to_string()).unwrap_or_default();
    let field = TextEdit::singleline(&mut text).id_salt(&course.id).char_limit(6).margin(FIELD_MARGIN).hint_text("any");
    if ui.add_sized([SEATS_WIDTH, ROW_HEIGHT], field).accessible_name(format!("Seats in {}", course.label())).changed()
    {
        text.retain(|letter| letter.is_ascii_digit());
        let (id, seats) = (course.id.clone(), text.parse().ok());
        cx.edit(format!("Seats in {}", course.label()), move |catalog| {
            catalog.courses.get_mut(id).into_iter().for_each(|course| course.seats = seats)
        });
    }
}
