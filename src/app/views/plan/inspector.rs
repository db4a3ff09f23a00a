//! How the plan stands: its metrics, its problems and the objective's levels.

use eframe::egui::{Label, RichText, Sense, Ui};

use super::{
    board::{Board, Fault},
    change::Change,
    course_details::CourseDetails,
    desk::{Desk, Request},
    search::preference_words,
    session::Session,
    toolbar,
};
use crate::{
    app::{
        cx::Message,
        theme::{Tone, colors, font, space},
        views::audit::Reasons,
        widgets::{self, Action},
    },
    catalog::{Entry, EntryRef, Plan},
    problem::{Metrics, counted},
    solve::Verdict,
};

/// Of a list that can be thousands long.
const SHOWN_AT_FIRST: usize = 30;

#[derive(Default)]
pub struct Inspector {
    course: CourseDetails,
    reasons: Reasons,
    all_faults: bool,
}

impl Inspector {
    pub fn show(&mut self, ui: &mut Ui, desk: &Desk, session: &Session) {
        let board = desk.board;
        mistakes(ui, desk, session);
        standing(ui, board);
        metrics(ui, board.score.metrics);
        if let Some(course) = desk.selected {
            ui.separator();
            self.course.show(ui, desk, course);
            ui.separator();
        }
        search_result(ui, desk, session);
        if !board.is_empty() {
            self.faults(ui, desk);
        }
        if toolbar::verdict(desk, session) == Some((Some(Verdict::Unreachable), false)) {
            widgets::caption(ui, "Why no plan can reach it");
            self.reasons.show_in_brief(ui, desk.cx, &board.case);
            if ui.link("See the fixes in the Audit view").clicked() {
                desk.cx.send(Message::Explain(board.case.clone()));
            }
        }
        levels(ui, desk);
        if board.score.succeeds() && !board.is_empty() && !desk.searching {
            polish_button(ui, desk);
        }
        desk.role_legend(ui);
        avoided(ui, desk);
        if !board.plan.description.is_empty() {
            widgets::caption(ui, "About this plan");
            widgets::hint(ui, &board.plan.description);
        }
    }

    fn faults(&mut self, ui: &mut Ui, desk: &Desk) {
        let faults = &desk.board.faults;
        if !faults.is_empty() {
            widgets::caption(ui, "Problems");
        }
        let shown = if self.all_faults { faults.len() } else { faults.len().min(SHOWN_AT_FIRST) };
        faults[..shown].iter().for_each(|it| fault(ui, desk, it));
        if shown < faults.len() {
            self.all_faults = ui.link(format!("Show {} more", faults.len() - shown)).clicked();
        }
    }
}

/// What validation has against the saved plan itself, with a way to mend it.
fn mistakes(ui: &mut Ui, desk: &Desk, session: &Session) {
    let cx = desk.cx;
    let Some(plan) = session.saved(cx).or(session.orphan(cx)) else { return };
    let place = plan.reference();
    let mut found = cx.document.diagnostics().iter().filter(|diagnostic| diagnostic.entry == place).peekable();
    if found.peek().is_none() {
        return;
    }
    for diagnostic in found.take(SHOWN_AT_FIRST) {
        widgets::status_line(ui, Tone::Warning, &widgets::sentence(&diagnostic.text));
    }
    let about =
        "Leaves out what the catalog does not have, and gives the plan the objective and profile that are shown.";
    if Action::new("Mend the saved plan").show(ui).on_hover_text(about).clicked() {
        let mended = mended(plan, desk);
        cx.edit(format!("Mend {}", plan.label()), |catalog| catalog.plans.put(mended));
    }
    if Action::new("Delete it").quiet().show(ui).clicked() {
        toolbar::delete(cx, plan);
    }
    ui.separator();
}

fn mended(plan: &Plan, desk: &Desk) -> Plan {
    let (catalog, case) = (desk.catalog(), desk.board.case.clone());
    let mut plan = Plan { objective: case.objective, profile: case.profile, unread: Vec::new(), ..plan.clone() };
    plan.terms.truncate(catalog.program.last_term().number());
    for courses in plan.terms.iter_mut().chain([&mut plan.avoid]) {
        courses.retain(|id| catalog.courses.get(id).is_some());
    }
    plan.pinned.retain(|id| plan.terms.iter().flatten().any(|placed| placed == id));
    plan.avoid.retain(|id| !plan.pinned.contains(id));
    plan
}

fn standing(ui: &mut Ui, board: &Board) {
    let (tone, text) = match (board.faults.len(), board.score.reaches_objective()) {
        (0, true) => (Tone::Good, "This plan reaches the objective".into()),
        _ if board.is_empty() => (Tone::Neutral, "Press Find a plan, or drag courses into the terms".into()),
        (0, false) => (Tone::Warning, "Valid, but short of the objective".into()),
        (faults, _) => (Tone::Bad, format!("This plan has {}", counted(faults, "problem"))),
    };
    widgets::status_heading(ui, tone, &text);
}

fn metrics(ui: &mut Ui, metrics: Metrics) {
    let rows = [
        ("Credit shortfall", "ν1", metrics.credits, "How far the terms are under their least credits, on average."),
        (
            "Objective shortfall",
            "ν2",
            metrics.objective,
            "How far mastery ends under the objective's levels, on average.",
        ),
        ("Misplaced courses", "ν3", metrics.placement, "The share of courses that are repeated or not offered then."),
        (
            "Prerequisite risk",
            "ν4",
            metrics.prerequisites,
            "How far mastery is under what the courses need, on average.",
        ),
    ];
    let colors = colors(ui);
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing = [space::XS, 0.0].into();
        ui.spacing_mut().interact_size.y = 18.0;
        for (name, symbol, value, about) in rows {
            widgets::right_aligned(ui, |ui| {
                let (font, ink) =
                    if value > 0.0 { (font::small_strong(), colors.bad) } else { (font::small(), colors.text) };
                let amount = share(value);
                ui.label(RichText::new(&amount).font(font).color(ink)).accessible_name(format!("{name}: {amount}"));
                let name = RichText::new(format!("{name} ({symbol})")).font(font::small()).color(colors.text_weak);
                let about = format!(
                    "{about} 0% is best. The paper's fitness f is the sum of the four: {:.4}.",
                    metrics.fitness()
                );
                widgets::left_aligned(ui, |ui| ui.label(name).on_hover_text(about));
            });
        }
    });
}

/// Only nothing at all is shown as 0%.
fn share(fraction: f64) -> String {
    match 100.0 * fraction {
        ..=0.0 => "0%".into(),
        ..0.1 => "<0.1%".into(),
        percent => format!("{percent:.1}%"),
    }
}

fn search_result(ui: &mut Ui, desk: &Desk, session: &Session) {
    let found = session.found(desk.board, desk.cx);
    let is_draft = session.saved(desk.cx).is_none() && !desk.board.is_empty();
    if desk.searching {
        widgets::working(ui, "Searching…");
    } else if found.is_some() || is_draft {
        widgets::card(ui, |ui| {
            if let Some(found) = found {
                ui.label(found.in_words(desk.cx.audit.verdict(&desk.board.case) == Some(Verdict::Unreachable)));
                for change in found.changes.iter().flatten() {
                    ui.label(RichText::new(change).font(font::small()));
                }
                ui.label(RichText::new(found.effort()).font(font::small()).color(colors(ui).text_weak));
            } else if !desk.board.plan.name.is_empty() {
                ui.label(&desk.board.plan.name);
            }
            let about = "Adds it to the catalog's plans. Changing it by hand does too.";
            if is_draft && Action::new("Keep this plan").show(ui).on_hover_text(about).clicked() {
                desk.request(Request::Keep);
            }
        });
    }
}

fn fault(ui: &mut Ui, desk: &Desk, fault: &Fault) {
    ui.horizontal_top(|ui| {
        ui.spacing_mut().item_spacing.x = 6.0;
        ui.label(widgets::icon(Tone::Bad.icon()).size(14.0).color(colors(ui).bad));
        let response = ui.add(Label::new(&fault.sentence).wrap().sense(Sense::click()));
        widgets::focus_ring(ui, &response);
        if response.on_hover_cursor(eframe::egui::CursorIcon::PointingHand).clicked() {
            let first_of_term = fault.term.and_then(|term| desk.board.schedule.courses(term).first().copied());
            match fault.course.or(first_of_term) {
                Some(course) => desk.go_to_card(course),
                None => desk.cx.go_to(EntryRef::Program),
            }
        }
    });
}

fn levels(ui: &mut Ui, desk: &Desk) {
    let (problem, trajectory) = (&desk.board.problem, &desk.board.score.trajectory);
    if !problem.goals.is_empty() {
        widgets::caption(ui, "Mastery at the end / needed");
    }
    for goal in &problem.goals {
        widgets::level_row(
            ui,
            desk.cx,
            &desk.catalog().knowledge[goal.item],
            trajectory.level(goal.item, problem.last),
            goal.level,
        );
    }
}

fn polish_button(ui: &mut Ui, desk: &Desk) {
    ui.add_space(space::XS);
    let (preference, about) = preference_words(desk.settings.preference);
    let text = format!("Polish: {}", preference.to_lowercase());
    let about = format!("{about} Any course that is not pinned may change. Search settings has other preferences.");
    if Action::new(&text).show(ui).on_hover_text(about).clicked() {
        desk.request(Request::Polish);
    }
}

fn avoided(ui: &mut Ui, desk: &Desk) {
    let courses = &desk.catalog().courses;
    if !desk.board.plan.avoid.is_empty() {
        widgets::caption(ui, "Avoided courses");
    }
    for course in desk.board.plan.avoid.iter().filter_map(|id| courses.position(id)) {
        widgets::right_aligned(ui, |ui| {
            let label = courses[course].label();
            if widgets::icon_button(ui, egui_material_icons::icons::ICON_CLOSE, &format!("Stop avoiding {label}"))
                .clicked()
            {
                desk.change(Change::ToggleAvoid(course.into()));
            }
            widgets::left_aligned(ui, |ui| widgets::truncated(ui, label));
        });
    }
}
