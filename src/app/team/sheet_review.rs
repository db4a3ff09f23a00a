//! The sheets that came back: each change with its effect on the verdicts, to accept or decline.

use std::{
    collections::HashMap,
    sync::mpsc::{self, Receiver},
};

use eframe::egui::{Align, Layout, ScrollArea, Ui, UiKind, vec2};

use super::{
    body_height,
    effects::{self, Effects},
};
use crate::{
    app::{
        cache::Cached,
        cx::Cx,
        jobs::Task,
        theme::{ROW_HEIGHT, Tone, space},
        widgets::{self, Action, Row},
    },
    catalog::{Catalog, shorten},
    problem::counted,
    team::{
        answers::{Proposal, Review, accept},
        effect::Effect,
    },
};

const LONGEST_TEXT: usize = 3000;

/// A proposal, by the position of its sheet and its own position there.
type Place = (usize, usize);
type Arrivals = Receiver<(Place, Effect)>;

#[derive(Clone, Copy, PartialEq)]
enum Page {
    Skipped,
    Sheet(usize),
}

pub struct SheetReview {
    review: Review,
    /// The catalog that the sheets were held against.
    catalog: Catalog,
    /// For each sheet, whether each of its proposals is accepted.
    accepted: Vec<Vec<bool>>,
    page: Page,
    result: Cached<Vec<Vec<bool>>, Catalog>,
    together: Effects,
    /// What each proposal would do by itself.
    alone: HashMap<Place, Effect>,
    checking: Option<(Task<()>, Arrivals)>,
}

impl SheetReview {
    pub fn new(review: Review, cx: &Cx) -> Self {
        let starts_accepted = |proposal: &Proposal| proposal.doubt.is_none();
        Self {
            accepted: review.courses.iter().map(|it| it.proposals.iter().map(starts_accepted).collect()).collect(),
            page: if review.courses.is_empty() { Page::Skipped } else { Page::Sheet(0) },
            catalog: cx.document.base().clone(),
            review,
            result: Cached::default(),
            together: Effects::default(),
            alone: HashMap::new(),
            checking: None,
        }
    }

    /// Returns whether it has closed.
    pub fn show(&mut self, ui: &Ui, cx: &Cx) -> bool {
        self.check_each(cx);
        widgets::dialog(ui, "Returned course sheets", 860.0, |ui| {
            self.summary(ui);
            ui.add_space(space::XS);
            let height = body_height(ui, 310.0, 420.0);
            ui.allocate_ui_with_layout(vec2(ui.available_width(), height), Layout::left_to_right(Align::Min), |ui| {
                ui.set_min_height(height);
                ui.allocate_ui_with_layout(vec2(250.0, height), Layout::top_down(Align::Min), |ui| self.pages(ui));
                ui.separator();
                let area = ScrollArea::vertical().id_salt(self.page_number()).auto_shrink(false);
                ui.vertical(|ui| area.show(ui, |ui| self.page(ui)));
            });
            let chosen = chosen(&self.review, &self.accepted);
            let result =
                self.result.get(self.accepted.clone(), || with_accepted(&self.catalog, chosen.iter().copied()));
            widgets::caption(ui, "Verdicts, with all that is ticked");
            self.together.show(ui, cx, &self.catalog, result);
            widgets::dialog_buttons(ui, |ui| {
                let text = format!("Accept {}", counted(chosen.len(), "change"));
                if Action::new(&text).primary().enabled(!chosen.is_empty()).show(ui).clicked() {
                    let proposals: Vec<Proposal> = chosen.iter().copied().cloned().collect();
                    cx.edit_base("Accept course sheets", move |catalog| accept(catalog, &proposals));
                    ui.close_kind(UiKind::Modal);
                }
                widgets::cancel_button(ui);
            });
        })
    }

    /// Starts on the effect of each single change once the catalog's own verdicts are in, and collects them.
    fn check_each(&mut self, cx: &Cx) {
        if let Some((task, arrivals)) = &mut self.checking {
            task.take();
            return self.alone.extend(arrivals.try_iter());
        }
        let Some(baseline) = self.together.baseline(cx, &self.catalog) else { return };
        let (catalog, review) = (self.catalog.clone(), self.review.clone());
        let ((results, arrivals), mut task) = (mpsc::channel(), Task::default());
        task.start(cx, "Checking each change", move |_, monitor| {
            for (sheet, course) in review.courses.iter().enumerate() {
                let changes = course.proposals.iter().enumerate().filter(|(_, it)| it.may_change_verdicts());
                for (position, proposal) in changes.take_while(|_| !monitor.is_cancelled()) {
                    let effect = baseline.effect_of(&with_accepted(&catalog, [proposal]), monitor);
                    results.send(((sheet, position), effect)).ok();
                }
            }
        });
        self.checking = Some((task, arrivals));
    }

    fn summary(&mut self, ui: &mut Ui) {
        let sheets = counted(self.review.courses.len(), "sheet");
        let doubtful = match self.review.proposals().filter(|proposal| proposal.doubt.is_some()).count() {
            0 => String::new(),
            1 => " 1 change came unticked, with its reason.".into(),
            count => format!(" {} came unticked, each with its reason.", counted(count, "change")),
        };
        ui.label(format!("Read {sheets}. Untick what you decline. Accepted values stop being estimates.{doubtful}"));
    }

    fn page_number(&self) -> Option<usize> {
        if let Page::Sheet(sheet) = self.page { Some(sheet) } else { None }
    }

    fn pages(&mut self, ui: &mut Ui) {
        ui.spacing_mut().item_spacing.y = 0.0;
        if !self.review.skipped.is_empty() {
            let label = format!("{} skipped", counted(self.review.skipped.len(), "file"));
            if Row::new(&label).tone(Tone::Bad).selected(self.page == Page::Skipped).show(ui).clicked() {
                self.page = Page::Skipped;
            }
        }
        let list = ScrollArea::vertical().id_salt("sheets").auto_shrink(false);
        list.show_rows(ui, ROW_HEIGHT, self.review.courses.len(), |ui, sheets| {
            for sheet in sheets {
                let accepted = &self.accepted[sheet];
                let count = format!("{} of {}", accepted.iter().filter(|&&it| it).count(), accepted.len());
                let tone = if self.needs_a_look(sheet) { Tone::Warning } else { Tone::Good };
                let row = Row::new(&self.review.courses[sheet].title).tone(tone).detail(&count);
                if row.selected(self.page == Page::Sheet(sheet)).show(ui).clicked() {
                    self.page = Page::Sheet(sheet);
                }
            }
        });
    }

    /// Whether the sheet has a doubt, a remark, or a change that is not yet known to be harmless.
    fn needs_a_look(&self, sheet: usize) -> bool {
        let course = &self.review.courses[sheet];
        let is_harmless = |position| match self.alone.get(&(sheet, position)) {
            Some(Effect::Shifts(lines)) => lines.iter().all(|(shift, _)| effects::tone(*shift) == Tone::Good),
            Some(Effect::Unchecked) | None => false,
        };
        let is_notable = |(position, proposal): (usize, &Proposal)| {
            proposal.doubt.is_some() || proposal.may_change_verdicts() && !is_harmless(position)
        };
        !course.remarks.is_empty() || course.proposals.iter().enumerate().any(is_notable)
    }

    fn page(&mut self, ui: &mut Ui) {
        let Page::Sheet(sheet) = self.page else {
            for text in &self.review.skipped {
                widgets::status_line(ui, Tone::Bad, text);
            }
            if self.review.skipped.is_empty() {
                widgets::hint(ui, "There is no workbook there. Choose the folder that holds the returned files.");
            }
            return;
        };
        let course = &self.review.courses[sheet];
        ui.spacing_mut().item_spacing.y = space::XS;
        ui.label(widgets::strong(&course.title));
        widgets::hint(ui, &course.source);
        for remark in &course.remarks {
            widgets::status_line(ui, Tone::Warning, remark);
        }
        if course.proposals.is_empty() {
            widgets::hint(ui, "The catalog already has all that this sheet says.");
        }
        for (position, proposal) in course.proposals.iter().enumerate() {
            ui.add_space(space::XS);
            ui.checkbox(&mut self.accepted[sheet][position], shorten(&proposal.text, LONGEST_TEXT));
            if proposal.doubt.is_none() && !proposal.may_change_verdicts() {
                continue;
            }
            ui.indent(position, |ui| {
                ui.spacing_mut().interact_size.y = 0.0;
                if let Some(doubt) = &proposal.doubt {
                    widgets::status_line(ui, Tone::Warning, doubt);
                }
                match self.alone.get(&(sheet, position)) {
                    _ if !proposal.may_change_verdicts() || self.catalog.objectives.is_empty() => {}
                    Some(Effect::Shifts(lines)) if lines.is_empty() => {
                        widgets::hint(ui, "By itself it changes no verdict.");
                    }
                    Some(effect) => effects::show(ui, effect),
                    None => widgets::working(ui, "Checking the verdicts…"),
                }
            });
        }
    }
}

fn chosen<'a>(review: &'a Review, accepted: &[Vec<bool>]) -> Vec<&'a Proposal> {
    let all = review.proposals().zip(accepted.iter().flatten());
    all.filter(|(_, is_accepted)| **is_accepted).map(|(proposal, _)| proposal).collect()
}

fn with_accepted<'a>(catalog: &Catalog, proposals: impl IntoIterator<Item = &'a Proposal>) -> Catalog {
    let mut changed = catalog.clone();
    accept(&mut changed, proposals);
    changed
}
