//! How the plan stands: its problems, its checklist and the objective's levels.

use eframe::egui::{Label, Panel, RichText, Sense, Ui, vec2};

use super::{
    change::Change,
    checklist,
    course_details::CourseDetails,
    faults::Fault,
    frame::{PlanFrame, Request},
    measures,
    scored_plan::{PlanKey, ScoredPlan, Take},
    search::preference_words,
    session::Session,
    toolbar,
};
use crate::{
    app::{
        jobs::Live,
        message::Message,
        theme::{Tone, colors, font, space},
        views::audit::Reasons,
        widgets::{self, Action, Region},
    },
    audit::Caveats,
    catalog::{Catalog, CourseFinder, Entry, EntryRef, Plan},
    problem::{LineState, counted},
    solve::{Monitor, Verdict},
};

/// Of a list that can be thousands long.
const SHOWN_AT_FIRST: usize = 30;

#[derive(Default)]
pub struct Inspector {
    course: CourseDetails,
    reasons: Reasons,
    caveats: Live<PlanKey, Vec<String>>,
    all_faults: bool,
}

impl Inspector {
    pub fn show(&mut self, ui: &mut Ui, frame: &PlanFrame, session: &Session) {
        let scored = frame.scored;
        mistakes(ui, frame, session);
        standing(ui, scored);
        if let Some(course) = frame.selected {
            ui.separator();
            self.course.show(ui, frame, course);
            ui.separator();
        }
        search_result(ui, frame, session);
        if !scored.is_empty() {
            self.faults(ui, frame);
        }
        if toolbar::verdict(frame, session) == Some((Some(Verdict::Unreachable), false)) {
            widgets::caption(ui, "Why no plan can reach it");
            self.reasons.show_in_brief(ui, frame.cx, &scored.case);
            if ui.link("See the fixes in the Audit view").clicked() {
                frame.cx.send(Message::Explain(scored.case.clone()));
            }
        }
        checklist::show(ui, frame);
        levels(ui, frame);
        if scored.score.succeeds() && !scored.is_empty() && !frame.searching {
            polish_button(ui, frame);
        }
        frame.role_legend(ui);
        avoided(ui, frame);
        if scored.score.succeeds() && !scored.is_empty() {
            self.caveats(ui, frame);
        }
        if !scored.plan.description.is_empty() {
            widgets::caption(ui, "About this plan");
            widgets::hint(ui, &scored.plan.description);
        }
        // They say little of a degree that has only requirements.
        if !frame.catalog().knowledge.is_empty() {
            measures::show(ui, scored.score.metrics);
        }
    }

    /// What a plan that works has not been checked for.
    fn caveats(&mut self, ui: &mut Ui, frame: &PlanFrame) {
        let prepare = || {
            let (problem, schedule) = (frame.scored.problem.clone(), frame.scored.schedule.clone());
            let catalog = frame.catalog().clone();
            move |_: &Catalog, _: &Monitor| Caveats::of(&catalog, &problem, Some(&schedule)).sentences()
        };
        let answer = self.caveats.get(frame.cx, frame.key, "Reading the plan's notes", prepare);
        let Some(sentences) = answer.map(|answer| answer.value).filter(|sentences| !sentences.is_empty()) else {
            return;
        };
        widgets::caption(ui, "Not checked");
        for sentence in sentences {
            widgets::hint(ui, sentence);
        }
    }

    fn faults(&mut self, ui: &mut Ui, frame: &PlanFrame) {
        let faults = &frame.scored.faults;
        if !faults.is_empty() {
            widgets::caption(ui, "Problems");
        }
        let shown = if self.all_faults { faults.len() } else { faults.len().min(SHOWN_AT_FIRST) };
        faults[..shown].iter().for_each(|it| fault(ui, frame, it));
        if shown < faults.len() {
            self.all_faults = ui.link(format!("Show {} more", faults.len() - shown)).clicked();
        }
    }
}

/// One line that stands in for the inspector while it is hidden. Returns whether the inspector is asked for.
pub fn summary(ui: &mut Ui, frame: &PlanFrame) -> bool {
    let line = |ui: &mut Ui| {
        let is_asked_for = ui.link("Show the details").clicked();
        let checklist = &frame.scored.checklist;
        if !checklist.is_empty() {
            let met = checklist.iter().filter(|line| line.state == LineState::Met).count();
            widgets::hint(ui, format!("{met} of {} met", counted(checklist.len(), "requirement")));
        }
        ui.vertical(|ui| {
            ui.add_space(5.0);
            standing(ui, frame.scored);
        });
        is_asked_for
    };
    let look = widgets::panel_frame(ui).inner_margin(vec2(space::L, 2.0));
    let shown = Panel::bottom("summary").frame(look).show(ui, |ui| widgets::right_aligned(ui, line));
    Region::Inspector.mark(ui, shown.response.rect);
    shown.inner
}

/// What validation has against the saved plan itself, with a way to mend it.
fn mistakes(ui: &mut Ui, frame: &PlanFrame, session: &Session) {
    let cx = frame.cx;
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
        let mended = mended(plan, frame);
        cx.edit(format!("Mend {}", plan.label()), |catalog| catalog.plans.put(mended));
    }
    if Action::new("Delete it").quiet().show(ui).clicked() {
        toolbar::delete(cx, plan);
    }
    ui.separator();
}

fn mended(plan: &Plan, frame: &PlanFrame) -> Plan {
    let (catalog, case) = (frame.catalog(), frame.scored.case.clone());
    let mut plan = Plan { objective: case.objective, profile: case.profile, unread: Vec::new(), ..plan.clone() };
    let finder = CourseFinder::new(&catalog.courses);
    plan.terms.truncate(frame.scored.problem.last.number());
    for courses in &mut plan.terms {
        courses.retain(|id| finder.find(id).is_some());
    }
    plan.forget_unknown_holds(&finder);
    plan.forget_loose_pins(&finder);
    let pinned: Vec<_> =
        plan.pinned.iter().chain(plan.pinned_takes.iter().flatten()).map(|id| finder.find(id)).collect();
    plan.avoid.retain(|id| !pinned.contains(&finder.find(id)));
    plan
}

fn standing(ui: &mut Ui, scored: &ScoredPlan) {
    let (tone, text) = match (scored.faults.len(), scored.score.reaches_objective()) {
        (0, true) => (Tone::Good, "This plan reaches the objective".into()),
        _ if scored.is_empty() => (Tone::Neutral, "Press Find a plan, or drag courses into the terms".into()),
        (0, false) => (Tone::Warning, "This plan keeps every rule, but falls short of the objective".into()),
        (faults, _) => (Tone::Bad, format!("This plan has {}", counted(faults, "problem"))),
    };
    widgets::status_heading(ui, tone, &text);
}

fn search_result(ui: &mut Ui, frame: &PlanFrame, session: &Session) {
    let found = session.found(frame.scored, frame.cx);
    let is_draft = session.saved(frame.cx).is_none() && !frame.scored.is_empty();
    if frame.searching {
        widgets::working(ui, "Searching…");
    } else if found.is_some() || is_draft {
        widgets::card(ui, |ui| {
            if let Some(found) = found {
                ui.label(found.in_words(frame.cx.audit.verdict(&frame.scored.case) == Some(Verdict::Unreachable)));
                for change in found.changes.iter().flatten() {
                    ui.label(RichText::new(change).font(font::small()));
                }
                ui.label(RichText::new(found.effort()).font(font::small()).color(colors(ui).text_weak));
            } else if !frame.scored.plan.name.is_empty() {
                ui.label(&frame.scored.plan.name);
            }
            let about = "Adds it to the catalog's plans. Changing it by hand does too.";
            if is_draft && Action::new("Keep this plan").show(ui).on_hover_text(about).clicked() {
                frame.request(Request::Keep);
            }
        });
    }
}

fn fault(ui: &mut Ui, frame: &PlanFrame, fault: &Fault) {
    ui.horizontal_top(|ui| {
        ui.spacing_mut().item_spacing.x = 6.0;
        ui.label(widgets::icon(Tone::Bad.icon()).size(14.0).color(colors(ui).bad));
        let response = ui.add(Label::new(&fault.sentence).wrap().sense(Sense::click()));
        widgets::focus_ring(ui, &response);
        if response.on_hover_cursor(eframe::egui::CursorIcon::PointingHand).clicked() {
            let is_meant =
                |take: &&Take| fault.term == Some(take.term) && fault.course.is_none_or(|it| it == take.course);
            match (frame.scored.takes.iter().rfind(is_meant), fault.course) {
                (Some(&take), _) => frame.go_to_card(take),
                (None, Some(course)) => frame.go_to_course(course),
                (None, None) => frame.cx.go_to(EntryRef::Program),
            }
        }
    });
}

fn levels(ui: &mut Ui, frame: &PlanFrame) {
    let (problem, trajectory) = (&frame.scored.problem, &frame.scored.score.trajectory);
    if !problem.goals.is_empty() {
        widgets::caption(ui, "Mastery at graduation / needed");
    }
    for goal in &problem.goals {
        widgets::level_row(
            ui,
            frame.cx,
            &frame.catalog().knowledge[goal.item],
            trajectory.level(goal.item, problem.last),
            goal.level,
        );
    }
}

fn polish_button(ui: &mut Ui, frame: &PlanFrame) {
    ui.add_space(space::XS);
    let (preference, about) = preference_words(frame.settings.preference);
    let text = format!("Polish: {}", preference.to_lowercase());
    let about = format!("{about} Any course that is not pinned may change. Search settings has other preferences.");
    if Action::new(&text).show(ui).on_hover_text(about).clicked() {
        frame.request(Request::Polish);
    }
}

fn avoided(ui: &mut Ui, frame: &PlanFrame) {
    let courses = &frame.catalog().courses;
    if !frame.scored.avoided.is_empty() {
        widgets::caption(ui, "Avoided courses");
    }
    for &course in &frame.scored.avoided {
        widgets::right_aligned(ui, |ui| {
            let label = courses[course].label();
            if widgets::icon_button(ui, egui_material_icons::icons::ICON_CLOSE, &format!("Stop avoiding {label}"))
                .clicked()
            {
                frame.change(Change::ToggleAvoid(course));
            }
            widgets::left_aligned(ui, |ui| widgets::truncated(ui, label));
        });
    }
}
