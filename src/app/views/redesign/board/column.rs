//! One season or term of the offering board, or the retired courses.

use eframe::egui::{
    Align, Color32, CursorIcon, DragAndDrop, Id, LayerId, Layout, Order, Painter, Rect, Role, ScrollArea, Sense,
    Stroke, StrokeKind, Ui, UiBuilder, WidgetInfo, vec2,
};

use crate::{
    app::{
        cx::Cx,
        theme::{RADIUS, Tone, colors, font, space},
        views::redesign::parts::try_out,
        widgets::{self, Choice, Picked, Picker, Query},
    },
    catalog::{Catalog, Course, CourseId, Entry, Offering, TermSet, Years, edits},
    problem::Calendar,
    redesign::{
        offerings::{moved, reoffer},
        typical_credits,
    },
};

const CARD_HEIGHT: f32 = 38.0;

pub struct Column {
    title: String,
    /// None, for the retired courses.
    terms: TermSet,
    /// Those that the scenario brought here come first.
    cards: Vec<Card>,
}

struct Card {
    course: usize,
    is_changed: bool,
}

pub struct Dragged {
    course: CourseId,
    from: TermSet,
}

/// The terms in which one course is offered.
struct Offer {
    course: usize,
    now: TermSet,
    in_its_years: TermSet,
    /// Without the scenario. `None` for a course that the scenario adds.
    before: Option<TermSet>,
}

impl Offer {
    fn all(catalog: &Catalog, base: &Catalog, query: &Query) -> Vec<Self> {
        let (calendar, in_base) = (Calendar::of(catalog, None), base.courses.positions());
        let offer = |(position, course): (usize, &Course)| {
            let now = catalog.program.offered_terms(course);
            let before = in_base.get(course.id.as_str()).map(|&at| base.program.offered_terms(&base.courses[at]));
            Self { course: position, now, in_its_years: calendar.in_its_years(course, now), before }
        };
        let courses = catalog.courses.iter().enumerate();
        courses
            .filter(|(_, course)| query.matches(&[course.label(), course.id.as_str(), &course.area]))
            .map(offer)
            .collect()
    }
}

impl Column {
    /// `base` is the catalog without the scenario.
    pub fn all(catalog: &Catalog, base: &Catalog, by_term: bool, query: &Query) -> Vec<Self> {
        let program = &catalog.program;
        let mut heads: Vec<(String, TermSet)> = if by_term {
            program.all_terms().iter().map(|term| (program.term_name(term), TermSet::only(term))).collect()
        } else {
            program
                .seasons
                .iter()
                .map(|season| (capitalised(season), program.terms_of(&Offering::Season(season.clone()))))
                .collect()
        };
        heads.retain(|(_, terms)| !terms.is_empty());
        heads.push(("Retired".into(), TermSet::EMPTY));
        let offers = Offer::all(catalog, base, query);
        let column = |(title, terms): (String, TermSet)| {
            let part = |offered: TermSet| if terms.is_empty() { offered } else { offered.intersection(terms) };
            let is_here = |offer: &&Offer| match () {
                () if terms.is_empty() => offer.now.is_empty(),
                // By term, a course of alternate years stands only in the years in which it runs.
                () if by_term => !part(offer.in_its_years).is_empty(),
                () => !part(offer.now).is_empty(),
            };
            let card = |offer: &Offer| Card {
                course: offer.course,
                is_changed: offer.before.map(part) != Some(part(offer.now)),
            };
            let mut cards: Vec<Card> = offers.iter().filter(is_here).map(card).collect();
            cards.sort_by_key(|card| !card.is_changed);
            Self { title, terms, cards }
        };
        heads.into_iter().map(column).collect()
    }

    pub fn show(&self, ui: &mut Ui, cx: &Cx, width: f32, selected: &mut Option<CourseId>) {
        let (rect, response) = ui.allocate_exact_size(vec2(width, ui.available_height() - space::S), Sense::hover());
        if !ui.is_rect_visible(rect) {
            return;
        }
        let is_target = response.dnd_hover_payload::<Dragged>().is_some_and(|dragged| dragged.from != self.terms);
        let colors = colors(ui);
        let (fill, outline) = if is_target {
            (colors.tint(Tone::Accent), Stroke::new(1.5, colors.accent))
        } else {
            (colors.sunken, Stroke::NONE)
        };
        ui.painter().rect(rect, RADIUS + 2.0, fill, outline, StrokeKind::Inside);
        let inside =
            UiBuilder::new().id_salt(self.terms).max_rect(rect.shrink(6.0)).layout(Layout::top_down(Align::Min));
        let ui = &mut ui.new_child(inside);
        ui.spacing_mut().item_spacing.y = space::XS;
        self.header(ui, cx, selected);
        ScrollArea::vertical().auto_shrink(false).show_rows(ui, CARD_HEIGHT, self.cards.len(), |ui, rows| {
            self.cards[rows].iter().for_each(|card| self.card(ui, cx, card, selected));
        });
        if let Some(dragged) = response.dnd_release_payload::<Dragged>().filter(|_| is_target) {
            self.receive(cx, &dragged, ui.input(|input| input.modifiers.command));
        }
    }

    fn header(&self, ui: &mut Ui, cx: &Cx, selected: &mut Option<CourseId>) {
        ui.add_space(space::XS);
        widgets::truncated(ui, widgets::strong(&self.title));
        widgets::right_aligned(ui, |ui| {
            widgets::hint(ui, self.cards.len().to_string());
            widgets::left_aligned(ui, |ui| self.add_button(ui, cx, selected));
        });
    }

    fn add_button(&self, ui: &mut Ui, cx: &Cx, selected: &mut Option<CourseId>) {
        let catalog = cx.catalog();
        let is_retired = self.terms.is_empty();
        let can_join = |course: &&Course| {
            let offered = catalog.program.offered_terms(course);
            if is_retired { !offered.is_empty() } else { !self.terms.without(offered).is_empty() }
        };
        let picker = if is_retired { Picker::adding("Retire") } else { Picker::adding("Offer").creating() };
        match picker
            .show(ui, || catalog.courses.iter().filter(can_join).map(|course| (course.id.clone(), Choice::of(course))))
        {
            Some(Picked::Existing(course)) => {
                *selected = Some(course.clone());
                self.receive(cx, &Dragged { course, from: TermSet::EMPTY }, true);
            }
            Some(Picked::New(name)) => *selected = Some(self.create(cx, name)),
            None => {}
        }
    }

    fn receive(&self, cx: &Cx, dragged: &Dragged, keeps_the_old: bool) {
        let (id, from, to) = (dragged.course.clone(), dragged.from, self.terms);
        let name = cx.catalog().courses.get(&id).map_or(id.as_str(), Entry::label);
        if let Some(course) = cx.catalog().courses.get(&id).filter(|_| !to.is_empty()) {
            let in_any_season = Course { years: course.years, ..Course::default() };
            if Calendar::of(cx.catalog(), None).offered_terms(&in_any_season).intersection(to).is_empty() {
                let text =
                    format!("{name} runs in alternate years, and not in that one. Change its years in the inspector.");
                return cx.notify(Tone::Warning, text);
            }
        }
        let label = if to.is_empty() { format!("Retire {name}") } else { format!("Offer {name} in {}", self.title) };
        let change = move |offered: TermSet| match () {
            () if to.is_empty() => TermSet::EMPTY,
            () if keeps_the_old => offered.union(to),
            () => moved(offered, from, to),
        };
        try_out(cx, label, move |catalog| reoffer(catalog, &id, change));
    }

    fn create(&self, cx: &Cx, name: String) -> CourseId {
        let (id, terms) = (edits::fresh_id::<Course>(cx.catalog(), &name), self.terms);
        let course = Course {
            id: id.clone(),
            name,
            credits: typical_credits(cx.catalog()).unwrap_or_default(),
            ..Course::default()
        };
        try_out(cx, format!("Add {}", course.name), move |catalog| {
            let id = course.id.clone();
            catalog.courses.push(course);
            reoffer(catalog, &id, |_| terms);
        });
        id
    }

    fn card(&self, ui: &mut Ui, cx: &Cx, card: &Card, selected: &mut Option<CourseId>) {
        let catalog = cx.catalog();
        let course = &catalog.courses[card.course];
        let (_, rect) = ui.allocate_space(vec2(ui.available_width(), CARD_HEIGHT));
        let response = ui
            .interact(rect, ui.make_persistent_id(card.course), Sense::click_and_drag())
            .on_hover_cursor(CursorIcon::Grab);
        if response.clicked() || response.drag_started() {
            *selected = Some(course.id.clone());
        }
        if response.drag_started() {
            DragAndDrop::set_payload(ui.ctx(), Dragged { course: course.id.clone(), from: self.terms });
        }
        let is_selected = selected.as_ref() == Some(&course.id);
        response.widget_info(|| {
            WidgetInfo::selected(Role::Button, true, is_selected, format!("{}, {}", course.label(), self.title))
        });
        let here = catalog.program.offered_terms(course).intersection(self.terms);
        let only =
            if here == self.terms { String::new() } else { format!(" · only {}", catalog.terms_in_words(here)) };
        let id = if course.name.is_empty() { String::new() } else { format!("{} · ", course.id) };
        let detail = format!(
            "{}{}{id}{} cr{only}",
            if card.is_changed { "Changed · " } else { "" },
            rhythm(course),
            course.credits
        );
        let tone = is_selected.then_some(Tone::Accent).or(card.is_changed.then_some(Tone::Scenario));
        paint(ui, ui.painter(), rect, [course.label(), &detail], tone);
        widgets::focus_ring(ui, &response);
        if let Some(pointer) = response.interact_pointer_pos().filter(|_| response.dragged()) {
            let painter = ui.ctx().layer_painter(LayerId::new(Order::Tooltip, Id::unique("dragged offering")));
            let ghost = Rect::from_min_size(pointer + vec2(space::S, space::S), vec2(200.0, CARD_HEIGHT));
            let hint = format!("Hold {} to offer it in both", widgets::command_key(ui));
            paint(ui, &painter, ghost, [course.label(), &hint], Some(Tone::Accent));
        } else {
            response.on_hover_text(format!("{}\n{detail}", course.label()));
        }
    }
}

/// What a card's column does not say about when the course runs: "Odd years · 2 terms · ".
fn rhythm(course: &Course) -> String {
    let years = match course.years {
        None => "",
        Some(Years::Odd) => "Odd years · ",
        Some(Years::Even) => "Even years · ",
    };
    if course.duration() > 1 { format!("{years}{} terms · ", course.duration()) } else { years.into() }
}

fn paint(ui: &Ui, painter: &Painter, rect: Rect, [name, detail]: [&str; 2], tone: Option<Tone>) {
    let colors = colors(ui);
    let (fill, outline) = tone
        .map_or((colors.surface, colors.outline()), |tone| (colors.tint(tone), Stroke::new(1.0, colors.tone(tone))));
    painter.rect(rect, RADIUS, fill, outline, StrokeKind::Inside);
    for (text, font, ink, down) in
        [(name, font::body(), colors.text, 3.0), (detail, font::small(), colors.text_weak, 20.0)]
    {
        let line = widgets::elided(ui, text, font, ink, rect.width() - 2.0 * space::S, 1);
        painter.galley(rect.min + vec2(space::S, down), line, Color32::PLACEHOLDER);
    }
}

fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
